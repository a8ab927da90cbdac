import { num } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import type { Coordinate, Iterate } from '../../../engine/types/events';
import { columnName, variableName } from '../../../scene/scene';
import { UNTIL_FLAT, isMove, isStart, type Line, type Moment, type Script } from '../common/script';
import { change } from '../common/sentences';

export function sayThreshold(
  { index, unpenalized, threshold, after }: Coordinate,
  { scene }: Moment,
): string {
  const wish = `The loss alone would give ${columnName(scene, index)} the weight ${num(unpenalized)}`;
  return after === 0
    ? `${wish}, which is within the threshold ${num(threshold)} of zero, so it gets exactly 0.`
    : `${wish}; the threshold takes ${num(threshold)} off its size, which leaves ${num(after)}.`;
}

const isLasso = ({ problem }: Spec): boolean => 'model' in problem && problem.model === 'lasso';

const BY_THRESHOLD: Line[] = [
  { text: '$w ← 0$,  $b ← ȳ$', on: (event) => isStart(event) || event.kind === 'intercept' },
  { text: '**repeat until** the duality gap is at most $ε$', on: isMove },
  { text: '  **for** each column $j$' },
  { text: '    $c_j ←$ its pull, from the partial residual', on: 'coordinate' },
  { text: '    $w_j ← soft(c_j/a_j, λ/a_j)$', on: 'coordinate' },
];

const BY_SEARCH: Line[] = [
  { ...UNTIL_FLAT, on: 'iterate' },
  { text: '  **for** each coordinate $j$' },
  { text: '    $x_j ←$ the best point along axis $j$', on: 'coordinate' },
];

function saySearch({ index, before, after, f }: Coordinate, { scene }: Moment): string {
  const name = variableName(scene, index);
  return after === before
    ? `No other value of ${name} lowers $f$, so it stays at ${num(before)}.`
    : `With the others held, ${name} moves from ${num(before)} to ${num(after)}, where $f$ = ${num(f)}.`;
}

export const coordinateDescent: Script = {
  source: ['methods/coordinate/coordinate_descent.cpp', 'methods/coordinate/coordinate_search.cpp'],
  lines: (spec) => (isLasso(spec) ? BY_THRESHOLD : BY_SEARCH),
  say: {
    iterate({ iteration, f, optimality }: Iterate, { before, run }) {
      if (iteration === 0) return `The run starts with $f$ = ${num(f)}.`;
      const measure = isLasso(run.spec) ? 'relative duality gap' : 'largest gradient component';
      return `Over sweep ${iteration}, ${change(before.f, f)}; the ${measure} is ${num(optimality, 2)}.`;
    },
    intercept: ({ after }: { after: number }) =>
      `The intercept goes to ${num(after)}, which makes the residuals sum to zero.`,
    coordinate: (event: Coordinate, moment) =>
      (isLasso(moment.run.spec) ? sayThreshold : saySearch)(event, moment),
  },
};

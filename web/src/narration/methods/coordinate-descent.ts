import type { Coordinate, Iterate } from '../../engine/events';
import { columnName } from '../../figure/scene';
import { num } from '../../text/numbers';
import { change } from '../common';
import { isMove, isStart, type Moment, type Script } from '../script';

export function sayThreshold(
  { index, unpenalized, threshold, after }: Coordinate,
  { scene }: Moment,
): string {
  const wish = `The loss alone would give ${columnName(scene, index)} the weight ${num(unpenalized)}`;
  return after === 0
    ? `${wish}, which is within the threshold ${num(threshold)} of zero, so it gets exactly 0.`
    : `${wish}; the threshold takes ${num(threshold)} off its size, which leaves ${num(after)}.`;
}

export const coordinateDescent: Script = {
  source: 'methods/on_data/coordinate_descent.cpp',
  lines: [
    { text: '$w ← 0$,  $b ← ȳ$', on: (event) => isStart(event) || event.kind === 'intercept' },
    { text: '**repeat until** the duality gap is at most $ε$', on: isMove },
    { text: '  **for** each column $j$' },
    { text: '    $c_j ←$ pull of the other columns’ residual on $j$', on: 'coordinate' },
    { text: '    $w_j ← soft(c_j/a_j, λ/a_j)$', on: 'coordinate' },
  ],
  say: {
    iterate: ({ iteration, f, optimality }: Iterate, { before }) =>
      iteration === 0
        ? `The fit starts with $f$ = ${num(f)}.`
        : `Over sweep ${iteration}, ${change(before.f, f)}; the relative duality gap is ${num(optimality, 2)}.`,
    intercept: ({ after }: { after: number }) =>
      `The intercept goes to ${num(after)}, which makes the residuals sum to zero.`,
    coordinate: sayThreshold,
  },
};

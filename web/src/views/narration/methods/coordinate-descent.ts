import { num } from '../../../base/text/numbers';
import { columnName, variableName } from '../../../scene/scene';
import {
  UNTIL_FLAT,
  isModel,
  isMove,
  isStart,
  type Form,
  type Line,
  type Say,
  type Script,
} from '../common/script';
import { change } from '../common/sentences';

export const sayThreshold: Say<'coordinate'> = (
  { index, unpenalized = NaN, threshold = NaN, after },
  { scene },
) => {
  const wish = `The loss alone would give ${columnName(scene, index)} the weight ${num(unpenalized)}`;
  return after === 0
    ? `${wish}, which is within the threshold ${num(threshold)} of zero, so it gets exactly 0.`
    : `${wish}; the threshold takes ${num(threshold)} off its size, which leaves ${num(after)}.`;
};

const isLasso = ({ spec }: Form): boolean => isModel(spec, 'lasso');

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
  {
    text: '    $b$ moves with each weight, to hold the mean prediction',
    on: 'coordinate',
    heuristic: 'implicit-centring',
  },
];

const saySearch: Say<'coordinate'> = ({ index, before, after, f }, { scene, uses }) => {
  const name = variableName(scene, index);
  const isCentred = uses('implicit-centring') && index < scene.facts.dimension - 1;
  const held = isCentred ? 'the other weights and the mean prediction' : 'the others';
  return after === before
    ? `No other value of ${name} lowers $f$, so it stays at ${num(before)}.`
    : `With ${held} held, ${name} moves from ${num(before)} to ${num(after)}, where $f$ = ${num(f)}.`;
};

export const coordinateDescent: Script = {
  source: [
    { file: 'methods/coordinate/coordinate_descent.cpp', when: isLasso },
    { file: 'methods/coordinate/coordinate_search.cpp', when: (form) => !isLasso(form) },
    {
      file: 'methods/coordinate/model_axes.cpp',
      when: (form) => 'X' in form.spec.problem && !isLasso(form),
    },
  ],
  lines: (form) => (isLasso(form) ? BY_THRESHOLD : BY_SEARCH),
  say: {
    iterate({ iteration, f, optimality }, moment) {
      if (iteration === 0) return `The run starts with $f$ = ${num(f)}.`;
      const measure = isLasso(moment) ? 'relative duality gap' : 'largest gradient component';
      return `Over sweep ${iteration}, ${change(moment.before.f, f)}; the ${measure} is ${num(optimality, 2)}.`;
    },
    intercept: ({ after }) =>
      `The intercept goes to ${num(after)}, which makes the residuals sum to zero.`,
    coordinate: (event, moment) => (isLasso(moment) ? sayThreshold : saySearch)(event, moment),
  },
};

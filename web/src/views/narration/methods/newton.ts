import { num, point } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import {
  STEP_RULE,
  UNTIL_FLAT,
  isMove,
  using,
  varied,
  type Form,
  type Line,
  type Moment,
  type Say,
  type Script,
  type Source,
} from '../common/script';
import { change } from '../common/sentences';
import { sayModel } from './model';

export const MEASURE: Line = { text: '  $g ← ∇f(x)$,  $H ← ∇^2f(x)$', on: 'model' };
const SOLVE: Line = { text: '  solve $Hd = -g$', on: 'direction' };
const SEARCH: Line[] = [{ text: `  ${STEP_RULE}` }, { text: '  $x ← x + td$', on: isMove }];

export const sayHessian = sayModel('the Hessian', 'H');

export function sayNewtonDirection({ direction, slope }: EventOf<'direction'>): string {
  const way = slope < 0 ? 'downhill' : slope > 0 ? 'uphill' : 'along a contour';
  return `The model is flat a step $d$ = ${point(direction)} away. That points ${way}, with slope ${num(slope)}.`;
}

export function sayUncheckedStep({ x, f }: EventOf<'trial'>, { before }: Moment): string {
  return Number.isFinite(f)
    ? `The step to ${point(x)} is taken with no test, and ${change(before.f, f)}.`
    : `The step lands at ${point(x)}, where $f$ is ${num(f)}.`;
}

export const sayRepair: Say<'repair'> = ({ shift }, { options }) => {
  const remedy =
    options.repair === 'shift'
      ? `${num(shift)} is added to its diagonal`
      : 'each eigenvalue is replaced by a positive one';
  return `The Hessian is not positive definite here, so ${remedy}.`;
};

/** The line of the heuristic that limits a step where `curvature` gives the model no minimum. */
export const capLine = (curvature: string, indent = '  '): Line => ({
  text: `${indent}where $${curvature} ≤ 0$, step no further than $max(1, ‖x‖_∞)$`,
  heuristic: 'negative-curvature-cap',
});

export const CAP_SOURCE: Source = {
  file: 'solver/curvature.cpp',
  only: ['typicalDistance', 'positiveCurvature', 'positiveCurvatures'],
  when: using('negative-curvature-cap', 'scaled-first-shift', 'negative-curvature-step'),
};

const WHOLE_STEP: Line = {
  text: '  $x ← x + d$',
  on: (event) => isMove(event) || event.kind === 'trial',
};

export const newton: Script = {
  source: 'methods/second_order/newton.cpp',
  lines: ({ options }) => [UNTIL_FLAT, MEASURE, SOLVE, ...(options.step ? SEARCH : [WHOLE_STEP])],
  say: { model: sayHessian, direction: sayNewtonDirection, trial: sayUncheckedStep },
};

function repairLines(form: Form): Line[] {
  if (form.options.repair !== 'shift') {
    return [
      { text: '    replace each eigenvalue $λ$ by $|λ|$', on: 'repair' },
      { ...capLine('λ', '    '), on: 'repair' },
    ];
  }
  // The option `damping` is called τ too.
  const shift = form.options.damping ? 'τ′' : 'τ';
  return [
    varied(
      form,
      { text: `    $${shift} ← 0.001 - min(0, min_i B_{ii})$`, on: 'repair' },
      { 'scaled-first-shift': `    $${shift} ← 2 max(-min_i B_{ii}, ‖∇f(x)‖/max(1, ‖x‖_∞))$` },
    ),
    { text: `    double $${shift}$ until $B + ${shift}I$ is, and take that as $B$`, on: 'repair' },
  ];
}

export const modifiedNewton: Script = {
  source: ['methods/second_order/modified_newton.cpp', CAP_SOURCE],
  lines: (form) => [
    UNTIL_FLAT,
    { text: `  $B ← ∇^2f(x)${form.options.damping ? ' + τI' : ''}$`, on: 'model' },
    { text: '  **if** $B$ is not positive definite', on: 'repair' },
    ...repairLines(form),
    { text: '  solve $Bd = -∇f(x)$', on: 'direction' },
    ...SEARCH,
  ],
  say: {
    repair: sayRepair,
    model: sayModel('the positive definite matrix', 'B'),
    direction: sayNewtonDirection,
  },
};

export const diagonalNewton: Script = {
  source: ['methods/second_order/diagonal_newton.cpp', CAP_SOURCE],
  lines: [
    UNTIL_FLAT,
    { text: '  $g ← ∇f(x)$,  $B_{ii} ← |H_{ii}|$ for each $i$', on: 'model' },
    { text: '  $d_i ← -g_i / B_{ii}$ for each $i$', on: 'direction' },
    capLine('H_{ii}'),
    ...SEARCH,
  ],
  say: {
    model: sayModel('the diagonal matrix', 'B'),
    direction: ({ direction, slope }) =>
      `Dividing each slope by its own curvature, made positive, gives $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`,
  },
};

export const clippedNewton: Script = {
  source: 'methods/second_order/clipped_newton.cpp',
  lines: [
    UNTIL_FLAT,
    MEASURE,
    SOLVE,
    { text: '  $η ← D / max(‖d‖, D)$', on: 'clip' },
    { text: '  $x ← x + ηd$', on: (event) => isMove(event) || event.kind === 'trial' },
  ],
  say: {
    model: sayHessian,
    direction: sayNewtonDirection,
    clip({ radius, fraction, predicted }) {
      const cut =
        fraction < 1
          ? `The step is cut to the radius ${num(radius)} by $η$ = ${num(fraction)}`
          : `The whole step fits in the radius ${num(radius)}`;
      return `${cut}, and the model predicts that $f$ will ${predicted < 0 ? 'rise' : 'fall'} by ${num(Math.abs(predicted))}.`;
    },
    trial: sayUncheckedStep,
  },
};

import { num, point } from '../../../base/text/numbers';
import type { Direction, Proposal, Trial } from '../../../engine/types/events';
import {
  STEP_RULE,
  UNTIL_FLAT,
  isMove,
  type Line,
  type Moment,
  type Script,
} from '../common/script';
import { change } from '../common/sentences';
import { sayModel } from './model';

export const MEASURE: Line = { text: '  $g ← ∇f(x)$,  $H ← ∇^2f(x)$', on: 'model' };
const SOLVE: Line = { text: '  solve $Hd = -g$', on: 'direction' };
const SEARCH: Line[] = [{ text: `  ${STEP_RULE}` }, { text: '  $x ← x + td$', on: isMove }];

export const sayHessian = sayModel('the Hessian', 'H');

export function sayNewtonDirection({ direction, slope }: Direction): string {
  const way = slope < 0 ? 'downhill' : slope > 0 ? 'uphill' : 'along a contour';
  return `The model is flat a step $d$ = ${point(direction)} away. That points ${way}, with slope ${num(slope)}.`;
}

export function sayUncheckedStep({ x, f }: Trial, { before }: Moment): string {
  return Number.isFinite(f)
    ? `The step to ${point(x)} is taken with no test, and ${change(before.f, f)}.`
    : `The step lands at ${point(x)}, where $f$ is ${num(f)}.`;
}

export function sayRepair({ shift }: { shift: number }, { run }: Moment): string {
  const remedy =
    run.spec.method.repair === 'shift'
      ? `${num(shift)} is added to its diagonal`
      : 'each eigenvalue is replaced by a positive one';
  return `The Hessian is not positive definite here, so ${remedy}.`;
}

export const newton: Script = {
  source: 'methods/second_order/newton.cpp',
  lines: ({ method }) => [
    UNTIL_FLAT,
    MEASURE,
    SOLVE,
    ...(method.step
      ? SEARCH
      : [
          {
            text: '  $x ← x + d$',
            on: (event) => isMove(event) || event.kind === 'trial',
          } satisfies Line,
        ]),
  ],
  say: { model: sayHessian, direction: sayNewtonDirection, trial: sayUncheckedStep },
};

export const modifiedNewton: Script = {
  source: 'methods/second_order/modified_newton.cpp',
  lines: ({ method }) => [
    UNTIL_FLAT,
    { text: `  $B ← ∇^2f(x)${method.damping ? ' + τI' : ''}$`, on: 'model' },
    { text: '  **if** $B$ is not positive definite', on: 'repair' },
    {
      text:
        method.repair === 'shift'
          ? '    add to its diagonal until it is'
          : '    replace each eigenvalue $λ$ by $|λ|$',
      on: 'repair',
    },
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
  source: 'methods/second_order/diagonal_newton.cpp',
  lines: [
    UNTIL_FLAT,
    { text: '  $g ← ∇f(x)$,  $B_{ii} ← |H_{ii}|$ for each $i$', on: 'model' },
    { text: '  $d_i ← -g_i / B_{ii}$ for each $i$', on: 'direction' },
    ...SEARCH,
  ],
  say: {
    model: sayModel('the diagonal matrix', 'B'),
    direction: ({ direction, slope }: Direction) =>
      `Dividing each slope by its own curvature gives $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`,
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
    clip({ radius, fraction, predicted }: Proposal & { fraction: number }) {
      const cut =
        fraction < 1
          ? `The step is cut to the radius ${num(radius)} by $η$ = ${num(fraction)}`
          : `The whole step fits in the radius ${num(radius)}`;
      return `${cut}, and the model predicts that $f$ will ${predicted < 0 ? 'rise' : 'fall'} by ${num(Math.abs(predicted))}.`;
    },
    trial: sayUncheckedStep,
  },
};

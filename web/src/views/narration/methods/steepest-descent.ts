import { point } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import { normOf, type NormChosen } from '../../../engine/types/first-order';
import { STEP_RULE, UNTIL_FLAT, isMove, type Line, type Script } from '../common/script';

function directionLines({ method }: Spec): Line[] {
  if (normOf(method) === 'l1') {
    return [
      { text: '  $i ←$ the coordinate with the steepest slope', on: 'norm' },
      { text: '  $d ← -(∂f/∂x_i) e_i$', on: 'direction' },
    ];
  }
  const matrix = normOf(method) === 'jacobi' ? 'the Hessian’s diagonal' : 'the matrix of the norm';
  return [
    { text: `  $P ←$ ${matrix}`, on: 'norm' },
    { text: '  $d ← -P^{-1}∇f(x)$', on: 'direction' },
  ];
}

const BALLS = {
  l1: 'the diamond of the $ℓ_1$ norm',
  jacobi: 'the ellipse that the Hessian’s diagonal gives',
  quadratic: 'the unit ellipse of $P$',
};

export const steepestDescent: Script = {
  source: 'methods/first_order/steepest_descent.cpp',
  lines: (spec) => [
    UNTIL_FLAT,
    ...directionLines(spec),
    { text: `  ${STEP_RULE}` },
    { text: '  $x ← x + td$', on: isMove },
  ],
  say: {
    norm: ({ norm, gradient, step }: NormChosen) =>
      `The gradient is ${point(gradient)}, so within ${BALLS[norm]} the linear model is lowest at the step ${point(step)}.`,
  },
};

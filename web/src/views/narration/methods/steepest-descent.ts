import { point } from '../../../base/text/numbers';
import { normOf } from '../../../scene/options';
import { STEP_RULE, UNTIL_FLAT, isMove, type Form, type Line, type Script } from '../common/script';
import { CAP_SOURCE, capLine } from './newton';

function directionLines({ options }: Form): Line[] {
  const norm = normOf(options);
  if (norm === 'l1') {
    return [
      { text: '  $i ←$ the coordinate with the steepest slope', on: 'norm' },
      { text: '  $d ← -(∂f/∂x_i) e_i$', on: 'direction' },
    ];
  }
  const matrix =
    norm === 'jacobi' ? 'the diagonal matrix of the $|H_{ii}|$' : 'the matrix of the norm';
  return [
    { text: `  $P ←$ ${matrix}`, on: 'norm' },
    { text: '  $d ← -P^{-1}∇f(x)$', on: 'direction' },
    capLine('H_{ii}'),
  ];
}

const BALLS = {
  l1: 'the diamond of the $ℓ_1$ norm',
  jacobi: 'the ellipse that the Hessian’s diagonal gives',
  quadratic: 'the unit ellipse of $P$',
};

export const steepestDescent: Script = {
  source: ['methods/first_order/steepest_descent.cpp', CAP_SOURCE],
  lines: (form) => [
    UNTIL_FLAT,
    ...directionLines(form),
    { text: `  ${STEP_RULE}` },
    { text: '  $x ← x + td$', on: isMove },
  ],
  say: {
    norm: ({ norm, gradient, step }) =>
      `The gradient is ${point(gradient)}, so within ${BALLS[norm]} the linear model is lowest at the step ${point(step)}.`,
  },
};

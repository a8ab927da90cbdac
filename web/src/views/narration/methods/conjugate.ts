// Conjugate gradients: on a quadratic, on any function, and inside Newton's method.

import { counted, num, point } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import type { Direction } from '../../../engine/types/events';
import type {
  ConjugateStep,
  InnerStep,
  NegativeCurvature,
  Restart,
} from '../../../engine/types/first-order';
import { ofKind } from '../../../scene/trace';
import { STEP_RULE, UNTIL_FLAT, hasRawColumns, isMove, type Script } from '../common/script';

const isPreconditioned = ({ method }: Spec): boolean =>
  method.preconditioner === 'jacobi' || method.matrix !== undefined;

const RESTARTS: Record<string, string> = {
  rounding: 'Rounding has made the updated residual drift from $-∇f$',
  scheduled: 'A restart is due',
  'negative-beta': 'The formula gives no positive $β$',
  uphill: 'The bent direction does not lead downhill',
  'search-failed': 'The line search found no step along the bent direction',
};

const restart = ({ reason }: Restart): string =>
  `${RESTARTS[reason]}, so the method forgets its last direction.`;

export const conjugateGradient: Script = {
  source: 'methods/conjugate/conjugate_gradient.cpp',
  lines(spec) {
    const z = isPreconditioned(spec) ? 'z' : 'r';
    return [
      { text: '$r ← -∇f(x)$,  $d ← 0$', on: 'restart' },
      UNTIL_FLAT,
      ...(z === 'z' ? [{ text: '  $z ← M^{-1}r$', on: 'conjugate' }] : []),
      { text: `  $β ← r^T${z}$ over its last value, or 0 at first`, on: 'conjugate' },
      { text: `  $d ← ${z} + βd$`, on: 'conjugate' },
      { text: '  **if** $d^THd ≤ 0$, there is no minimum', on: 'negative-curvature' },
      { text: `  $t ← r^T${z} / d^THd$`, on: 'conjugate' },
      { text: '  $x ← x + td$,  $r ← r - tHd$', on: isMove },
    ];
  },
  say: {
    restart,
    conjugate({ direction, alpha, beta }: ConjugateStep, { run }) {
      const residual = `The ${isPreconditioned(run.spec) ? 'preconditioned ' : ''}residual`;
      const kept = beta === 0 ? 'alone' : `plus $β$ = ${num(beta)} times the last direction`;
      return `${residual} ${kept} gives $d$ = ${point(direction)}, along which $f$ is lowest at $t$ = ${num(alpha)}.`;
    },
    'negative-curvature': ({ direction, curvature }: NegativeCurvature) =>
      `Along $d$ = ${point(direction)} the curvature is ${num(curvature)}, so the line has no lowest point.`,
  },
};

/** With g the gradient and y its change over the last step. */
const BETA_FORMULAS: Record<string, string> = {
  'polak-ribiere': 'g^Ty / ‖g_{old}‖^2',
  'fletcher-reeves': '‖g‖^2 / ‖g_{old}‖^2',
  'hestenes-stiefel': 'g^Ty / d^Ty',
  'dai-yuan': '‖g‖^2 / d^Ty',
};

export const nonlinearCg: Script = {
  source: 'methods/conjugate/nonlinear_cg.cpp',
  lines: (spec) => [
    UNTIL_FLAT,
    {
      text: `  $g ← ∇f(x)$${hasRawColumns(spec) ? ' in standard units' : ''},  $y ← g - g_{old}$`,
      on: 'beta',
    },
    {
      text: `  $β ← ${BETA_FORMULAS[spec.method.beta as string]}$, or 0 at first`,
      on: 'beta',
    },
    { text: '  $β ← 0$ **if** it is negative, or on a restart', on: 'restart' },
    { text: '  $d ← -g + βd$', on: 'direction' },
    { text: `  ${STEP_RULE}` },
    { text: '  $x ← x + td$', on: isMove },
  ],
  say: {
    restart,
    beta: ({ beta }: { beta: number }) =>
      `The last two gradients give $β$ = ${num(beta)}, the multiple of the last direction to keep.`,
  },
};

export const newtonCg: Script = {
  source: 'methods/conjugate/newton_cg.cpp',
  lines: (spec) => [
    UNTIL_FLAT,
    { text: '  $d ← 0$,  $r ← -∇f(x)$', on: 'model' },
    { text: '  **repeat until** $‖r‖ ≤ η‖∇f(x)‖$', on: 'inner-cg' },
    {
      text: `    $u ← ${isPreconditioned(spec) ? 'M^{-1}' : ''}r$, made conjugate to the last $u$`,
      on: ['inner-cg', 'negative-curvature'],
    },
    { text: '    **if** $u^THu ≤ 0$, add some $u$ to $d$ and **break**', on: 'negative-curvature' },
    { text: `    $α ← r^T${isPreconditioned(spec) ? 'M^{-1}' : ''}r / u^THu$`, on: 'inner-cg' },
    { text: '    $d ← d + αu$,  $r ← r - αHu$', on: 'inner-cg' },
    { text: '  search along $d$:', on: 'direction' },
    { text: `  ${STEP_RULE}` },
    { text: '  $x ← x + td$', on: isMove },
  ],
  say: {
    model: ({ x, gradient }: { x: number[]; gradient: number[] }) =>
      `At ${point(x)} the gradient is ${point(gradient)}, and conjugate gradients set out to minimize the quadratic model.`,
    'inner-cg': ({ inner, residualNorm, target }: InnerStep) =>
      `Inner step ${inner} leaves a residual of ${num(residualNorm)}, ${residualNorm <= target ? 'within' : 'still above'} the target of ${num(target)}.`,
    'negative-curvature': ({ direction, curvature }: NegativeCurvature) =>
      `Along $u$ = ${point(direction)} the model’s curvature is ${num(curvature)}: it has no bottom, so the inner loop goes a limited way down and stops.`,
    direction({ direction, slope }: Direction, { events }) {
      const products = ['inner-cg', 'negative-curvature'].flatMap((kind) => ofKind(events, kind));
      return `After ${counted(products.length, 'Hessian product')} the direction is $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`;
    },
  },
};

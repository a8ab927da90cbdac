// Conjugate gradients: on a quadratic, on any function, and inside Newton's method.

import { counted, num, point } from '../../../base/text/numbers';
import { ofKind } from '../../../scene/trace';
import {
  STANDARDIZE,
  STEP_RULE,
  UNTIL_FLAT,
  isMove,
  isRestart,
  varied,
  type Form,
  type Line,
  type Say,
  type Script,
} from '../common/script';
import { RESTART_CAUSES } from '../common/sentences';
import { CAP_SOURCE } from './newton';

const isPreconditioned = ({ options }: Form): boolean =>
  options.preconditioner === 'jacobi' || options.matrix !== undefined;

const restart: Say<'restart'> = ({ reason }) =>
  `${RESTART_CAUSES[reason]}, so the method forgets its last direction.`;

export const conjugateGradient: Script = {
  source: 'methods/conjugate/conjugate_gradient.cpp',
  lines(form) {
    const z = isPreconditioned(form) ? 'z' : 'r';
    const precondition: Line[] = z === 'z' ? [{ text: '  $z ← M^{-1}r$', on: 'conjugate' }] : [];
    return [
      { text: '$r ← -∇f(x)$,  $d ← 0$', on: 'restart' },
      UNTIL_FLAT,
      ...precondition,
      { text: `  $β ← r^T${z}$ over its last value, or 0 at first`, on: 'conjugate' },
      { text: `  $d ← ${z} + βd$`, on: 'conjugate' },
      { text: '  **if** $d^THd ≤ 0$, there is no minimum', on: 'negative-curvature' },
      { text: `  $t ← r^T${z} / d^THd$`, on: 'conjugate' },
      { text: '  $x ← x + td$,  $r ← r - tHd$', on: isMove },
    ];
  },
  say: {
    restart,
    conjugate({ direction, alpha, beta }, moment) {
      const residual = `The ${isPreconditioned(moment) ? 'preconditioned ' : ''}residual`;
      const kept = beta === 0 ? 'alone' : `plus $β$ = ${num(beta)} times the last direction`;
      return `${residual} ${kept} gives $d$ = ${point(direction)}, along which $f$ is lowest at $t$ = ${num(alpha)}.`;
    },
    'negative-curvature': ({ direction, curvature }) =>
      `Along $d$ = ${point(direction)} the curvature is ${num(curvature)}, so the line has no lowest point.`,
  },
};

/** With g the gradient, y its change over the last step, and z either g or Mg. */
function betaFormula(name: unknown, z: string): string {
  const square = (old = ''): string => (z === 'g' ? `‖g${old}‖^2` : `z${old}^Tg${old}`);
  const above = name === 'polak-ribiere' || name === 'hestenes-stiefel' ? `${z}^Ty` : square();
  const below = name === 'polak-ribiere' || name === 'fletcher-reeves' ? square('_{old}') : 'd^Ty';
  return `${above} / ${below}`;
}

function scheduledRestart({ options }: Form, z: string): Line {
  const steps = Number(options.restartEvery);
  const on = isRestart('scheduled');
  return steps > 0
    ? { text: `  ${counted(steps, 'step')} after a restart: $d ← -${z}$`, on }
    : {
        text: `  $p + 1$ steps after a restart, in $p$ variables: $d ← -${z}$`,
        on,
        heuristic: 'periodic-restart',
      };
}

export const nonlinearCg: Script = {
  source: 'methods/conjugate/nonlinear_cg.cpp',
  lines(form) {
    const z = form.uses('standardization') ? 'z' : 'g';
    return [
      STANDARDIZE,
      UNTIL_FLAT,
      { text: `  $g ← ∇f(x)$,  ${z === 'z' ? '$z ← Mg$,  ' : ''}$y ← g - g_{old}$`, on: 'beta' },
      { text: `  $β ← ${betaFormula(form.options.beta, z)}$, or 0 at first`, on: 'beta' },
      { text: `  $d ← -${z} + βd$`, on: 'direction' },
      {
        text: `  **if** $β < 0$ or $d$ points uphill, restart: $d ← -${z}$`,
        on: isRestart('negative-beta', 'uphill'),
      },
      scheduledRestart(form, z),
      { text: `  ${STEP_RULE}` },
      {
        text: `  **if** no $t$ lowers $f$, search again along $-${z}$`,
        on: isRestart('search-failed'),
        heuristic: 'failed-search-restart',
      },
      { text: '  $x ← x + td$', on: isMove },
    ];
  },
  say: {
    restart,
    beta: ({ beta }) =>
      `The last two gradients give $β$ = ${num(beta)}, the multiple of the last direction to keep.`,
  },
};

export const newtonCg: Script = {
  source: ['methods/conjugate/newton_cg.cpp', CAP_SOURCE],
  lines(form) {
    const inverse = isPreconditioned(form) ? 'M^{-1}' : '';
    const forcing = (size: string): string =>
      `  $η ← min(${num(Number(form.options.forcing))}, √${size})$`;
    const { innerSteps } = form.options;
    const limit = innerSteps ? `, at most ${counted(Number(innerSteps), 'time')}` : '';
    return [
      UNTIL_FLAT,
      { text: '  $g ← ∇f(x)$,  $d ← 0$,  $r ← -g$', on: 'model' },
      varied(
        form,
        { text: forcing('‖g‖'), on: 'model' },
        { 'relative-forcing': forcing('(‖g‖/‖g_0‖)') },
      ),
      { text: `  **repeat until** $‖r‖ ≤ η‖g‖$${limit}`, on: 'inner-cg' },
      {
        text: `    $u ← ${inverse}r$, made conjugate to the last $u$`,
        on: ['inner-cg', 'negative-curvature'],
      },
      varied(
        form,
        {
          text: '    **if** $u^THu ≤ 0$, **break**, with $d ← u$ if $d = 0$',
          on: 'negative-curvature',
        },
        { 'negative-curvature-step': '    **if** $u^THu ≤ 0$, add some $u$ to $d$ and **break**' },
      ),
      { text: `    $α ← r^T${inverse}r / u^THu$`, on: 'inner-cg' },
      { text: '    $d ← d + αu$,  $r ← r - αHu$', on: 'inner-cg' },
      { text: '  search along $d$:', on: 'direction' },
      { text: `  ${STEP_RULE}` },
      { text: '  $x ← x + td$', on: isMove },
    ];
  },
  say: {
    model: ({ x, gradient }) =>
      `At ${point(x)} the gradient is ${point(gradient)}, and conjugate gradients set out to minimize the quadratic model.`,
    'inner-cg': ({ inner, residualNorm, target }) =>
      `Inner step ${inner} leaves a residual of ${num(residualNorm)}, ${residualNorm <= target ? 'within' : 'still above'} the target of ${num(target)}.`,
    'negative-curvature'({ direction, curvature }, { uses, events }) {
      const ending = uses('negative-curvature-step')
        ? 'goes a limited way down and stops'
        : `stops with ${ofKind(events, 'inner-cg').length > 0 ? 'the $d$ that it has' : '$d = u$'}`;
      return `Along $u$ = ${point(direction)} the model’s curvature is ${num(curvature)}: it has no bottom, so the inner loop ${ending}.`;
    },
    direction({ direction, slope }, { events }) {
      const products = ofKind(events, 'inner-cg', 'negative-curvature');
      return `After ${counted(products.length, 'Hessian product')} the direction is $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`;
    },
  },
};

// The methods for a smooth part plus a simple one: the lasso's penalty, bounds, or nothing.

import { counted, num, point } from '../../../base/text/numbers';
import type { KnownEvent } from '../../../engine/types/events';
import {
  UNTIL_FLAT,
  isModel,
  isMove,
  isRestart,
  using,
  varied,
  without,
  type Form,
  type Line,
  type Say,
  type Script,
  type Sentences,
} from '../common/script';
import { RESTART_CAUSES, change } from '../common/sentences';

const isLasso = ({ spec }: Form): boolean => isModel(spec, 'lasso');

function isBounded({ spec: { problem } }: Form): boolean {
  const sides = [problem.bounds?.lower, problem.bounds?.upper];
  return sides.some((side) => Array.from(side ?? []).some(Number.isFinite));
}

/** The letters for the variables and for the smooth part. */
const lettersOf = (form: Form): [string, string] => (isLasso(form) ? ['w', 'ℓ'] : ['x', 'f']);

function untilOptimal(form: Form): Line {
  const measure = isLasso(form) ? 'the duality gap' : isBounded(form) && 'the projected gradient';
  const text = measure ? `**repeat until** ${measure} is at most $ε$` : UNTIL_FLAT.text;
  return { text, on: 'iterate' };
}

const sayIterate: Say<'iterate'> = ({ iteration, x, f, optimality }, moment) => {
  if (iteration === 0) {
    return isLasso(moment)
      ? `The fit starts with $f$ = ${num(f)}.`
      : `The run starts at $x$ = ${point(x)}, where $f$ = ${num(f)}.`;
  }
  const measure = isLasso(moment)
    ? 'relative duality gap'
    : `largest ${isBounded(moment) ? 'projected ' : ''}gradient component`;
  return `In iteration ${iteration}, ${change(moment.before.f, f)}; the ${measure} is ${num(optimality, 2)}.`;
};

function zerosIn(weights: number[], nonzero: number): string {
  const zeros = weights.length - nonzero;
  return zeros === 0 ? '' : `, with ${counted(zeros, 'weight')} at exactly 0`;
}

const CURVATURES: Line = {
  text: '$a_j ←$ the curvature of $ℓ$ along $w_j$, for each $j$',
  heuristic: 'jacobi-scaling',
};

/** Only the core knows whether it can work out L for a smooth function. */
const mayLackL = (form: Form): boolean =>
  !isLasso(form) && form.options.size === undefined && !form.uses('proximal-backtracking');

function setupLines(form: Form): Line[] {
  if (form.options.size !== undefined) return [];
  if (form.uses('proximal-backtracking')) return [CURVATURES, { text: '$t ← 1$' }];
  return [{ text: mayLackL(form) ? '$t ← 1/L$, or 1 if $L$ is unknown' : '$t ← 1/L$' }];
}

const isProximalStep =
  (accepted: boolean) =>
  (event: KnownEvent): boolean =>
    (event.kind === 'soft-threshold' || event.kind === 'proximal-step') &&
    event.accepted === accepted;

function stepTexts(form: Form, from: string): [gradient: string, proximal: string] {
  if (form.uses('jacobi-scaling'))
    return [`$v_j ← ${from}_j - t ∇_jℓ(${from})/a_j$`, '$w_j ← soft(v_j, tλ/a_j)$'];
  if (isLasso(form)) return [`$v ← ${from} - t ∇ℓ(${from})$`, '$w ← soft(v, tλ)$'];
  const proximal = isBounded(form) ? '$x ← P(v)$, where $P$ projects onto the box' : '$x ← v$';
  return [`$v ← ${from} - t ∇f(${from})$`, proximal];
}

function stepLines(form: Form, from: string): Line[] {
  const [gradient, proximal] = stepTexts(form, from);
  const redo = `$${lettersOf(form)[1]}$ curves by more than $1/t$: halve $t$ and redo`;
  const on = isProximalStep(false);
  return [
    { text: `  ${gradient}`, on: 'gradient-step' },
    { text: `  ${proximal}`, on: isProximalStep(true) },
    mayLackL(form)
      ? { text: `  **if** $L$ is unknown and ${redo}`, on }
      : { text: `  **if** ${redo}`, on, heuristic: 'proximal-backtracking' },
    {
      text: '  $t ← 1/$(the curvature along this move)',
      on: isProximalStep(true),
      heuristic: 'barzilai-borwein',
    },
  ];
}

const sayTooCurved = (subject: string, curvature: number): string =>
  Number.isFinite(curvature)
    ? `Along this move ${subject} has curvature ${num(curvature)}, more than the surrogate’s $1/t$, so $t$ is halved.`
    : `This move ends where ${subject} is undefined or infinite, so $t$ is halved.`;

const sayStep: Sentences = {
  iterate: sayIterate,
  'gradient-step'({ size, point: to }, moment) {
    const scaled = moment.uses('jacobi-scaling') ? ', scaled by each $1/a_j$,' : '';
    return `A gradient step of size $t$ = ${num(size)}${isLasso(moment) ? ' on the loss alone' : ''}${scaled} leads to $v$ = ${point(to)}.`;
  },
  'soft-threshold': ({ after, nonzero, curvature, accepted }) =>
    accepted
      ? `The soft threshold draws that toward zero, to ${point(after)}${zerosIn(after, nonzero)}.`
      : sayTooCurved('the loss', curvature),
  'proximal-step'({ point: from, after, curvature, accepted }, moment) {
    if (!accepted) return sayTooCurved('$f$', curvature);
    if (!isBounded(moment))
      return `With no penalty and no bounds, the proximal step leaves that at ${point(after)}.`;
    return after.every((value, j) => value === from[j])
      ? `That is within the bounds, so the projection leaves it at ${point(after)}.`
      : `That is outside the bounds, so the projection brings it back to ${point(after)}.`;
  },
};

export const ista: Script = {
  source: ['methods/proximal/ista.cpp', 'methods/proximal/proximal_step.cpp'],
  lines: (form) => [
    ...setupLines(form),
    untilOptimal(form),
    ...stepLines(form, lettersOf(form)[0]),
  ],
  say: sayStep,
};

export const fista: Script = {
  source: ['methods/proximal/fista.cpp', 'methods/proximal/proximal_step.cpp'],
  lines(form) {
    const [w] = lettersOf(form);
    const text = `  **if** $${w} - q$ points against the move: $θ ← 1$`;
    const restart = { text, on: isRestart('the momentum points uphill') };
    return [
      ...setupLines(form),
      { text: '$θ ← 1$,  $β ← 0$' },
      untilOptimal(form),
      {
        text: `  $q ← ${w} + β ⋅$ (the last move)`,
        on: (event) => event.kind === 'look-ahead' || isRestart('undefined')(event),
      },
      ...stepLines(form, 'q'),
      ...(form.options.restart ? [varied(form, restart, { 'adaptive-restart': text })] : []),
      { text: '  $θ′ ← ½(1 + √(1 + 4θ^2))$,  $β ← (θ - 1)/θ′$,  $θ ← θ′$', on: isMove },
    ];
  },
  say: {
    ...sayStep,
    'look-ahead': ({ momentum, point: ahead }, moment) =>
      momentum === 0
        ? `There is no momentum yet, so this step starts from $${lettersOf(moment)[0]}$ itself.`
        : `Momentum $β$ = ${num(momentum, 2)} carries the last move on, to $q$ = ${point(ahead)}.`,
    restart: ({ reason }) => `${RESTART_CAUSES[reason]}, so the momentum starts again from 0.`,
  },
};

export const admm: Script = {
  source: [
    { file: 'methods/proximal/admm.cpp', when: without('residual-balancing') },
    { file: 'methods/proximal/admm_heuristics.cpp', when: using('residual-balancing') },
  ],
  lines(form) {
    const [fit, shrink] = form.uses('jacobi-scaling')
      ? ['$w ← argmin ℓ(w) + ½ρ ∑_j a_j(w_j - z_j + u_j)^2$', '$z_j ← soft(w_j + u_j, λ/(ρa_j))$']
      : ['$w ← argmin ℓ(w) + ½ρ‖w - (z - u)‖^2$', '$z ← soft(w + u, λ/ρ)$'];
    return [
      CURVATURES,
      untilOptimal(form),
      { text: `  ${fit}`, on: 'w-update' },
      { text: `  ${shrink}`, on: 'z-update' },
      { text: '  $u ← u + w - z$', on: 'u-update' },
      {
        text: '  double or halve $ρ$ to balance the residuals, keeping $ρu$',
        on: 'rho-update',
        heuristic: 'residual-balancing',
      },
    ];
  },
  say: {
    iterate: sayIterate,
    'w-update': ({ anchor, w }) =>
      `Tied to $z - u$ = ${point(anchor)}, the loss alone chooses $w$ = ${point(w)}.`,
    'z-update': ({ point: from, z, nonzero }) =>
      `The soft threshold takes $w + u$ = ${point(from)} to $z$ = ${point(z)}${zerosIn(z, nonzero)}.`,
    'u-update': ({ u, primalResidual, dualResidual }) =>
      `Adding $w - z$ makes $u$ = ${point(u)}. The primal residual is ${num(primalResidual)} and the dual residual ${num(dualResidual)}.`,
    'rho-update': ({ before, after }) =>
      after > before
        ? `The copies disagree by more than $z$ moves, so $ρ$ doubles to ${num(after)}.`
        : `The copies agree while $z$ is still on its way, so $ρ$ is halved to ${num(after)}.`,
  },
};

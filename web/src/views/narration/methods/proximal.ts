import { counted, num, point } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import type { Iterate } from '../../../engine/types/events';
import type {
  GradientStep,
  LookAhead,
  SoftThreshold,
  UUpdate,
  WUpdate,
  ZUpdate,
} from '../../../engine/types/lasso-events';
import { isMove, isStart, type Line, type Moment, type Script } from '../common/script';
import { change } from '../common/sentences';

const UNTIL_CERTIFIED: Line = {
  text: '**repeat until** the duality gap is at most $ε$',
  on: (event) => isStart(event) || isMove(event),
};

function sayIterate({ iteration, f, optimality }: Iterate, { before }: Moment): string {
  return iteration === 0
    ? `The fit starts with $f$ = ${num(f)}.`
    : `In iteration ${iteration}, ${change(before.f, f)}; the relative duality gap is ${num(optimality, 2)}.`;
}

function zerosIn(weights: number[], nonzero: number): string {
  const zeros = weights.length - nonzero;
  return zeros === 0 ? '' : `, with ${counted(zeros, 'weight')} at exactly 0`;
}

function stepLines({ method }: Spec, from: string): Line[] {
  if (method.size !== undefined) {
    return [
      { text: `  $v ← ${from} - t ∇ℓ(${from})$`, on: 'gradient-step' },
      { text: '  $w ← soft(v, tλ)$', on: 'soft-threshold' },
    ];
  }
  return [
    { text: `  $v_j ← ${from}_j - t ∇_jℓ(${from})/a_j$`, on: 'gradient-step' },
    { text: '  $w_j ← soft(v_j, tλ/a_j)$', on: (event) => event.accepted === true },
    {
      text: '  **if** $ℓ$ curves by more than $1/t$: halve $t$ and redo',
      on: (event) => event.accepted === false,
    },
  ];
}

const sayStep: Script['say'] = {
  iterate: sayIterate,
  'gradient-step': ({ size, point: to }: GradientStep) =>
    `A gradient step of size $t$ = ${num(size)} on the loss alone leads to $v$ = ${point(to)}.`,
  'soft-threshold': ({ after, nonzero, curvature, accepted }: SoftThreshold) =>
    accepted
      ? `The soft threshold draws that toward zero, to ${point(after)}${zerosIn(after, nonzero)}.`
      : `Along this move the loss has curvature ${num(curvature)}, more than the surrogate’s $1/t$, so $t$ is halved.`,
};

export const ista: Script = {
  source: ['methods/proximal/ista.cpp', 'methods/proximal/proximal_step.cpp'],
  lines: (spec) => [UNTIL_CERTIFIED, ...stepLines(spec, 'w')],
  say: sayStep,
};

export const fista: Script = {
  source: ['methods/proximal/fista.cpp', 'methods/proximal/proximal_step.cpp'],
  lines: (spec) => [
    UNTIL_CERTIFIED,
    { text: '  $q ← w + β ⋅$ (the last move), with $β$ rising toward 1', on: 'look-ahead' },
    ...stepLines(spec, 'q'),
    ...(spec.method.restart === false
      ? []
      : [{ text: '  **if** $w - q$ points against the move: $β ← 0$', on: 'restart' }]),
  ],
  say: {
    ...sayStep,
    'look-ahead': ({ momentum, point: ahead }: LookAhead) =>
      momentum === 0
        ? 'There is no momentum yet, so this step starts from $w$ itself.'
        : `Momentum $β$ = ${num(momentum, 2)} carries the last move on, to $q$ = ${point(ahead)}.`,
    restart: () =>
      'The step points back against the momentum, so the momentum starts again from 0.',
  },
};

export const admm: Script = {
  source: 'methods/proximal/admm.cpp',
  lines: ({ method }) => [
    UNTIL_CERTIFIED,
    { text: '  $w ← argmin ℓ(w) + ½ρ‖w - (z - u)‖^2$', on: 'w-update' },
    { text: '  $z ← soft(w + u, λ/ρ)$', on: 'z-update' },
    { text: '  $u ← u + w - z$', on: 'u-update' },
    ...(method.rho === undefined
      ? [{ text: '  double or halve $ρ$ to balance the residuals', on: 'rho-update' }]
      : []),
  ],
  say: {
    iterate: sayIterate,
    'w-update': ({ anchor, w }: WUpdate) =>
      `Tied to $z - u$ = ${point(anchor)}, the loss alone chooses $w$ = ${point(w)}.`,
    'z-update': ({ point: from, z, nonzero }: ZUpdate) =>
      `The soft threshold takes $w + u$ = ${point(from)} to $z$ = ${point(z)}${zerosIn(z, nonzero)}.`,
    'u-update': ({ u, primalResidual, dualResidual }: UUpdate) =>
      `Adding $w - z$ makes $u$ = ${point(u)}. The primal residual is ${num(primalResidual)} and the dual residual ${num(dualResidual)}.`,
    'rho-update': ({ before, after }: { before: number; after: number }) =>
      after > before
        ? `The copies disagree by more than $z$ moves, so $ρ$ doubles to ${num(after)}.`
        : `The copies agree while $z$ is still on its way, so $ρ$ is halved to ${num(after)}.`,
  },
};

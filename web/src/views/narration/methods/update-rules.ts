// Momentum and its relatives, which build each step by a formula and make no line search.

import { num, point } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import type { Trial } from '../../../engine/types/events';
import type { Restart, ScaledStep, Velocity } from '../../../engine/types/first-order';
import { UNTIL_FLAT, isMove, type Line, type Script } from '../common/script';
import { ADAPT_SIZE, EACH_BATCH, sayBatch, sayOvershot } from './stochastic';

/** The loop around the `updates` that make the step `v`. Without a given size the core guards it. */
function loopLines({ method }: Spec, updates: Line[], v: string): Line[] {
  const move = `  $x ← x + ${v}$`;
  if (method.batch !== undefined) {
    const inner = [...updates, { text: move, on: 'batch' }];
    const adapt = { text: `  ${ADAPT_SIZE}`, on: ['iterate', 'restart'] };
    return [
      UNTIL_FLAT,
      { text: `  ${EACH_BATCH}`, on: isMove },
      ...inner.map((line) => ({ ...line, text: `  ${line.text.replace('∇f', '∇f_S')}` })),
      ...(method.size === undefined ? [adapt] : []),
    ];
  }
  const guarded = [
    { text: `  cut $${v}$ while $f$ would top its recent values`, on: ['trial', 'restart'] },
    { text: `${move}, and adapt $α$ to the curvature`, on: isMove },
  ];
  const plain: Line = { text: move, on: (event) => isMove(event) || event.kind === 'trial' };
  return [UNTIL_FLAT, ...updates, ...(method.size === undefined ? guarded : [plain])];
}

const guarding: Script['say'] = {
  trial({ step, f, accepted }: Trial) {
    const share = step === 1 ? 'The whole step' : `Cut to ${num(step)} of its length, the step`;
    if (Number.isNaN(f)) return `${share} leaves the domain of $f$.`;
    return `${share} gives $f$ = ${num(f)}${accepted ? ' and is taken' : ', which is too high'}.`;
  },
  batch: sayBatch,
  restart({ reason }: Restart) {
    if (reason === 'overshot') return sayOvershot();
    return reason === 'undefined'
      ? 'The look-ahead point is outside the domain of $f$, so the momentum is dropped.'
      : 'The momentum is carrying $x$ uphill, so it is dropped.';
  },
};

function sayVelocity({ carried, push, size, momentum, lookAhead }: Velocity): string {
  const gradientPart = `with $α$ = ${num(size)}, pushes by ${point(push)}`;
  if (carried.every((value) => value === 0))
    return `Nothing is carried over, and the gradient, ${gradientPart}.`;
  return lookAhead
    ? `With $β$ = ${num(momentum)}, $x$ coasts to ${point(lookAhead)}; the gradient there, ${gradientPart}.`
    : `With $β$ = ${num(momentum)}, ${point(carried)} is carried over; the gradient, ${gradientPart}.`;
}

export const momentum: Script = {
  source: 'methods/first_order/momentum.cpp',
  lines: (spec) => [
    { text: '$v ← 0$' },
    ...loopLines(spec, [{ text: '  $v ← βv - α∇f(x)$', on: 'velocity' }], 'v'),
  ],
  say: { ...guarding, velocity: sayVelocity },
};

const GROWING_MOMENTUM: Line = {
  text: '  $β ← k/(k + 3)$, $k$ steps after the last climb',
  on: ['velocity', 'restart'],
};

export const nesterov: Script = {
  source: 'methods/first_order/nesterov.cpp',
  lines: (spec) => [
    { text: '$v ← 0$' },
    ...loopLines(
      spec,
      [
        ...(spec.method.momentum === undefined ? [GROWING_MOMENTUM] : []),
        {
          text: '  $y ← x + βv$',
          on: (event) => 'lookAhead' in event || event.reason === 'undefined',
        },
        { text: '  $v ← βv - α∇f(y)$', on: 'velocity' },
      ],
      'v',
    ),
  ],
  say: { ...guarding, velocity: sayVelocity },
};

/** A method that scales each coordinate. `updates` make the step d; `history` sets the scales. */
function scaledScript(name: string, first: string, updates: string[], history: string): Script {
  return {
    source: [`methods/first_order/${name}.cpp`, 'methods/first_order/scaling.hpp'],
    lines: (spec) => [
      { text: first },
      ...loopLines(
        spec,
        ['$g ← ∇f(x)$', ...updates].map((text) => ({ text: `  ${text}`, on: 'scaled-step' })),
        'd',
      ),
    ],
    say: {
      ...guarding,
      'scaled-step': ({ gradient, mean, scaling, size, step }: ScaledStep) =>
        `The ${mean ? 'mean gradient' : 'gradient'} ${point(mean ?? gradient)}, scaled by ${point(scaling)} from ${history} and by $α$ = ${num(size)}, gives the step ${point(step)}.`,
    },
  };
}

const SCALED_GRADIENT = '$d_j ← -αg_j / √s_j$ for each $j$';

export const adagrad = scaledScript(
  'adagrad',
  '$s ← 0$',
  ['$s_j ← s_j + g_j^2$ for each $j$', SCALED_GRADIENT],
  'all the squares so far',
);

export const rmsprop = scaledScript(
  'rmsprop',
  '$s ← 0$',
  ['$s_j ← ρs_j + (1 - ρ)g_j^2$ for each $j$', SCALED_GRADIENT],
  'the recent squares',
);

export const adam = scaledScript(
  'adam',
  '$m ← 0$,  $v ← 0$',
  [
    '$m ← β_1m + (1 - β_1)g$',
    '$v_j ← β_2v_j + (1 - β_2)g_j^2$ for each $j$',
    '$u ← m/(1 - β_1^k)$,  $s ← v/(1 - β_2^k)$',
    '$d_j ← -αu_j / √s_j$ for each $j$',
  ],
  'the recent squares',
);

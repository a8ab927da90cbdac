// Momentum and its relatives, which build each step by a formula and make no line search.

import { num, point } from '../../../base/text/numbers';
import {
  UNTIL_FLAT,
  isMove,
  isRestart,
  using,
  type EventTest,
  type Form,
  type Line,
  type Say,
  type Script,
  type Sentences,
  type Source,
} from '../common/script';
import { RESTART_CAUSES } from '../common/sentences';
import { EACH_BATCH, EPOCH_CONTROLLER, OVERSHOT, adaptLines, sayBatch } from './stochastic';

const CONTROLLERS: Source[] = [
  { file: 'methods/first_order/step_size_controller.cpp', when: using('adaptive-step-size') },
  {
    file: 'methods/stochastic/batch_iterator.cpp',
    when: ({ options }) => options.batch !== undefined,
  },
  {
    ...EPOCH_CONTROLLER,
    only: ['EpochSizeController', 'finishEpoch', 'adapt'],
  },
];

/** The search gives up on a step that sets off uphill. Nesterov's restart has the same reason. */
const isDroppedStep: EventTest = (event, events) =>
  isRestart('uphill')(event) && events.at(-2)?.kind === 'trial';

/** The loop around the `updates` that make the step `v`, and the lines that come `after` a move. */
function loopLines(form: Form, updates: Line[], v: string, after: Line[] = []): Line[] {
  const move = `  $x ← x + ${v}$`;
  if (form.options.batch !== undefined) {
    const inner: Line[] = [...updates, { text: move, on: 'batch' }, ...after];
    return [
      { text: 'take $x$ in the units of standardized columns', heuristic: 'standardization' },
      UNTIL_FLAT,
      EACH_BATCH,
      ...inner.map((line) => ({ ...line, text: `  ${line.text.replace('∇f', '∇f_S')}` })),
      ...adaptLines('α'),
    ];
  }
  const searches = form.uses('nonmonotone-search');
  return [
    UNTIL_FLAT,
    {
      text: '  let $α$ grow, but keep it below 1/(the latest curvature)',
      on: ['velocity', 'scaled-step'],
      heuristic: 'adaptive-step-size',
    },
    ...updates,
    {
      text: `  halve $${v}$ while $f$ would top its last ten values; drop it if it points uphill`,
      on: (event, events) => event.kind === 'trial' || isDroppedStep(event, events),
      heuristic: 'nonmonotone-search',
    },
    { text: move, on: (event) => isMove(event) || (!searches && event.kind === 'trial') },
    ...after,
  ];
}

const sayMove: Sentences = {
  trial({ step, f, accepted }, { uses }) {
    const share = step === 1 ? 'The whole step' : `Cut to ${num(step)} of its length, the step`;
    if (Number.isNaN(f)) return `${share} leaves the domain of $f$.`;
    if (!accepted) return `${share} gives $f$ = ${num(f)}, which is too high.`;
    return `${share} gives $f$ = ${num(f)} and is taken${uses('nonmonotone-search') ? '' : ', with no test'}.`;
  },
  batch: sayBatch,
  restart(event, { events }) {
    if (event.reason === 'overshot') return OVERSHOT;
    if (event.reason === 'undefined')
      return `${RESTART_CAUSES.undefined}, so the momentum is dropped.`;
    return isDroppedStep(event, events)
      ? 'The momentum is carrying $x$ uphill, so it is dropped.'
      : 'The momentum has carried $x$ uphill, so $β$ starts again from 0.';
  },
};

/** Marks a sentence whose vectors are not in the units of the plots. */
function inUnits({ uses }: Form, sentence: string): string {
  return uses('standardization') ? `${sentence}, in standardized variables.` : `${sentence}.`;
}

const sayVelocity: Say<'velocity'> = ({ carried, push, size, momentum, lookAhead }, moment) => {
  const kept = carried.every((value) => value === 0)
    ? 'Nothing is carried over, and the gradient'
    : lookAhead
      ? `With $β$ = ${num(momentum)}, $x$ coasts to ${point(lookAhead)}; the gradient there`
      : `With $β$ = ${num(momentum)}, ${point(carried)} is carried over; the gradient`;
  return inUnits(moment, `${kept}, with $α$ = ${num(size)}, pushes by ${point(push)}`);
};

export const momentum: Script = {
  source: ['methods/first_order/momentum.cpp', ...CONTROLLERS],
  lines: (form) => [
    { text: '$v ← 0$' },
    ...loopLines(form, [{ text: '  $v ← βv - α∇f(x)$', on: 'velocity' }], 'v'),
  ],
  say: { ...sayMove, velocity: sayVelocity },
};

const GROWING_MOMENTUM: Line = { text: '  $β ← k/(k + 3)$,  $k ← k + 1$', on: 'velocity' };

const LOOK_AHEAD: Line[] = [
  {
    text: '  $y ← x + βv$',
    on: (event) => event.kind === 'velocity' || isRestart('undefined')(event),
  },
  { text: '  $v ← βv - α∇f(y)$', on: 'velocity' },
];

const ADAPTIVE_RESTART: Line = {
  text: '  **if** $∇f(y)^Tv > 0$ **then** $k ← 0$',
  on: (event, events) => isRestart('uphill')(event) && !isDroppedStep(event, events),
  heuristic: 'adaptive-restart',
};

export const nesterov: Script = {
  source: ['methods/first_order/nesterov.cpp', ...CONTROLLERS],
  lines: (form) =>
    form.options.momentum === undefined
      ? [
          { text: '$v ← 0$,  $k ← 0$' },
          ...loopLines(form, [GROWING_MOMENTUM, ...LOOK_AHEAD], 'v', [ADAPTIVE_RESTART]),
        ]
      : [{ text: '$v ← 0$' }, ...loopLines(form, LOOK_AHEAD, 'v')],
  say: { ...sayMove, velocity: sayVelocity },
};

/** A method that scales each coordinate. `updates` make the step d; `history` sets the scales. */
function scaledScript(name: string, first: string, updates: string[], history: string): Script {
  const lines = ['$g ← ∇f(x)$', ...updates].map((text): Line => ({
    text: `  ${text}`,
    on: 'scaled-step',
  }));
  return {
    source: [`methods/first_order/${name}.cpp`, 'methods/first_order/scaling.hpp', ...CONTROLLERS],
    lines: (form) => [{ text: first }, ...loopLines(form, lines, 'd')],
    say: {
      ...sayMove,
      'scaled-step': ({ gradient, mean, scaling, size, step }, moment) =>
        inUnits(
          moment,
          `The ${mean ? 'mean gradient' : 'gradient'} ${point(mean ?? gradient)}, scaled by ${point(scaling)} from ${history} and by $α$ = ${num(size)}, gives the step ${point(step)}`,
        ),
    },
  };
}

const scaledStep = (gradient: string): string =>
  `$d_j ← -α${gradient}_j / (√s_j + 10^{-8})$ for each $j$`;

export const adagrad = scaledScript(
  'adagrad',
  '$s ← 0$',
  ['$s_j ← s_j + g_j^2$ for each $j$', scaledStep('g')],
  'all the squares so far',
);

export const rmsprop = scaledScript(
  'rmsprop',
  '$s ← 0$',
  ['$s_j ← ρs_j + (1 - ρ)g_j^2$ for each $j$', scaledStep('g')],
  'the recent squares',
);

export const adam = scaledScript(
  'adam',
  '$m ← 0$,  $v ← 0$',
  [
    '$m ← β_1m + (1 - β_1)g$',
    '$v_j ← β_2v_j + (1 - β_2)g_j^2$ for each $j$',
    '$u ← m/(1 - β_1^k)$,  $s ← v/(1 - β_2^k)$ in step $k$',
    scaledStep('u'),
  ],
  'the recent squares',
);

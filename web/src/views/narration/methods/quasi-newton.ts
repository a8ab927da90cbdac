import { counted, num, point } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { variableName } from '../../../scene/scene';
import {
  IS_FLAT_IN_BOX,
  STANDARDIZE,
  STEP_RULE,
  UNTIL_FLAT,
  isMove,
  isRestart,
  unitsOr,
  using,
  varied,
  without,
  type Form,
  type Line,
  type Script,
  type Sentences,
  type Source,
} from '../common/script';
import { RESTART_CAUSES } from '../common/sentences';
import { sayModel } from './model';

// Every run of the default loops uses this heuristic.
const [isDefault, isTextbook] = [using('unit-first-step'), without('unit-first-step')];

const fileOf = (name: string): string => `methods/quasi_newton/${name}.cpp`;

/** The book's loop, or else the default one with the parts of the book's file that it calls. */
function sources(name: string, called: string[]): Source[] {
  return [
    { file: fileOf(name), when: isTextbook },
    { file: fileOf(`${name}_heuristics`), when: isDefault },
    { file: fileOf(name), only: called, when: isDefault },
    { file: fileOf('gauss_newton_fallback'), when: using('gauss-newton-fallback') },
  ];
}

const HEURISTICS: Source = { file: fileOf('heuristics'), when: isDefault };
const LIMITED_SOURCES = [
  ...sources('l_bfgs', ['FirstLoop', 'InitialScaling', 'SecondLoop', 'twoLoopRecursion']),
  HEURISTICS,
];

const gradientLength = (form: Form): string => `‖∇f(x)‖${form.uses('standardization') ? '_M' : ''}`;
const secantScale = (form: Form): string => `s^Ty / y^T${unitsOr(form)}y`;

const ON_PAIR: Line['on'] = ['update', 'skip'];
const MULTIPLY: Line = { text: '  $d ← -C ∇f(x)$', on: ['model', 'direction'] };
const MOVE: Line = { text: '  $x ← x + s$', on: isMove };

function searchLines(memory: string): Line[] {
  return [
    { text: `  ${STEP_RULE}` },
    {
      text: `  **if** no $t$ lowers $f$, forget ${memory} and try again`,
      on: isRestart('search-failed'),
      heuristic: 'failed-search-restart',
    },
    {
      text: '  **if** none does even then, search along Gauss-Newton’s step',
      on: isRestart('gauss-newton'),
      heuristic: 'gauss-newton-fallback',
    },
    { text: '  $s ← td$,  $y ← ∇f(x + s) - ∇f(x)$', on: ON_PAIR },
  ];
}

const firstEstimate = (form: Form): Line[] => [
  STANDARDIZE,
  varied(
    form,
    { text: '$C ← I$, which stands for $B^{-1}$' },
    {
      'unit-first-step': `$C ← ${unitsOr(form, 'I')}/${gradientLength(form)}$, which stands for $B^{-1}$`,
    },
  ),
];

const noPairs = (form: Form): Line[] => [
  STANDARDIZE,
  varied(
    form,
    { text: 'begin with no pairs, and $γ ← 1$' },
    { 'unit-first-step': `begin with no pairs, and $γ ← 1/${gradientLength(form)}$` },
  ),
];

const remember = (form: Form): Line[] => [
  { text: '  **if** $s^Ty > 0$', on: ON_PAIR },
  { text: `    keep $(s, y)$ among the last $m$ pairs;  $γ ← ${secantScale(form)}$`, on: 'update' },
];

const measured = ({ s, y }: EventOf<'update' | 'skip'>): string =>
  `The step $s$ = ${point(s)} changed the gradient by $y$ = ${point(y)}`;

const shared: Sentences = {
  model: sayModel('the estimated Hessian', 'B'),
  direction: ({ direction, slope }) =>
    `The model suggests $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`,
  update: (pair) => `${measured(pair)}. The update makes $Bs = y$.`,
  skip: (pair) =>
    `${measured(pair)}. As $s^Ty$ = ${num(pair.sy)} shows no upward curvature, the update is skipped.`,
  restart: ({ reason }) =>
    `${RESTART_CAUSES[reason]}, so the method ${reason === 'gauss-newton' ? 'tries Gauss-Newton’s step' : 'forgets what it has learned'}.`,
};

const limited: Sentences = {
  ...shared,
  update: (pair) =>
    `${measured(pair)}. As $s^Ty$ = ${num(pair.sy)} is positive, the pair is stored.`,
  'first-loop': ({ pair, alpha, direction }) =>
    `First loop, pair ${pair + 1}: taking away $α$ = ${num(alpha)} times its $y$ leaves $d$ = ${point(direction)}.`,
  scaling: ({ gamma, direction }) =>
    `The guess $γ$ = ${num(gamma)} stands in for the curvature that no pair explains, and $d$ becomes ${point(direction)}.`,
  'second-loop': ({ pair, beta, direction }) =>
    `Second loop, pair ${pair + 1}: with $β$ = ${num(beta)}, adding $α - β$ times its $s$ gives $d$ = ${point(direction)}.`,
};

export const broyden: Script = {
  source: [...sources('broyden', ['rankOneUpdate']), { ...HEURISTICS, only: ['unitStepScale'] }],
  lines: (form) => [
    ...firstEstimate(form),
    { text: '$c_2 ← 0.5$ in the Wolfe conditions, in place of 0.9', heuristic: 'tighter-search' },
    UNTIL_FLAT,
    MULTIPLY,
    varied(
      form,
      { text: '  **if** $d$ points uphill, $C ← I$ and try again', on: isRestart('uphill') },
      {
        'scaled-restart': `  **if** $d$ points uphill, $C ← (${secantScale(form)})${unitsOr(form, 'I')}$ and try again`,
      },
    ),
    ...searchLines('$C$'),
    {
      text: form.options.symmetric
        ? '  $v ← s - Cy$'
        : `  $v ← C^T${form.uses('standardization') ? 'M^{-1}' : ''}s$`,
      on: ON_PAIR,
    },
    { text: '  **if** $v^Ty ≠ 0$ **then** $C ← C + (s - Cy)v^T / v^Ty$', on: ON_PAIR },
    MOVE,
  ],
  say: {
    ...shared,
    skip: (pair) => `${measured(pair)}. The update would divide by almost zero, so it is skipped.`,
  },
};

export const bfgs: Script = {
  source: [...sources('bfgs', ['bfgsUpdate']), HEURISTICS],
  lines: (form) => [
    ...firstEstimate(form),
    UNTIL_FLAT,
    MULTIPLY,
    ...searchLines('$C$'),
    { text: '  **if** $s^Ty > 0$, with $ρ = 1/s^Ty$', on: ON_PAIR },
    {
      text: `    the first time, $C ← (${secantScale(form)})${unitsOr(form, 'I')}$`,
      heuristic: 'initial-scaling',
    },
    { text: '    $C ← (I - ρsy^T) C (I - ρys^T) + ρss^T$', on: 'update' },
    MOVE,
  ],
  say: shared,
};

export const lBfgs: Script = {
  source: LIMITED_SOURCES,
  lines: (form) => [
    ...noPairs(form),
    UNTIL_FLAT,
    { text: '  $d ← -∇f(x)$', on: 'model' },
    { text: '  **for** each pair $i$, newest first' },
    { text: '    $α_i ← s_i^Td / s_i^Ty_i$,  $d ← d - α_iy_i$', on: 'first-loop' },
    { text: `  $d ← γ${unitsOr(form)}d$`, on: 'scaling' },
    { text: '  **for** each pair $i$, oldest first' },
    { text: '    $β ← y_i^Td / s_i^Ty_i$,  $d ← d + (α_i - β)s_i$', on: 'second-loop' },
    { text: '  search along $d$:', on: 'direction' },
    ...searchLines('the pairs'),
    ...remember(form),
    MOVE,
  ],
  say: limited,
};

export const lBfgsB: Script = {
  source: [fileOf('l_bfgs_b'), ...LIMITED_SOURCES],
  lines: (form) => [
    ...noPairs(form),
    { ...UNTIL_FLAT, text: `**repeat until** ${IS_FLAT_IN_BOX}` },
    { text: `  build the model from $γ${unitsOr(form)}$ and the pairs`, on: 'model' },
    { text: `  follow $-${unitsOr(form)}∇f(x)$, bending at each wall`, on: 'breakpoint' },
    { text: '  $x^c ←$ the model’s first minimum on that path', on: 'cauchy-point' },
    {
      text: '  $z ←$ its minimum in the variables free at $x^c$',
      on: ['first-loop', 'scaling', 'second-loop', 'subspace-step'],
    },
    { text: '  $d ← P(z) - x$, where $P$ projects onto the box', on: 'direction' },
    ...searchLines('the pairs'),
    ...remember(form),
    MOVE,
  ],
  say: {
    ...limited,
    breakpoint: ({ variable, x }, { scene }) =>
      `At ${point(x)}, ${variableName(scene, variable)} reaches its bound, and the path bends along the wall.`,
    'cauchy-point': ({ x }) =>
      `Along the path, the model stops falling at the Cauchy point ${point(x)}.`,
    'subspace-step'({ free, x }) {
      const count = free.filter(Boolean).length;
      return count === 0
        ? `Every variable is on a bound, so the search aims at the Cauchy point ${point(x)}.`
        : `Minimizing the model in the ${counted(count, 'free variable')}, and keeping to the box, leads to ${point(x)}.`;
    },
  },
};

import { counted, num, point } from '../../../base/text/numbers';
import type { RunEvent, Spec } from '../../../engine/types/api';
import type { Direction, Secant, SubspaceStep } from '../../../engine/types/events';
import { variableName } from '../../../scene/scene';
import {
  STEP_RULE,
  UNTIL_FLAT,
  hasRawColumns,
  isMove,
  isStart,
  type Line,
  type Script,
} from '../common/script';
import { sayModel } from './model';

interface LoopStage extends RunEvent {
  pair: number;
  direction: number[];
}

const SEARCH: Line[] = [
  { text: `  ${STEP_RULE}` },
  { text: '  $s ← td$,  $y ← ∇f(x + s) - ∇f(x)$', on: ['update', 'skip'] },
];
const MOVE: Line = { text: '  $x ← x + s$', on: isMove };
const REMEMBER: Line = {
  text: '  **if** $s^Ty > 0$, keep $(s, y)$ among the last $m$ pairs',
  on: ['update', 'skip'],
};
const NO_PAIRS: Line = { text: 'begin with no pairs', on: 'restart' };
const RESCALING = ', where $M$ undoes the columns’ units';
const firstEstimate = (spec: Spec): Line => ({
  text: hasRawColumns(spec) ? `$C ← γM$${RESCALING}` : '$C ← γI$, which stands for $B^{-1}$',
  on: 'restart',
});
const MULTIPLY: Line = { text: '  $d ← -C ∇f(x)$', on: ['model', 'direction'] };

const measured = ({ s, y }: Secant): string =>
  `The step $s$ = ${point(s)} changed the gradient by $y$ = ${point(y)}`;

const shared: Script['say'] = {
  model: sayModel('the estimated Hessian', 'B'),
  direction: ({ direction, slope }: Direction) =>
    `The model suggests $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`,
  update: (pair: Secant) => `${measured(pair)}. The update makes $Bs = y$.`,
  skip: (pair: Secant) =>
    `${measured(pair)}. As $s^Ty$ = ${num(pair.sy)} shows no upward curvature, the update is skipped.`,
  restart: ({ reason }: { reason: string }) =>
    `${reason === 'uphill' ? 'The estimate points uphill' : 'The search found no lower point'}, so the method forgets what it has learned.`,
};

const limited: Script['say'] = {
  ...shared,
  update: (pair: Secant) =>
    `${measured(pair)}. As $s^Ty$ = ${num(pair.sy)} is positive, the pair is stored.`,
  'first-loop': ({ pair, alpha, direction }: LoopStage & { alpha: number }) =>
    `First loop, pair ${pair + 1}: taking away $α$ = ${num(alpha)} times its $y$ leaves $d$ = ${point(direction)}.`,
  scaling: ({ gamma, direction }: LoopStage & { gamma: number }) =>
    `The guess $γ$ = ${num(gamma)} stands in for the curvature that no pair explains, and $d$ becomes ${point(direction)}.`,
  'second-loop': ({ pair, beta, direction }: LoopStage & { beta: number }) =>
    `Second loop, pair ${pair + 1}: with $β$ = ${num(beta)}, adding $α - β$ times its $s$ gives $d$ = ${point(direction)}.`,
};

export const broyden: Script = {
  source: 'methods/quasi_newton/broyden.cpp',
  lines: (spec) => [
    firstEstimate(spec),
    UNTIL_FLAT,
    MULTIPLY,
    { text: '  **if** $d$ points uphill, begin again', on: (event) => event.reason === 'uphill' },
    ...SEARCH,
    { text: spec.method.symmetric ? '  $v ← s - Cy$' : '  $v ← C^Ts$', on: ['update', 'skip'] },
    { text: '  **if** $v^Ty ≠ 0$ **then** $C ← C + (s - Cy)v^T / v^Ty$', on: ['update', 'skip'] },
    MOVE,
  ],
  say: {
    ...shared,
    skip: (pair: Secant) =>
      `${measured(pair)}. The update would divide by almost zero, so it is skipped.`,
  },
};

export const bfgs: Script = {
  source: 'methods/quasi_newton/bfgs.cpp',
  lines: (spec) => [
    firstEstimate(spec),
    UNTIL_FLAT,
    MULTIPLY,
    ...SEARCH,
    { text: '  **if** $s^Ty > 0$, with $ρ = 1/s^Ty$', on: ['update', 'skip'] },
    { text: '    $C ← (I - ρsy^T) C (I - ρys^T) + ρss^T$', on: 'update' },
    MOVE,
  ],
  say: shared,
};

export const lBfgs: Script = {
  source: 'methods/quasi_newton/l_bfgs.cpp',
  lines: (spec) => [
    NO_PAIRS,
    UNTIL_FLAT,
    { text: '  $d ← -∇f(x)$', on: 'model' },
    { text: '  **for** each pair $i$, newest first' },
    { text: '    $α_i ← s_i^Td / s_i^Ty_i$,  $d ← d - α_iy_i$', on: 'first-loop' },
    { text: hasRawColumns(spec) ? `  $d ← γMd$${RESCALING}` : '  $d ← γd$', on: 'scaling' },
    { text: '  **for** each pair $i$, oldest first' },
    { text: '    $β ← y_i^Td / s_i^Ty_i$,  $d ← d + (α_i - β)s_i$', on: 'second-loop' },
    { text: '  search along $d$:', on: 'direction' },
    ...SEARCH,
    REMEMBER,
    MOVE,
  ],
  say: limited,
};

export const lBfgsB: Script = {
  source: 'methods/quasi_newton/l_bfgs_b.cpp',
  lines: [
    NO_PAIRS,
    { text: '**repeat until** the projected gradient is at most $ε$', on: isStart },
    { text: '  build the model from the pairs', on: 'model' },
    { text: '  follow $-∇f(x)$, bending at each wall', on: 'breakpoint' },
    { text: '  $x^c ←$ the model’s first minimum on that path', on: 'cauchy-point' },
    {
      text: '  $z ←$ its minimum in the variables free at $x^c$',
      on: ['first-loop', 'scaling', 'second-loop', 'subspace-step'],
    },
    { text: '  $d ← P(z) - x$, where $P$ projects onto the box', on: 'direction' },
    ...SEARCH,
    REMEMBER,
    MOVE,
  ],
  say: {
    ...limited,
    breakpoint: ({ variable, x }: { variable: number; x: number[] }, { scene }) =>
      `At ${point(x)}, ${variableName(scene, variable)} reaches its bound, and the path bends along the wall.`,
    'cauchy-point': ({ x }: { x: number[] }) =>
      `Along the path, the model stops falling at the Cauchy point ${point(x)}.`,
    'subspace-step'({ free, x }: SubspaceStep) {
      const count = free.filter(Boolean).length;
      return count === 0
        ? `Every variable is on a bound, so the search aims at the Cauchy point ${point(x)}.`
        : `Minimizing the model in the ${counted(count, 'free variable')}, and keeping to the box, leads to ${point(x)}.`;
    },
  },
};

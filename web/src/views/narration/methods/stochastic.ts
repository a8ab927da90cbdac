// The methods that step on part of the data, or on a subgradient, and so promise no descent.

import { digitsToTell, num, point } from '../../../base/text/numbers';
import { keptBatches } from '../../../scene/trace';
import {
  STANDARDIZE,
  UNTIL_FLAT,
  isModel,
  isMove,
  isRestart,
  isStart,
  unitsOr,
  using,
  varied,
  without,
  type Form,
  type Line,
  type Say,
  type Script,
  type Sentences,
  type Source,
} from '../common/script';
import { RESTART_CAUSES, change } from '../common/sentences';

const UNTIL_OPTIMAL: Line = { text: '**repeat until** $x$ passes the test', on: isStart };
const KEEP_BEST: Line = { text: '  keep $x$ if $f(x)$ is the lowest so far', on: isMove };
export const EACH_BATCH: Line = {
  text: '  **for** each batch $S$ of the shuffled cases',
  on: isMove,
};

export const EPOCH_CONTROLLER: Source = {
  file: 'methods/stochastic/epoch_size_controller.cpp',
  when: using('epoch-size-control'),
};

/** What follows a pass, if the step size with this letter is adapted. */
export function adaptLines(size: string): Line[] {
  const heuristic = 'epoch-size-control';
  return [
    { text: `  raise $${size}$ if $f$ fell, and otherwise lower it`, on: isMove, heuristic },
    { text: '  undo the pass if it doubled $f$', on: isRestart('overshot'), heuristic },
  ];
}

function scheduleText({ options }: Form, round: string): string {
  return options.step?.name === 'fixed'
    ? '  $t ←$ the fixed step size'
    : `  $t ← t_1 / k^q$ in ${round} $k$`;
}

function passLines(form: Form, slope: string): Line[] {
  const { problem } = form.spec;
  const isSum = isModel(form.spec, 'curve') || ('X' in problem && problem.reduction === 'sum');
  return [
    STANDARDIZE,
    slope === 'gradient' ? UNTIL_FLAT : UNTIL_OPTIMAL,
    ...(form.options.step ? [{ text: scheduleText(form, 'pass') }] : []),
    EACH_BATCH,
    { text: `    $g ←${isSum ? ' n ×' : ''}$ mean ${slope} of the $f_i$ in $S$`, on: 'batch' },
    { text: `    $x ← x - t${unitsOr(form)}g$`, on: 'batch' },
    ...adaptLines('t'),
  ];
}

function subgradientLines(form: Form): Line[] {
  const length = form.uses('standardization') ? 'g^TMg' : '‖g‖^2';
  return [
    STANDARDIZE,
    UNTIL_OPTIMAL,
    varied(
      form,
      { text: '  $g ←$ a subgradient of $f$ at $x$', on: 'subgradient' },
      { 'shortest-subgradient': '  $g ←$ the shortest subgradient of $f$ at $x$' },
    ),
    varied(
      form,
      { text: scheduleText(form, 'iteration'), on: 'subgradient' },
      { 'target-level': `  $t ← (f(x) -$ a level below the best$)/${length}$` },
    ),
    { text: `  $x ← x - t${unitsOr(form)}g$`, on: isMove },
    KEEP_BEST,
  ];
}

export const sayBatch: Say<'batch'> = ({ rows, gradient, x, f }, { before, events }) => {
  const cases = rows.length === 1 ? `Case ${Number(rows[0]) + 1}` : `A batch of ${rows.length}`;
  const moves = `${cases} gives $g$ = ${point(gradient)} and moves $x$ to ${point(x)}`;
  return f === undefined
    ? `${moves}.`
    : `${moves}; over all cases, ${change(keptBatches(events).at(-2)?.f ?? before.f, f)}.`;
};

export const OVERSHOT = `${RESTART_CAUSES.overshot}, so it is undone and tried again with shorter steps.`;

function sayIterate(round: string): Say<'iterate'> {
  return ({ iteration, x, f, best }, { before }) => {
    if (iteration === 0) return `The run starts at $x$ = ${point(x)}, where $f$ = ${num(f)}.`;
    const record =
      best === undefined
        ? ''
        : best === f
          ? ', the best so far'
          : `; the best is still ${num(best, Math.min(5, digitsToTell(best, f)))}`;
    return `${round} ${iteration} ends at $x$ = ${point(x)}, and ${change(before.f, f)}${record}.`;
  };
}

const sayPasses: Sentences = {
  batch: sayBatch,
  restart: () => OVERSHOT,
  iterate: sayIterate('Pass'),
};

const saySubgradient: Say<'subgradient'> = ({ subgradient, size, step }, { uses }) =>
  `The subgradient $g$ = ${point(subgradient)}${uses('standardization') ? ', rescaled by $M$,' : ''} and $t$ = ${num(size)} give the step ${point(step)}.`;

const [SGD, SUBGRADIENT] = ['methods/stochastic/sgd.cpp', 'methods/stochastic/subgradient.cpp'];
const TARGET_LEVEL: Source = {
  file: 'methods/stochastic/target_level.hpp',
  when: using('target-level'),
};

export const sgd: Script = {
  source: [{ file: SGD, when: without('epoch-size-control') }, EPOCH_CONTROLLER],
  lines: (form) => passLines(form, 'gradient'),
  say: sayPasses,
};

export const subgradient: Script = {
  source: [SUBGRADIENT, TARGET_LEVEL],
  lines: subgradientLines,
  say: { subgradient: saySubgradient, iterate: sayIterate('Step') },
};

/** A curve is one case, unless the spec itself gives a batch size. */
const usesBatches = ({ spec }: Form): boolean =>
  'X' in spec.problem || (isModel(spec, 'curve') && spec.method.batch !== undefined);

export const stochasticSubgradient: Script = {
  source: [
    { file: SGD, when: (form) => usesBatches(form) && !form.uses('epoch-size-control') },
    EPOCH_CONTROLLER,
    { file: SUBGRADIENT, when: (form) => !usesBatches(form) },
    TARGET_LEVEL,
  ],
  lines: (form) =>
    usesBatches(form) ? [...passLines(form, 'subgradient'), KEEP_BEST] : subgradientLines(form),
  say: { ...sayPasses, subgradient: saySubgradient },
};

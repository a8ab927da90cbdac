// The methods that step on part of the data, or on a subgradient, and so promise no descent.

import { digitsToTell, num, point } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import type { BatchUpdate, Iterate, SubgradientStep } from '../../../engine/types/events';
import { UNTIL_FLAT, isMove, isStart, type Line, type Moment, type Script } from '../common/script';
import { change } from '../common/sentences';

const UNTIL_OPTIMAL: Line = { text: '**repeat until** $x$ passes the test', on: isStart };
const KEEP_BEST: Line = { text: '  keep $x$ if $f(x)$ is the lowest so far', on: isMove };
export const EACH_BATCH = '**for** each batch $S$ of the shuffled cases';
export const ADAPT_SIZE = 'lengthen the steps if $f$ fell, else shorten them';

function scheduleLine({ method }: Spec, otherwise?: string): Line[] {
  const rule = method.step?.name === 'fixed' ? 'the fixed step size' : '$t_1 / k^q$';
  const text = method.step ? rule : otherwise;
  return text ? [{ text: `  $t ←$ ${text}`, on: 'subgradient' }] : [];
}

/** Without a step rule, a model's steps are taken as if its columns were standardized. */
function stepText({ method, problem }: Spec): string {
  return `$x ← x - tg$${method.step || !('X' in problem) ? '' : ', in standard units'}`;
}

function passLines(spec: Spec, slope: string): Line[] {
  return [
    slope === 'gradient' ? UNTIL_FLAT : UNTIL_OPTIMAL,
    ...scheduleLine(spec),
    { text: `  ${EACH_BATCH}`, on: isMove },
    { text: `    $g ←$ mean ${slope} of the $f_i$ in $S$`, on: 'batch' },
    { text: `    ${stepText(spec)}`, on: 'batch' },
    ...(spec.method.step
      ? []
      : [{ text: `  ${ADAPT_SIZE}`, on: ['iterate', 'restart'] } satisfies Line]),
  ];
}

function subgradientLines(spec: Spec): Line[] {
  return [
    UNTIL_OPTIMAL,
    { text: '  $g ←$ a subgradient of $f$ at $x$', on: 'subgradient' },
    ...scheduleLine(spec, '$(f(x) -$ a level below the best$)/‖g‖^2$'),
    { text: `  ${stepText(spec)}`, on: isMove },
    KEEP_BEST,
  ];
}

export function sayBatch(
  { rows, gradient, x, f }: BatchUpdate,
  { before, events }: Moment,
): string {
  const cases = rows.length === 1 ? `Case ${Number(rows[0]) + 1}` : `A batch of ${rows.length}`;
  const moves = `${cases} gives $g$ = ${point(gradient)} and moves $x$ to ${point(x)}`;
  const earlier = events.filter(({ kind }) => kind === 'batch' || kind === 'restart').at(-2);
  return f === undefined
    ? `${moves}.`
    : `${moves}; over all cases, ${change(earlier?.f ?? before.f, f)}.`;
}

export const sayOvershot = (): string =>
  'That pass more than doubled $f$, so it is undone and tried again with shorter steps.';

function sayIterate(round: string) {
  return ({ iteration, x, f, best }: Iterate, { before }: Moment): string => {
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

const saySubgradient = ({ subgradient, size, step }: SubgradientStep): string =>
  `The subgradient $g$ = ${point(subgradient)} and $t$ = ${num(size)} give the step ${point(step)}.`;

export const sgd: Script = {
  source: 'methods/stochastic/sgd.cpp',
  lines: (spec) => passLines(spec, 'gradient'),
  say: { batch: sayBatch, restart: sayOvershot, iterate: sayIterate('Pass') },
};

export const subgradient: Script = {
  source: ['methods/stochastic/subgradient.cpp', 'methods/stochastic/target_level.hpp'],
  lines: subgradientLines,
  say: { subgradient: saySubgradient, iterate: sayIterate('Step') },
};

export const stochasticSubgradient: Script = {
  source: 'methods/stochastic/sgd.cpp',
  lines: (spec) =>
    'X' in spec.problem ? [...passLines(spec, 'subgradient'), KEEP_BEST] : subgradientLines(spec),
  say: { ...sgd.say, subgradient: saySubgradient },
};

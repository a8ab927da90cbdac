// The step rules that look no further than the next point.

import { num } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { isAccepted, isRejected, type Script } from '../common/script';
import { change } from '../common/sentences';

function sayBlindStep({ step, f }: EventOf<'trial'>): string {
  if (Number.isNaN(f))
    return `The step $t$ = ${num(step)} leaves the domain of $f$, so it is halved.`;
  return `The rule gives $t$ = ${num(step)}, without asking what that does to $f$.`;
}

export const fixed: Script = {
  source: 'steps/fixed.cpp',
  lines: [{ text: '$t ←$ the fixed step size', on: 'trial' }],
  say: { trial: sayBlindStep },
};

export const decay: Script = {
  source: 'steps/decay.cpp',
  lines: [{ text: '$t ← t_1 / k^q$ in iteration $k$', on: 'trial' }],
  say: { trial: sayBlindStep },
};

export const boldDriver: Script = {
  source: 'steps/bold_driver.cpp',
  lines: [
    { text: '**while** $f(x + td) ≥ f(x)$', on: 'trial' },
    { text: '  cut $t$', on: isRejected },
    { text: 'plan a slightly larger $t$ for the next iteration', on: isAccepted },
  ],
  say: {
    trial: ({ step, f, accepted }, { before }) =>
      accepted
        ? `With $t$ = ${num(step)}, ${change(before.f, f)}: a gain, so the next step will be longer.`
        : `With $t$ = ${num(step)}, $f$ would go from ${num(before.f)} to ${num(f)}: no gain, so the step is undone and cut.`,
  },
};

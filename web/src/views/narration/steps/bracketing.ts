// The step rules that close a bracket around the step that they want.

import { digitsToTell, num } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { ofKind } from '../../../scene/trace';
import { isRejected, varied, type Form, type Line, type Script } from '../common/script';

function sayBracket({ low, high }: EventOf<'bracket'>): string {
  const digits = digitsToTell(low, high);
  return `A good step must lie between ${num(low, digits)} and ${num(high, digits)}.`;
}

function firstTrial(form: Form): Line {
  const text = form.options.step?.initial === undefined ? '$t ← 1$' : '$t ← t_0$';
  const estimate = '$t ←$ an estimate from the last step’s change in curvature';
  return varied(
    form,
    { text },
    {
      'predicted-first-trial': form.spec.problem.bounds
        ? `${estimate}, or 1 within bounds`
        : estimate,
      'first-trial-from-last-decrease':
        '$t ←$ the step that promises the same decrease as the last',
    },
  );
}

export const doubling: Script = {
  source: 'steps/doubling.cpp',
  lines: (form) => [
    firstTrial(form),
    {
      text: 'double $t$ until $φ(t)$ stops falling',
      on: (event) => event.kind === 'trial' && event.slope === undefined,
    },
    { text: '**repeat until** $φ′(t)$ is nearly 0' },
    { text: '  close the bracket on the minimum', on: 'bracket' },
    {
      text: '  $t ←$ the middle of the bracket',
      on: (event) => event.kind === 'trial' && event.slope !== undefined,
    },
  ],
  say: {
    bracket: sayBracket,
    trial({ step, f, slope, accepted }, { before, events }) {
      const at = `At $t$ = ${num(step, 4)}`;
      if (Number.isNaN(f)) return `${at}, $f$ is undefined, so the minimum is nearer.`;
      if (slope === undefined) {
        const last = ofKind(events, 'trial').at(-2)?.f ?? before.f;
        const verdict = accepted
          ? 'the search can go no further'
          : f < last
            ? 'still falling, so $t$ doubles'
            : 'no lower than before, so the minimum has been passed';
        return `${at}, $φ(t)$ = ${num(f, digitsToTell(f, last))}: ${verdict}.`;
      }
      const verdict = accepted
        ? 'flat enough to accept'
        : `so the minimum is to the ${slope < 0 ? 'right' : 'left'}`;
      return `${at} the slope is ${num(slope)}, ${verdict}.`;
    },
  },
};

export const moreThuente: Script = {
  source: 'steps/more_thuente.cpp',
  lines: (form) => [
    firstTrial(form),
    { text: '**while** $t$ fails a Wolfe condition', on: 'trial' },
    { text: '  update the bracket', on: 'bracket' },
    { text: '  $t ←$ the minimizer of a fitted cubic', on: isRejected },
  ],
  say: {
    bracket: sayBracket,
    trial({ step, f, slope = NaN, bound = NaN, accepted }) {
      const at = `At $t$ = ${num(step)}`;
      if (Number.isNaN(slope)) return `${at}, $f$ is undefined, so the search steps back.`;
      if (accepted)
        return `${at}, $f$ has fallen to ${num(f)} and the slope is ${num(slope)}: accepted.`;
      const digits = digitsToTell(f, bound);
      if (f > bound)
        return `${at}, $φ(t)$ = ${num(f, digits)} is above the Armijo line at ${num(bound, digits)}: too long.`;
      return `${at}, $f$ has fallen enough, but the slope ${num(slope)} is too steep: too ${slope < 0 ? 'short' : 'long'}.`;
    },
  },
};

import { digitsToTell, num, point } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import type { Sentences } from './script';

/** "$f$ falls from 55 to 39.4", with enough digits to show it. */
export function change(from: number, to: number): string {
  const digits = digitsToTell(from, to);
  if (from === to) return `$f$ stays at ${num(to)}`;
  const verb = to < from ? 'falls' : 'rises';
  if (digits > 5) return `$f$ ${verb} by ${num(Math.abs(to - from), 2)} to ${num(to, 5)}`;
  return `$f$ ${verb} from ${num(from, digits)} to ${num(to, digits)}`;
}

/** Why a method forgets its earlier steps. */
export const RESTART_CAUSES: Record<EventOf<'restart'>['reason'], string> = {
  scheduled: 'A restart is due',
  'negative-beta': 'The formula gives a negative or undefined $β$',
  uphill: 'The direction does not lead downhill',
  overshot: 'That pass more than doubled $f$',
  'search-failed': 'The line search found no lower point',
  rounding: 'Rounding has made the updated residual drift from $-∇f$',
  undefined: 'The look-ahead point is outside the domain of $f$',
  'the momentum points uphill': 'The step points back against the momentum',
  'gauss-newton': 'The search along the gradient found no lower point',
};

/** What is said of an event when neither the method nor the step rule has its own words. */
export const commonSentences: Sentences = {
  iterate: ({ iteration, x, f }, { before }) =>
    iteration === 0
      ? `The run starts at $x$ = ${point(x)}, where $f$ = ${num(f)}.`
      : `Iteration ${iteration} moves to $x$ = ${point(x)}, and ${change(before.f, f)}.`,

  direction: ({ direction, slope }) =>
    `The direction is $d$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`,

  trial: ({ step, f, accepted }) =>
    Number.isNaN(f)
      ? `The step $t$ = ${num(step)} leaves the domain of $f$, so the search steps back.`
      : `The step $t$ = ${num(step)} gives $f$ = ${num(f)} and is ${accepted ? 'accepted' : 'rejected'}.`,
};

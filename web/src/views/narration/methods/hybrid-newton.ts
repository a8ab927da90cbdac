import { counted } from '../../../base/text/numbers';
import type { EventKind, KnownEvent } from '../../../engine/types/events';
import { ofKind } from '../../../scene/trace';
import {
  STEP_RULE,
  UNTIL_FLAT,
  isStart,
  varied,
  type EventTest,
  type Form,
  type Line,
  type Script,
} from '../common/script';
import { backtracking } from '../steps/backtracking';
import { gradientDescent } from './gradient-descent';
import { sayModel } from './model';
import { CAP_SOURCE, capLine, sayNewtonDirection, sayRepair, sayUncheckedStep } from './newton';

/** Newton's steps begin sooner than planned if a gradient step stalls. */
const isEarly = (events: readonly KnownEvent[], { options }: Form): boolean =>
  (events[0]?.iteration ?? 0) <= Number(options.gradientSteps) &&
  ofKind(events, 'switch', 'repair', 'model').length === 0;

const isSafeguarded = ({ options }: Form): boolean => options.safeguard === true;

export const hybridNewton: Script = {
  source: [
    'methods/second_order/hybrid_newton.cpp',
    { file: 'methods/second_order/newton.cpp', when: (form) => !isSafeguarded(form) },
    { file: 'methods/second_order/modified_newton.cpp', when: isSafeguarded },
    CAP_SOURCE,
    { file: 'steps/backtracking.cpp', when: isSafeguarded },
  ],
  usesStepRule: isEarly,

  lines(form) {
    const when =
      (early: boolean, kind: EventKind): EventTest =>
      (event, events) =>
        event.kind === kind && !isStart(event) && isEarly(events, form) === early;
    const safeguard = (line: Line): Line[] =>
      isSafeguarded(form) ? [varied(form, line, { 'newton-safeguard': line.text })] : [];
    return [
      { text: `**repeat** ${counted(Number(form.options.gradientSteps), 'time')}`, on: isStart },
      { text: '  $d ← -∇f(x)$', on: when(true, 'direction') },
      { text: `  ${STEP_RULE}` },
      { text: '  $x ← x + td$', on: when(true, 'iterate') },
      { text: UNTIL_FLAT.text, on: 'switch' },
      { text: '  $H ← ∇^2f(x)$', on: 'model' },
      ...safeguard({ text: '  replace each eigenvalue $λ$ by $|λ|$', on: 'repair' }),
      { ...capLine('λ'), on: 'repair' },
      { text: '  solve $Hd = -∇f(x)$', on: when(false, 'direction') },
      ...safeguard({ text: '  find $t$ by backtracking', on: when(false, 'trial') }),
      isSafeguarded(form)
        ? { text: '  $x ← x + td$', on: when(false, 'iterate') }
        : {
            text: '  $x ← x + d$',
            on: (...at) => when(false, 'trial')(...at) || when(false, 'iterate')(...at),
          },
    ];
  },

  say: {
    switch: ({ iteration }) =>
      `After ${counted(iteration - 1, 'gradient step')}, Newton’s method takes over.`,
    repair: sayRepair,
    model: sayModel('the curvature', 'H'),
    direction: (event, moment) =>
      (isEarly(moment.events, moment) ? gradientDescent.say.direction : sayNewtonDirection)(event),
    trial: (event, moment) =>
      isSafeguarded(moment) ? backtracking.say.trial(event) : sayUncheckedStep(event, moment),
  },
};

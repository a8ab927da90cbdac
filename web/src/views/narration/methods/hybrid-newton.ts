import { counted } from '../../../base/text/numbers';
import type { RunEvent, Spec } from '../../../engine/types/api';
import type { Direction, Trial } from '../../../engine/types/events';
import { STEP_RULE, UNTIL_FLAT, isMove, type Moment, type Script } from '../common/script';
import { backtracking } from '../steps/backtracking';
import { gradientDescent } from './gradient-descent';
import { sayModel } from './model';
import { sayNewtonDirection, sayRepair, sayUncheckedStep } from './newton';

const isEarly = (event: RunEvent, { method }: Spec): boolean =>
  event.iteration <= Number(method.gradientSteps);

export const hybridNewton: Script = {
  source: 'methods/second_order/hybrid_newton.cpp',
  usesStepRule: isEarly,

  lines(spec) {
    const { gradientSteps, safeguard } = spec.method;
    const when =
      (early: boolean, kind: string) =>
      (event: RunEvent): boolean =>
        isEarly(event, spec) === early && event.kind === kind;
    return [
      { text: `**repeat** ${counted(Number(gradientSteps), 'time')}`, on: UNTIL_FLAT.on },
      { text: '  $d ← -∇f(x)$', on: when(true, 'direction') },
      { text: `  ${STEP_RULE}` },
      { text: '  $x ← x + td$', on: (event) => isMove(event) && isEarly(event, spec) },
      { text: UNTIL_FLAT.text, on: 'switch' },
      {
        text: `  $H ← ∇^2f(x)$${safeguard ? ', made positive definite' : ''}`,
        on: ['repair', 'model'],
      },
      { text: '  solve $Hd = -∇f(x)$', on: when(false, 'direction') },
      { text: safeguard ? '  find $t$ by backtracking' : '  $t ← 1$', on: when(false, 'trial') },
      { text: '  $x ← x + td$', on: when(false, 'iterate') },
    ];
  },

  say: {
    switch: ({ iteration }: RunEvent) =>
      `After ${counted(iteration - 1, 'gradient step')}, Newton’s method takes over.`,
    repair: sayRepair,
    model: sayModel('the curvature', 'H'),
    direction(event: Direction, moment: Moment) {
      const isNewton = moment.events.some(({ kind }) => kind === 'model');
      const say = isNewton ? sayNewtonDirection : gradientDescent.say.direction;
      return say?.(event as never, moment) ?? '';
    },
    trial(event: Trial, moment: Moment) {
      const say = event.bound === undefined ? sayUncheckedStep : backtracking.say.trial;
      return say?.(event as never, moment) ?? '';
    },
  },
};

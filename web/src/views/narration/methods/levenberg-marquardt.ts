import { num } from '../../../base/text/numbers';
import type { Spec } from '../../../engine/types/api';
import type { Model, Trial } from '../../../engine/types/events';
import { UNTIL_FLAT, isAccepted, isMove, isRejected, type Script } from '../common/script';
import { sayModel } from './model';
import { MEASURE, sayHessian } from './newton';

const fitsCurve = ({ problem }: Spec): boolean => 'model' in problem && problem.model === 'curve';

function sayTrial(trial: Trial & { damping: number; predicted: number; ratio: number }): string {
  const { damping, step, predicted, ratio, accepted } = trial;
  const proposal = `With $μ$ = ${num(damping)} the step has length ${num(step)}`;
  if (Number.isNaN(ratio)) return `${proposal} and shows no gain, so $μ$ rises.`;
  const verdict = accepted ? 'it is accepted' : 'it is rejected, and $μ$ rises';
  return `${proposal} and delivers $ρ$ = ${num(ratio)} of the predicted gain ${num(predicted)}: ${verdict}.`;
}

export const levenbergMarquardt: Script = {
  source: 'methods/second_order/levenberg_marquardt.cpp',
  lines: (spec) => [
    UNTIL_FLAT,
    fitsCurve(spec) ? { text: '  $r ←$ residuals,  $J ←$ their Jacobian', on: 'model' } : MEASURE,
    { text: '  **repeat until** $ρ > 10^{-4}$' },
    {
      text: fitsCurve(spec) ? '    solve $(J^TJ + μD^2)s = -J^Tr$' : '    solve $(H + μI)s = -g$',
      on: ['trial', 'underdamped'],
    },
    { text: '    $ρ ←$ actual gain / predicted gain', on: 'trial' },
    {
      text: '    on failure, raise $μ$, faster each time',
      on: (event) => isRejected(event) || event.kind === 'underdamped',
    },
    { text: '  $μ ← μ max(1/3, 1 - (2ρ - 1)^3)$', on: isAccepted },
    { text: '  $x ← x + s$', on: isMove },
  ],
  say: {
    model: (event: Model, { run }) =>
      (fitsCurve(run.spec) ? sayModel('Gauss-Newton’s matrix', '2J^TJ') : sayHessian)(event),
    underdamped: ({ damping }: { damping: number }) =>
      `With $μ$ = ${num(damping)} the damped matrix is not positive definite, so $μ$ rises.`,
    trial: sayTrial,
  },
};

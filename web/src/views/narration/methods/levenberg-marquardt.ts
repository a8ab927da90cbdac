import { num } from '../../../base/text/numbers';
import type { KnownEvent } from '../../../engine/types/events';
import {
  UNTIL_FLAT,
  isAccepted,
  isModel,
  isMove,
  isRejected,
  using,
  varied,
  without,
  type Form,
  type Line,
  type Say,
  type Script,
} from '../common/script';
import { sayModel } from './model';
import { MEASURE, sayHessian } from './newton';

const isFailure = (event: KnownEvent): boolean => isRejected(event) || event.kind === 'underdamped';

/** What the textbook's rule does to μ after a trial. */
function ratioTest(event: KnownEvent): 'is quadrupled' | 'is halved' | 'stays' {
  const ratio = event.kind === 'trial' ? (event.ratio ?? NaN) : NaN;
  if (isFailure(event) || ratio < 0.25) return 'is quadrupled';
  return ratio > 0.75 ? 'is halved' : 'stays';
}

const LINEARIZE: Line[] = [
  { text: '  $r ←$ residuals,  $J ←$ their Jacobian', on: 'model' },
  { text: '  $D_{jj} ←$ the length of column $j$ of $J$', on: 'model' },
  {
    text: '  $D_{jj} ← max(D_{jj}, ‖r‖/max(1, |x_j|))$',
    on: 'model',
    heuristic: 'parameter-scale-floor',
  },
];

const WITHIN_BOUNDS: Line = {
  text: '    hold each variable that meets its bound, and solve again',
  on: 'trial',
};

const BY_RATIO_TEST: Line[] = [
  {
    text: '    **if** $ρ < ¼$ **then** $μ ← 4μ$',
    on: (event) => ratioTest(event) === 'is quadrupled',
  },
  {
    text: '    **if** $ρ > ¾$ **then** $μ ← μ/2$',
    on: (event) => ratioTest(event) === 'is halved',
  },
];

const BY_NIELSEN: Line[] = [
  {
    text: '    on failure, multiply $μ$ by 2, then 4, 8, …',
    on: isFailure,
    heuristic: 'nielsen-damping',
  },
  { text: '  $μ ← μ max(1/3, 1 - (2ρ - 1)^3)$', on: isAccepted, heuristic: 'nielsen-damping' },
];

function lines(form: Form): Line[] {
  const fitsCurve = isModel(form.spec, 'curve');
  const first = form.spec.method.damping === undefined ? '$μ ← 0.01$' : '$μ ← μ_0$';
  return [
    varied(
      form,
      { text: first },
      { 'scaled-first-damping': '$μ ←$ a thousandth of the curvature' },
    ),
    UNTIL_FLAT,
    ...(fitsCurve ? LINEARIZE : [MEASURE]),
    { text: '  lower $μ$ if its step is too short to change $f$', heuristic: 'damping-limit' },
    varied(
      form,
      { text: '  **repeat until** $ρ > 0.1$' },
      { 'nielsen-damping': '  **repeat until** $ρ > 10^{-4}$' },
    ),
    {
      text: fitsCurve ? '    solve $(J^TJ + μD^2)s = -J^Tr$' : '    solve $(H + μI)s = -g$',
      on: ['trial', 'underdamped'],
    },
    ...(form.spec.problem.bounds ? [WITHIN_BOUNDS] : []),
    {
      text: '    after 50 iterations, bend $s$ to follow the residuals',
      heuristic: 'geodesic-acceleration',
    },
    { text: '    $ρ ←$ actual gain / predicted gain', on: 'trial' },
    ...(form.uses('nielsen-damping') ? BY_NIELSEN : BY_RATIO_TEST),
    { text: '  $x ← x + s$', on: isMove },
  ];
}

/** What happens to μ after a trial. Nielsen's factor passes 1 at ρ = ½. */
function dampingChange(event: KnownEvent, { uses }: Form): string {
  if (!uses('nielsen-damping')) return ratioTest(event);
  return event.kind === 'trial' && event.accepted && Number(event.ratio) > 0.5 ? 'falls' : 'rises';
}

const sayTrial: Say<'trial'> = (trial, moment) => {
  const { damping = NaN, step, predicted = NaN, ratio = NaN, accepted } = trial;
  const proposal = `With $μ$ = ${num(damping)} the step has length ${num(step)}`;
  const next = `$μ$ ${dampingChange(trial, moment)}`;
  if (Number.isNaN(ratio)) return `${proposal} and shows no gain, so ${next}.`;
  return `${proposal} and delivers $ρ$ = ${num(ratio)} of the predicted gain ${num(predicted)}: it is ${accepted ? 'accepted' : 'rejected'}, and ${next}.`;
};

const FILE = 'methods/second_order/levenberg_marquardt.cpp';

export const levenbergMarquardt: Script = {
  source: [
    { file: FILE, when: without('nielsen-damping') },
    {
      file: FILE,
      only: ['TooLittleDamping', 'DampedTrial', 'gainRatio', 'levenbergMarquardt'],
      when: using('nielsen-damping'),
    },
    { file: 'methods/second_order/nielsen_damping.hpp', when: using('nielsen-damping') },
    'methods/second_order/damped_model.cpp',
  ],
  lines,
  say: {
    model: (event, { spec }) =>
      (isModel(spec, 'curve') ? sayModel('Gauss-Newton’s matrix', '2J^TJ') : sayHessian)(event),
    underdamped: (event, moment) =>
      `With $μ$ = ${num(event.damping)} the damped matrix is not positive definite, so $μ$ ${dampingChange(event, moment)}.`,
    trial: sayTrial,
  },
};

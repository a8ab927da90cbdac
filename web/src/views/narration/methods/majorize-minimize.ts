import { num } from '../../../base/text/numbers';
import { UNTIL_FLAT, isMove, type Form, type Line, type Script } from '../common/script';
import { sayModel } from './model';

const BY_CASES: Line[] = [
  { text: '$B ←$ the Hessian if every case curved its most' },
  UNTIL_FLAT,
  { text: '  $s(x + d) ← f(x) + ∇f(x)^Td + ½d^TBd$', on: 'model' },
  { text: '  $x ←$ the minimizer of $s$', on: isMove },
];

const BY_ROUND_BOWL: Line[] = [
  UNTIL_FLAT,
  { text: '  $s(x + d) ← f(x) + ∇f(x)^Td + ½L‖d‖^2$', on: 'model' },
  { text: '  an unknown $L$ doubles until $s ≥ f$ at the bottom of $s$', on: 'trial' },
  { text: '  $x ← x - ∇f(x)/L$', on: isMove },
  { text: '  $L ← L/2$', on: isMove, heuristic: 'decreasing-curvature' },
];

const boundsEachCase = ({ spec, options }: Form): boolean =>
  'X' in spec.problem && options.curvature === undefined;

const FILE = 'methods/proximal/majorize_minimize.cpp';

export const majorizeMinimize: Script = {
  source: [
    { file: FILE, only: ['Surrogate', 'boundEachCase'], when: boundsEachCase },
    {
      file: FILE,
      only: ['Surrogate', 'boundByLipschitzConstant'],
      when: (form) => !boundsEachCase(form),
    },
  ],
  lines: (form) => (boundsEachCase(form) ? BY_CASES : BY_ROUND_BOWL),
  say: {
    model: sayModel('the bound on the curvature', 'B'),
    trial: ({ step, f, accepted }) =>
      `With $L$ = ${num(1 / step)}, $f$ is ${num(f)} at the bottom of the bowl${accepted ? '' : ', which is not under the bowl, so $L$ doubles'}.`,
  },
};

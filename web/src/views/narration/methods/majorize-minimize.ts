import { num } from '../../../base/text/numbers';
import type { Trial } from '../../../engine/types/events';
import { UNTIL_FLAT, isMove, type Line, type Script } from '../common/script';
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
];

export const majorizeMinimize: Script = {
  source: 'methods/proximal/majorize_minimize.cpp',
  lines: ({ problem, method }) =>
    'X' in problem && method.curvature === undefined ? BY_CASES : BY_ROUND_BOWL,
  say: {
    model: sayModel('the bound on the curvature', 'B'),
    trial: ({ step, f, accepted }: Trial) =>
      `With $L$ = ${num(1 / step)}, $f$ is ${num(f)} at the bottom of the bowl${accepted ? '' : ', which is not under the bowl, so $L$ doubles'}.`,
  },
};

import { num, point } from '../../../base/text/numbers';
import { STEP_RULE, UNTIL_FLAT, isMove, type Script } from '../common/script';

export const gradientDescent = {
  source: 'methods/first_order/gradient_descent.cpp',
  lines: [
    UNTIL_FLAT,
    { text: '  $d ← -∇f(x)$', on: 'direction' },
    { text: `  ${STEP_RULE}` },
    { text: '  $x ← x + td$', on: isMove },
  ],
  say: {
    direction: ({ direction, slope }) =>
      `Straight downhill is $d = -∇f$ = ${point(direction)}, along which $f$ has slope ${num(slope)}.`,
  },
} satisfies Script;

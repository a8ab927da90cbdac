import { digitsToTell, num } from '../../../base/text/numbers';
import { isRejected, type Script } from '../common/script';

export const backtracking = {
  source: 'steps/backtracking.cpp',
  lines: [
    { text: '$t ← t_0$' },
    { text: '**while** $f(x + td) > f(x) + c_1t ∇f(x)^Td$', on: 'trial' },
    { text: '  $t ← βt$', on: isRejected },
  ],
  say: {
    trial({ step, f, bound = NaN, accepted }) {
      if (Number.isNaN(f)) return `At $t$ = ${num(step)}, $f$ is undefined, so the step shrinks.`;
      const digits = digitsToTell(f, bound);
      const [tried, line] = [
        `At $t$ = ${num(step)}, $φ(t)$ = ${num(f, digits)}`,
        num(bound, digits),
      ];
      if (accepted)
        return `${tried} is not above the Armijo line at ${line}, so the step is accepted.`;
      if (f <= bound) return `${tried} is level with $f(x)$ up to rounding, so the step shrinks.`;
      return `${tried} is above the Armijo line at ${line}, so the step shrinks.`;
    },
  },
} satisfies Script;

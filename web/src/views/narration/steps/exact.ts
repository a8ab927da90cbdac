import { num } from '../../../base/text/numbers';
import type { Script } from '../common/script';

export const exact: Script = {
  source: 'steps/exact.cpp',
  lines: [{ text: '$t ←$ the minimizer of $φ(t) = f(x + td)$', on: 'trial' }],
  say: {
    trial({ step, slope = NaN, accepted }) {
      if (accepted) return `At $t$ = ${num(step)} the slice has reached its lowest point.`;
      if (Number.isNaN(slope))
        return `At $t$ = ${num(step)}, $f$ is undefined, so the bottom is nearer.`;
      const verdict = slope < 0 ? 'still falling' : 'rising, so the bottom is nearer';
      return `At $t$ = ${num(step, 6)} the slope $φ′(t)$ is ${num(slope)}: the slice is ${verdict}.`;
    },
  },
};

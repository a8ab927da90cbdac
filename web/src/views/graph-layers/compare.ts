import type { Frame, Pixel } from '../../base/plot/frame';
import { area, type Mark } from '../../base/plot/marks';
import type { Samples } from '../parts/section';

/** Which side of a straight line the graph should keep to. */
export type Side = 'above' | 'below';

/** Shades between the graph and a line: green where the graph is on `side`, and red elsewhere. */
export function compareWithLine(
  frame: Frame,
  curve: Samples,
  lineAt: (x: number) => number,
  side: Side,
): { shading: Mark[]; worst?: [number, number] } {
  const sign = side === 'above' ? 1 : -1;
  const defined = curve.filter(([, f]) => Number.isFinite(f));
  const margin = ([x, f]: [number, number]): number => sign * (f - lineAt(x));
  const shade = (keep: (margin: number) => number, colour: string): Mark => {
    const edge = defined.map((at) => frame.at(at[0], lineAt(at[0]) + sign * keep(margin(at))));
    const base = defined.map(([x]): Pixel => frame.at(x, lineAt(x)));
    return area([...edge, ...base.toReversed()], { colour });
  };
  // On a straight stretch the two agree only up to rounding.
  const rounding = 1e-9 * Math.abs(frame.yDomain[1] - frame.yDomain[0]);
  const [worst] = defined
    .filter((at) => margin(at) < -rounding)
    .sort((a, b) => margin(a) - margin(b));
  return {
    shading: [
      shade((gap) => Math.max(0, gap), 'var(--good)'),
      shade((gap) => Math.min(0, gap), 'var(--bad)'),
    ],
    worst,
  };
}

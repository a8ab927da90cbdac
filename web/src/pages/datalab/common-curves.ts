// Models that labs often fit, each with starting values that are read off the data.

import { extent, type Interval } from '../../base/plot/frame';

/** The rough shape of y against x. */
interface Outline {
  xs: Interval;
  ys: Interval;
  width: number;
  /** y at the least and at the greatest x. */
  first: number;
  last: number;
  /** The x whose y is nearest to a level. */
  where(level: number): number;
}

/** A starting value, and the range of its slider if the usual one would not suit. */
export type Guess = [value: number, range?: Interval];

interface CommonCurve {
  formula(x: string): string;
  /** In the order of the parameters' first use. */
  start(outline: Outline): Guess[];
}

/** How far along the data y is halfway from its first value to its last. */
const halfway = ({ first, last, where }: Outline): number => where((first + last) / 2);

export const COMMON_CURVES: Record<string, CommonCurve> = {
  'Straight line': {
    formula: (x) => `a + b*${x}`,
    start: ({ xs, width, first, last }) => {
      const slope = (last - first) / width;
      return [[first - slope * xs[0]], [slope]];
    },
  },
  'Exponential growth or decay': {
    formula: (x) => `a*exp(k*${x})`,
    start: ({ xs, width, first, last }) => {
      const k = (last / first > 0 ? Math.log(last / first) : -3) / width;
      return [[first * Math.exp(-k * xs[0])], [k]];
    },
  },
  'Decay to a baseline': {
    formula: (x) => `a*exp(-${x}/tau) + c`,
    start: (outline) => {
      const { xs, width, first, last } = outline;
      const tau = (halfway(outline) - xs[0]) / Math.LN2 || width / 10;
      return [[(first - last) * Math.exp(xs[0] / tau)], [tau], [last, outline.ys]];
    },
  },
  'Power law': {
    formula: (x) => `a*${x}^p`,
    start: ({ xs, first, last }) => {
      const p = Math.log(last / first) / Math.log(xs[1] / xs[0]) || 1;
      return [[last / xs[1] ** p], [p]];
    },
  },
  'Saturation (Michaelis–Menten)': {
    formula: (x) => `Vmax*${x}/(Km + ${x})`,
    start: ({ last, where }) => [[last], [where(last / 2)]],
  },
  'Logistic step': {
    formula: (x) => `low + (high - low)/(1 + exp(-(${x} - middle)/width))`,
    start: (outline) => [
      [outline.first, outline.ys],
      [outline.last, outline.ys],
      [halfway(outline), outline.xs],
      [outline.width / 10],
    ],
  },
  'Gaussian peak': {
    formula: (x) => `height*exp(-0.5*((${x} - centre)/width)^2)`,
    start: ({ xs, ys, width, where }) => {
      const centre = where(ys[1]);
      return [[ys[1]], [centre, xs], [Math.abs(where(ys[1] / 2) - centre) || width / 10]];
    },
  },
};

export function outlineOf(x: Float64Array, y: Float64Array): Outline {
  const [xs, ys] = [extent(x), extent(y)];
  const nearest = (values: Float64Array, level: number): number =>
    values.reduce(
      (best, value, i) =>
        Math.abs(value - level) < Math.abs((values[best] ?? 0) - level) ? i : best,
      0,
    );
  return {
    xs,
    ys,
    width: xs[1] - xs[0],
    first: y[nearest(x, xs[0])] ?? 0,
    last: y[nearest(x, xs[1])] ?? 0,
    where: (level) => x[nearest(y, level)] ?? 0,
  };
}

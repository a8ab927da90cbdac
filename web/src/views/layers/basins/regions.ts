// How each outcome on a map of basins is named and coloured.

import { point } from '../../../base/text/numbers';
import type { BasinMap, Outcome } from '../../../engine/jobs/basins';

/** Whether a pixel is on the pattern that tells a region from its neighbours without colour. */
type Texture = (column: number, row: number) => boolean;

export interface Region {
  /** Its index among the map's outcomes. */
  index: number;
  outcome: Outcome;
  /** Empty for a failure, or one of many small basins. */
  letter: string;
  name: string;
  /** 0xRRGGBB. */
  hue: number;
  texture?: Texture;
  /** The share of the window that it covers, and its mean number of iterations. */
  share: number;
  iterations: number;
}

// Middle tones, laid thinly or thickly on the paper, so that one picture serves both themes.
const HUES = [
  0x1f78c8, 0xe0a010, 0x10a07a, 0xd0508c, 0x7a58d0, 0x20b0d0, 0x7ca820, 0xd85840, 0x9a7850,
];
const GREY = 0x787e88;

const dotted: Texture = (column, row) => row % 4 === 0 && (column + row / 2) % 4 === 0;
const rising: Texture = (column, row) => (column + row) % 6 === 0;
const falling: Texture = (column, row) => (column + 5 * row) % 6 === 0;

const WITHOUT_POINT: Record<string, { name: string; texture?: Texture }> = {
  converged: { name: 'converges elsewhere' },
  diverged: { name: 'diverges', texture: rising },
  'iteration-limit': { name: 'runs out of iterations', texture: (_, row) => row % 5 === 0 },
  stalled: { name: 'stalls', texture: (column) => column % 5 === 0 },
  'no-minimizer': { name: 'falls for ever', texture: (i, j) => rising(i, j) || falling(i, j) },
  'undefined-at-start': { name: '$f$ undefined', texture: falling },
};

const KINDS = ['minimum', 'unknown', 'saddle', 'maximum', undefined];

/** Only the largest basins are lettered and in the legend. The table has them all. */
const LETTERS = 'ABCDEFGHIJ';

/** Minima come first and from left to right, so they keep their hues from one method to another. */
export function regionsOf({ outcomes, outcome, iterations, request }: BasinMap): Region[] {
  const totals = outcomes.map(() => ({ starts: 0, iterations: 0 }));
  outcome.forEach((index, place) => {
    const total = totals[index] ?? { starts: 0, iterations: 0 };
    total.starts++;
    total.iterations += iterations[place] ?? 0;
  });
  // The last digits of an end point are those of whichever run found it first.
  const decimals = [request.x, request.y].map(([low, high]) => 3 - Math.log10(high - low));
  const short = (x: number[] = []): number[] =>
    x.map((value) => Number(value.toFixed(Math.round(Math.max(2, ...decimals)))));
  const byPlace = (a: number[], b: number[]): number =>
    a.map((value, i) => value - (b[i] ?? 0)).find((gap) => gap !== 0) ?? 0;

  const startsOf = (index: number): number => totals[index]?.starts ?? 0;
  const largest = outcomes
    .flatMap(({ x }, index) => (x ? [index] : []))
    .sort((a, b) => startsOf(b) - startsOf(a))
    .slice(0, LETTERS.length);
  const letters = [...LETTERS];

  return outcomes
    .map((each, index) => ({
      outcome: each,
      index,
      x: short(each.x),
      kind: KINDS.indexOf(each.point),
    }))
    .sort((a, b) => a.kind - b.kind || byPlace(a.x, b.x))
    .map(({ outcome: each, index, x }, rank) => {
      const { starts = 0, iterations: sum = 0 } = totals[index] ?? {};
      const common = {
        index,
        outcome: each,
        share: starts / outcome.length,
        iterations: sum / starts,
      };
      if (!each.x)
        return {
          ...common,
          letter: '',
          hue: GREY,
          name: each.status,
          ...WITHOUT_POINT[each.status],
        };
      return {
        ...common,
        letter: (largest.includes(index) && letters.shift()) || '',
        name: `${each.point === 'unknown' ? 'ends at' : each.point} ${point(x)}`,
        hue: HUES[rank % HUES.length] ?? GREY,
        texture: each.point === 'saddle' || each.point === 'maximum' ? dotted : undefined,
      };
    });
}

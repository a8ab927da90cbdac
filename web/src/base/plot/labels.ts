// Direct labels that do not collide.

import { nothing, svg } from 'lit';
import { stripMarkup } from '../text/markup';
import type { Frame, Pixel } from './frame';
import { label, line, type Look, type Mark } from './marks';
import { Occupancy } from './occupancy';

export interface Tag extends Look {
  at: Pixel;
  text: string;
  /** Other points that it may stand beside, the best first. */
  instead?: Pixel[];
}

const LINE_HEIGHT = 15;
/** The cost of covering another label. A label that cannot avoid it is left out. */
const OVERLAP = 100;

/** A generous estimate, which spares measuring text in the middle of a drag. */
export function textWidth(markup: string): number {
  return 6.6 * stripMarkup(markup).length + 2;
}

/** Heights as near the wanted ones as a least gap and the limits allow, in the same order. */
export function spread(
  wanted: readonly number[],
  gap: number,
  top: number,
  bottom: number,
): number[] {
  const order = wanted
    .map((height, index) => ({ height, index }))
    .sort((a, b) => a.height - b.height);
  const stacks: { sum: number; count: number }[] = [];
  const startOf = ({ sum, count }: { sum: number; count: number }): number =>
    Math.max(top, Math.min(bottom - gap * (count - 1), sum / count - (gap * (count - 1)) / 2));
  for (const { height } of order) {
    const stack = { sum: height, count: 1 };
    for (
      let above = stacks.at(-1);
      above && startOf(above) + gap * above.count > startOf(stack);
      above = stacks.at(-1)
    ) {
      stack.sum += above.sum;
      stack.count += above.count;
      stacks.pop();
    }
    stacks.push(stack);
  }
  const heights = stacks.flatMap((stack) =>
    Array.from({ length: stack.count }, (_, k) => startOf(stack) + gap * k),
  );
  const placed: number[] = [];
  order.forEach(({ index }, k) => (placed[index] = heights[k] ?? 0));
  return placed;
}

/** Labels in the right margin, each joined to the end of its curve. */
export function marginLabels(frame: Frame, tags: readonly Tag[]): Mark[] {
  const gap = Math.min(LINE_HEIGHT, (frame.bottom - frame.top) / tags.length);
  const heights = spread(
    tags.map(({ at }) => at[1]),
    gap,
    frame.top + 4,
    frame.bottom - 4,
  );
  return tags.map(({ at, text, ...look }, i) => {
    const end: Pixel = [frame.right + 12, heights[i] ?? 0];
    return svg`${line([[at[0] + 2, at[1]], end], { ...look, style: 'leader' })}${label([end[0] + 3, end[1]], text, look)}`;
  });
}

interface Box {
  left: number;
  right: number;
  middle: number;
}

/** A box for the label of a point at `x`. */
interface Spot {
  x: number;
  box: Box;
  cost: number;
}

/** Points a few pixels apart along a polyline, for `nearbyLabels` to keep clear of. */
export function along(points: readonly Pixel[]): Pixel[] {
  const stride = Math.ceil(points.length / 320);
  const spaced: Pixel[] = [];
  for (let i = 0; i < points.length; i += stride) {
    const to = points[i] as Pixel;
    const from = points[i - stride] ?? to;
    const across = to[0] - from[0];
    const down = to[1] - from[1];
    const count = Math.min(60, Math.ceil(Math.sqrt(across * across + down * down) / 7) || 1);
    for (let k = 1; k <= count; k++)
      spaced.push([from[0] + (k / count) * across, from[1] + (k / count) * down]);
  }
  return spaced;
}

/** A tag for a curve, which prefers to stand `share` of the way along its visible part. */
export function curveTag(
  frame: Frame,
  points: readonly Pixel[],
  tag: Omit<Tag, 'at'>,
  share = 1,
): Tag[] {
  if (!tag.text) return [];
  const seen = along(points).filter((at) => frame.holds(at));
  const [at, ...instead] = [0, -0.15, 0.15, -0.3, -0.45].flatMap((offset) => {
    const place = seen[Math.floor((share + offset) * (seen.length - 1))];
    return place ? [place] : [];
  });
  return at ? [{ ...tag, at, instead }] : [];
}

/** Puts each label beside its point, where it covers fewest `obstacles` and no earlier label. */
export function nearbyLabels(
  frame: Frame,
  tags: readonly Tag[],
  obstacles: readonly Pixel[] = [],
): Mark[] {
  if (tags.length === 0) return [];
  const drawn = new Occupancy(frame, obstacles);
  const taken: Box[] = [];
  const crowding = (box: Box): number => {
    const outside =
      box.left < frame.left + 2 ||
      box.right > frame.width ||
      box.middle < frame.top + 6 ||
      box.middle > frame.bottom - 7;
    const overlaps = taken.filter(
      (other) =>
        other.left < box.right + 4 &&
        box.left < other.right + 4 &&
        Math.abs(other.middle - box.middle) < LINE_HEIGHT,
    );
    const covered = drawn.within(box.left - 2, box.right + 2, box.middle - 9, box.middle + 9);
    // Grazing one line is better than moving far away, but lying across a curve is not.
    return (outside ? 1000 : 0) + OVERLAP * overlaps.length + Math.min(20, covered ** 1.5 / 1.5);
  };

  const bestSpot = (places: Pixel[], width: number): Spot => {
    let best: Spot | undefined;
    places.forEach(([x, y], rank) => {
      for (const down of [-12, 12, 0, -26, 26, -41, 41]) {
        const remoteness = Math.max(0, Math.abs(down) - 12) / 5 + rank / 2;
        if (best && remoteness >= best.cost) continue;
        for (const across of down === 0 ? [7, -7 - width] : [7, -7 - width, -width / 2]) {
          const box = { left: x + across, right: x + across + width, middle: y + down };
          const cost = crowding(box) + remoteness;
          if (!best || cost < best.cost) best = { x, box, cost };
        }
      }
    });
    return best as Spot;
  };

  return tags.map(({ at, instead = [], text, ...look }) => {
    const { x, box, cost } = bestSpot([at, ...instead], textWidth(text));
    if (cost >= OVERLAP && frame.holds(at)) return nothing;
    taken.push(box);
    if (box.left > x) return label([box.left, box.middle], text, look);
    if (box.right < x) return label([box.right, box.middle], text, { ...look, anchor: 'end' });
    return label([x, box.middle], text, { ...look, anchor: 'middle' });
  });
}

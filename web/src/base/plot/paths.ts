// SVG path data. Browsers misdraw lines to points far off the screen, where diverging runs go, so
// everything is cut to a generous box first.

import type { Pixel } from './frame';

const REACH = 5000;
/** Between two points farther out than this, rounding would decide where the line crosses the box. */
const HOPELESS = 1e12;

/** How far, in pixels, a path may stray from a point that it leaves out. */
const TOLERANCE = 0.1;

const size = (at: Pixel): number => Math.max(Math.abs(at[0]), Math.abs(at[1]));

/** To one decimal. Whole numbers turn into text several times as fast as fractions. */
function decimal(value: number): string {
  const tenths = Math.round(Math.abs(value) * 10);
  return `${value < 0 ? '-' : ''}${Math.floor(tenths / 10)}.${tenths % 10}`;
}

const written = (at: Pixel): string => `${decimal(at[0])},${decimal(at[1])}`;

export const isDrawable = (at: Pixel): boolean => size(at) <= REACH;

/** The part of a segment that lies in the box. */
function cut(from: Pixel, to: Pixel): [Pixel, Pixel] | undefined {
  if (isDrawable(from) && isDrawable(to)) return [from, to];
  if (!(Math.min(size(from), size(to)) < HOPELESS) || !Number.isFinite(size(from) + size(to)))
    return undefined;
  if (size(from) > size(to)) return cut(to, from)?.toReversed() as [Pixel, Pixel] | undefined;
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1] as const) {
    const crossings = [-REACH, REACH].map((edge) => (edge - from[axis]) / (to[axis] - from[axis]));
    enter = Math.max(enter, Math.min(...crossings));
    leave = Math.min(leave, Math.max(...crossings));
  }
  const at = (share: number): Pixel => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ];
  return enter < leave ? [at(enter), at(leave)] : undefined;
}

/** The last of the points after `start` that go straight on, the way that the first of them sets out. */
function endOfStraight(points: readonly Pixel[], start: number): number {
  const from = points[start] as Pixel;
  let wayX = 0;
  let wayY = 0;
  let reached = 0;
  for (let i = start + 1; i < points.length; i++) {
    const to = points[i] as Pixel;
    const across = to[0] - from[0];
    const down = to[1] - from[1];
    if (!isDrawable(from) || !isDrawable(to)) return Math.max(start + 1, i - 1);
    if (reached === 0) {
      const length = Math.sqrt(across * across + down * down);
      if (length < 4 * TOLERANCE) continue;
      wayX = across / length;
      wayY = down / length;
    }
    const ahead = across * wayX + down * wayY;
    const aside = Math.abs(across * wayY - down * wayX);
    if (aside > TOLERANCE || ahead < reached - TOLERANCE) return i - 1;
    reached = Math.max(reached, ahead);
  }
  return points.length - 1;
}

/** A polyline, broken where a point is undefined. Corners too slight to see are left out. */
export function pathThrough(points: readonly Pixel[]): string {
  let path = '';
  let pen: Pixel | undefined;
  for (let i = 0; i < points.length - 1;) {
    const end = endOfStraight(points, i);
    const part = cut(points[i] as Pixel, points[end] as Pixel);
    if (part) path += `${part[0] === pen ? '' : `M${written(part[0])}`}L${written(part[1])}`;
    pen = part?.[1];
    i = end;
  }
  return path;
}

/** A polygon, without its undefined corners. */
export function pathAround(points: readonly Pixel[]): string {
  const limited = (value: number): number => Math.max(-20 * REACH, Math.min(20 * REACH, value));
  const corners = points
    .filter(([x, y]) => !Number.isNaN(x + y))
    .map(([x, y]) => written([limited(x), limited(y)]));
  return corners.length < 3 ? '' : `M${corners.join('L')}Z`;
}

/** A round cap at each point, except those that would overlap the one before. */
export function pathOfDots(points: readonly Pixel[]): string {
  const isApart = (at: Pixel, last?: Pixel): boolean =>
    !last || (at[0] - last[0]) ** 2 + (at[1] - last[1]) ** 2 >= 25;
  return points
    .filter((at, i) => isDrawable(at) && isApart(at, points[i - 1]))
    .map((at) => `M${written(at)}h0`)
    .join('');
}

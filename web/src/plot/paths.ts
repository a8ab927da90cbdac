// SVG path data. Browsers misdraw lines to points far off the screen, where diverging runs go, so
// everything is cut to a generous box first.

import type { Pixel } from './frame';

const REACH = 5000;
/** Between two points farther out than this, rounding would decide where the line crosses the box. */
const HOPELESS = 1e12;

const size = ([x, y]: Pixel): number => Math.max(Math.abs(x), Math.abs(y));
const written = ([x, y]: Pixel): string => `${Math.round(x * 10) / 10},${Math.round(y * 10) / 10}`;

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

/** A polyline, broken where a point is undefined. Steps too short to see are merged. */
export function pathThrough(points: readonly Pixel[]): string {
  let path = '';
  let pen: Pixel | undefined;
  let from = points[0];
  points.forEach((to, i) => {
    if (i === 0 || !from) return;
    if (Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < 0.4 && i < points.length - 1)
      return;
    const part = cut(from, to);
    if (part) path += `${part[0] === pen ? '' : `M${written(part[0])}`}L${written(part[1])}`;
    pen = part?.[1];
    from = to;
  });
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
  const isApart = ([x, y]: Pixel, [px, py]: Pixel = [Infinity, 0]): boolean =>
    Math.hypot(x - px, y - py) >= 5;
  return points
    .filter((at, i) => isDrawable(at) && isApart(at, points[i - 1]))
    .map((at) => `M${written(at)}h0`)
    .join('');
}

// The level curves of a quadratic in two variables: ellipses, hyperbolas and what lies between.

import type { Frame, Pixel } from './frame';

export type Pair = readonly [number, number];

/** gᵀz + ½zᵀHz, where z is the offset from `origin` and H is [xx, xy; xy, yy]. */
export interface Quadric {
  origin: Pair;
  g: Pair;
  xx: number;
  xy: number;
  yy: number;
}

const SAMPLES = 36;

/** The quadric on two axes of a larger space. Only the symmetric part of a matrix shapes it. */
export function quadricOf(
  [i, j]: Pair,
  H: readonly (readonly number[])[],
  x: readonly number[] = [],
  g: readonly number[] = [],
): Quadric {
  const entry = (row: number, column: number): number => H[row]?.[column] ?? NaN;
  return {
    origin: [x[i] ?? 0, x[j] ?? 0],
    g: [g[i] ?? 0, g[j] ?? 0],
    xx: entry(i, i),
    xy: (entry(i, j) + entry(j, i)) / 2,
    yy: entry(j, j),
  };
}

export const determinant = ({ xx, xy, yy }: Quadric): number => xx * yy - xy * xy;

/** Where a quadric is flat, and its level there. Nothing for a trough or a plane. */
export function centreOf(
  quadric: Quadric,
): { at: Pair; level: number; kind: 'minimum' | 'maximum' | 'saddle' } | undefined {
  const { origin, g, xx, xy, yy } = quadric;
  const det = determinant(quadric);
  if (!(Math.abs(det) > 1e-14 * xy * xy)) return undefined;
  const [across, up] = [(xy * g[1] - yy * g[0]) / det, (xy * g[0] - xx * g[1]) / det];
  return {
    at: [origin[0] + across, origin[1] + up],
    level: (g[0] * across + g[1] * up) / 2,
    kind: det < 0 ? 'saddle' : xx > 0 ? 'minimum' : 'maximum',
  };
}

/** The real roots of au² + bu + c, without cancellation. */
function roots(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q].filter(Number.isFinite);
}

/** Samples that crowd at both ends of an interval, where a conic turns most sharply. */
function crowded(from: number, to: number): number[] {
  return Array.from(
    { length: SAMPLES + 1 },
    (_, k) => from + ((to - from) * (1 - Math.cos((Math.PI * k) / SAMPLES))) / 2,
  );
}

/** The curves on which a quadric has a level, each as a loop that may close outside the frame. */
export function levelCurves(frame: Frame, quadric: Quadric, level: number): Pixel[][] {
  // In pixels, along the quadric's own axes: v is the more curved, and is solved for at each u.
  const origin = frame.at(...quadric.origin);
  const [sx, sy] = [1 / (frame.x(1) - frame.x(0)), 1 / (frame.y(1) - frame.y(0))];
  const [xx, xy, yy] = [quadric.xx * sx * sx, quadric.xy * sx * sy, quadric.yy * sy * sy];
  const [gx, gy] = [quadric.g[0] * sx, quadric.g[1] * sy];
  const angle = Math.atan2(2 * xy, xx - yy) / 2 + (xx + yy < 0 ? Math.PI / 2 : 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const vv = xx * cos * cos + 2 * xy * cos * sin + yy * sin * sin;
  const uu = (xx * yy - xy * xy) / vv;
  const [gv, gu] = [gx * cos + gy * sin, gy * cos - gx * sin];

  const [a, b, c] = [-vv * uu, -2 * vv * gu, gv * gv + 2 * vv * level];
  const discriminant = (u: number): number => (a * u + b) * u + c;
  const middle = (frame.height / 2 - origin[1]) * cos - (frame.width / 2 - origin[0]) * sin;
  const reach = Math.hypot(frame.width, frame.height) / 2;
  const turns = roots(a, b, c).filter((u) => Math.abs(u - middle) < reach);
  const ends = [middle - reach, ...turns.sort((p, q) => p - q), middle + reach];

  return ends.slice(1).flatMap((to, i) => {
    const from = ends[i] ?? to;
    if (!(discriminant((from + to) / 2) > 0)) return [];
    const waist = -b / (2 * a);
    const split = waist > from && waist < to ? waist : (from + to) / 2;
    const us = [...crowded(from, split), ...crowded(split, to)];
    const branch = (side: number): Pixel[] =>
      us.map((u) => {
        const v = (-gv + side * Math.sqrt(Math.max(0, discriminant(u)))) / vv;
        return [origin[0] + v * cos - u * sin, origin[1] + v * sin + u * cos];
      });
    const loop = [...branch(1), ...branch(-1).reverse()];
    return [[...loop, ...loop.slice(0, 1)]];
  });
}

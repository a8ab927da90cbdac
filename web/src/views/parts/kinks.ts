// The one-sided slopes of a function of one variable, and the places where they differ.

import { extent, type Interval } from '../../base/plot/frame';
import { num } from '../../base/text/numbers';
import type { Scene } from '../../scene/scene';
import type { Panel } from '../framework/view';
import { section, type Samples } from './section';

/** f at x, and its slopes from the left and from the right. */
export interface Sides {
  x: number;
  f: number;
  left: number;
  right: number;
}

export function sidesAt({ client, spec: { problem } }: Scene, x: number): Sides {
  return { x, ...client.engine.ask<Omit<Sides, 'x'>>('subdifferential', { problem, x: [x] }) };
}

/** "[−1, 1]" at a kink, "{2}" where f is smooth, and "empty" at a kink that points up. */
export function setOfSlopes({ left, right }: Sides): string {
  if (left === right) return `{${num(left)}}`;
  return left < right ? `[${num(left)}, ${num(right)}]` : 'empty';
}

/** Halves an interval again and again, keeping the half in which the slope changes more. */
function sharpestPoint({ client, spec: { problem } }: Scene, [low, high]: Interval): number {
  for (let halving = 0; halving < 52; halving++) {
    const half = (high - low) / 2;
    const request = { problem, x: [low], across: [half], columns: 3 };
    const [a = 0, b = 0, c = 0] = client.engine.ask<number[]>('slopes', request);
    if (low + half === low || low + half === high) break;
    if (Math.abs(b - a) > Math.abs(c - b)) high = low + half;
    else low += half;
  }
  const short = Number(low.toFixed(9)) || 0;
  return Math.abs(short - low) < 1e-14 ? short : low;
}

/** The slope across a range, and each kink that is large enough to see. */
export function slopesOver(
  { scene, cache }: Panel,
  range: Interval,
): { slopes: Samples; kinks: Sides[] } {
  return cache.keep('kinks', [scene.problemKey, ...range], () => {
    const slopes = section(scene, [0], [1], range, 'slopes');
    const [least, most] = extent(slopes.map(([, slope]) => slope));
    const places = slopes.flatMap(([to, slope], i) => {
      const [from, before] = slopes[i - 1] ?? [to, slope];
      return Math.abs(slope - before) > (most - least) / 50 ? sharpestPoint(scene, [from, to]) : [];
    });
    const sides = [...new Set(places)].map((x) => sidesAt(scene, x));
    return { slopes, kinks: sides.filter(({ left, right }) => Math.abs(right - left) > 0) };
  });
}

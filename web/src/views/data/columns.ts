// What the views of a model's weights share.

import type { Frame, Interval, Pixel } from '../../base/plot/frame';
import type { EventOf } from '../../engine/types/events';
import type { Scene, ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';

/** The run colours apart from the accent, which is kept for the weight being updated. */
const HUES = [1, 2, 3, 5, 4];

export function tracesPath({ trace }: ShownRun): boolean {
  return trace.events.some(({ kind }) => kind === 'path-point' || kind === 'knot');
}

/** The figure's first run of a path method. */
export function pathRun({ runs }: Scene): ShownRun | undefined {
  return runs.find(tracesPath);
}

/** Whether each column is in the active set, by the run's entries and exits so far. */
export function activeSetOf({ trace, position }: ShownRun): (boolean | undefined)[] {
  const active: boolean[] = [];
  const changes = ofKind(trace.events.slice(0, position + 1), 'active-set');
  for (const { index, enters } of changes) active[index] = enters;
  return active;
}

/** The positions of the `most` greatest sizes, the greatest first. If that is all, in their own order. */
export function largest(sizes: readonly number[], most = Infinity): number[] {
  const all = sizes.map((_, j) => j);
  if (all.length <= most) return all;
  const sizeOf = (j: number): number => Math.abs(sizes[j] ?? 0);
  return all.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, most);
}

/** A column's horizontal bar, `half` pixels to either side of `middle`. */
export function bar(frame: Frame, [from, to]: Interval, middle: number, half: number): Pixel[] {
  const [left, right] = [frame.x(from), frame.x(to)];
  return [
    [left, middle - half],
    [right, middle - half],
    [right, middle + half],
    [left, middle + half],
  ];
}

/** The weight that the lead run has just updated, if that is what it has just done. */
type Update = EventOf<'coordinate'>;
export type LassoUpdate = Update & Required<Pick<Update, 'unpenalized' | 'threshold'>>;

export const isLassoUpdate = (update: Update): update is LassoUpdate =>
  update.threshold !== undefined;

export function updateOf({ lead }: Scene): Update | undefined {
  return lead?.event.kind === 'coordinate' ? lead.event : undefined;
}

/** Grey for a column that is not active. Columns that end the path side by side differ in hue. */
export function columnColour(scene: Scene, index: number, isActive: boolean): string {
  if (index === updateOf(scene)?.index) return 'var(--accent)';
  if (!isActive) return 'var(--muted)';
  const result = pathRun(scene)?.trace.result;
  if (!result) return 'var(--curve)';
  const ends = result.x.slice(0, result.weights?.length);
  const rank = ends.filter((weight) => weight > (ends[index] ?? 0)).length;
  return `var(--run-${HUES[rank % HUES.length]})`;
}

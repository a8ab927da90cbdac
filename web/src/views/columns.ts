// What the views of a model's weights share.

import type { Coordinate } from '../engine/events';
import type { Scene, ShownRun } from '../figure/scene';

/** The run colours apart from the accent, which is kept for the weight being updated. */
const HUES = [1, 2, 3, 5, 4];

/** The figure's run of a path method. */
export function pathRun({ runs }: Scene): ShownRun | undefined {
  return runs.find(({ trace }) => trace.events.some(({ kind }) => kind === 'path-point'));
}

/** The weight that the lead run has just updated, if that is what it has just done. */
export function updateOf({ lead }: Scene): Coordinate | undefined {
  return lead?.event.kind === 'coordinate' ? (lead.event as Coordinate) : undefined;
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

// A run may have a million points, but a plot has room for a few thousand.

import type { EventOf } from '../engine/types/events';
import type { ShownRun } from './scene';

export const MOST_DRAWN = 3000;
const OPENING = 1000;
const NEARBY = 100;
const PAIRS = 900;

export interface Downsampled<Item> {
  items: Item[];
  /** How many of them the transport has reached. */
  reached: number;
}

/**
 * The items worth drawing: the opening, those around the present, the last, and evenly spaced pairs.
 * Single items at even spacing could all fall on one side of a zig-zag.
 */
export function downsample<Item>(items: Item[], reached: number): Downsampled<Item> {
  if (items.length <= MOST_DRAWN) return { items, reached };
  const stride = Math.ceil(items.length / PAIRS);
  const kept: Downsampled<Item> = { items: [], reached: 0 };
  for (let i = 0; i < items.length;) {
    kept.items.push(items[i] as Item);
    if (i < reached) kept.reached = kept.items.length;
    const isDense = i < OPENING || Math.abs(i - reached) <= NEARBY || i % stride === 0;
    const ahead = [i - (i % stride) + stride, reached - NEARBY, items.length - 1];
    i = isDense ? i + 1 : Math.min(...ahead.filter((next) => next > i));
  }
  return kept;
}

export function downsampledIterates({
  trace,
  completed,
}: ShownRun): Downsampled<EventOf<'iterate'>> {
  return downsample(trace.iterates, completed + 1);
}

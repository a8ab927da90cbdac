import * as v from 'valibot';
import { checked } from '../../figure/schema';
import type { Frame, Pixel } from '../../plot/frame';
import type { OptionsOf, Panel, Table } from '../view';

/** The plane of a contour plot. */
export interface Plane {
  frame: Frame;
  /** The variables along its two axes. */
  axes: readonly [number, number];
  /** Where a point of the problem falls. */
  at(x: ArrayLike<number>): Pixel;
}

/** SVG for three depths: under the paths, over them, and free of the frame for labels and handles. */
export interface LayerDrawing {
  below?: unknown;
  clipped?: unknown;
  above?: unknown;
  remark?: string;
  table?: () => Table;
}

export interface LayerOptions {
  layer: string;
}

export interface Layer {
  read(options: unknown, path: string): LayerOptions;
  draw(plane: Plane, panel: Panel<LayerOptions>): LayerDrawing;
}

/** A layer adds one idea to the contours. It shares their memory, so it should prefix its keys. */
export function defineLayer<Entries extends v.ObjectEntries>(definition: {
  options: Entries;
  draw(plane: Plane, panel: Panel<OptionsOf<Entries>>): LayerDrawing;
}): Layer {
  const schema = v.strictObject({ layer: v.string(), ...definition.options });
  return {
    read: (input, path) => checked(schema, input, path) as LayerOptions,
    draw: (plane, panel) => definition.draw(plane, panel as Panel<OptionsOf<Entries>>),
  };
}

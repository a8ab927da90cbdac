import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { checked, expand, named, type OptionsOf } from '../../base/schema';
import type { LegendEntry } from './legend';
import type { Panel, Table } from './view';

/** SVG for three depths: under the paths, over them, and free of the frame for labels and handles. */
export interface LayerDrawing {
  below?: unknown;
  clipped?: unknown;
  above?: unknown;
  /** In place of the view's own. */
  title?: string;
  legend?: LegendEntry[];
  remark?: string;
  table?: () => Table;
  /** Takes the clicks that would otherwise move the start. */
  onPoint?: (x: number, y: number) => void;
}

interface LayerOptions {
  layer: string;
}

/** Adds one idea to a view, whose `Canvas` it draws on. It shares the view's cache, so it should prefix its keys. */
export interface Layer<Canvas> {
  read(options: unknown, path: string): LayerOptions;
  draw(canvas: Canvas, panel: Panel<LayerOptions>): LayerDrawing;
}

type DefineLayer<Canvas> = <Entries extends v.ObjectEntries>(definition: {
  options: Entries;
  draw(canvas: Canvas, panel: Panel<OptionsOf<Entries>>): LayerDrawing;
}) => Layer<Canvas>;

export function layerDefiner<Canvas>(): DefineLayer<Canvas> {
  return (definition) => {
    const schema = v.strictObject({ layer: v.string(), ...definition.options });
    return {
      read: (input, path) => checked(schema, input, path) as LayerOptions,
      draw: (canvas, panel) => definition.draw(canvas, panel as never),
    };
  };
}

/** A view's options with their `layers` checked and completed. */
export function readLayers<Canvas, Options extends { layers: unknown[] }>(
  registry: Record<string, Layer<Canvas>>,
  options: Options,
  path: string,
): Options {
  const layers = options.layers.map((item, i) => {
    const layer = expand(item, 'layer');
    const place = `${path}.layers.${i}`;
    return named(registry, valueAt(layer, 'layer'), `${place}.layer`).read(layer, place);
  });
  return { ...options, layers };
}

/** All of a view's layers, as one drawing. */
export function drawLayers<Canvas>(
  registry: Record<string, Layer<Canvas>>,
  canvas: Canvas,
  panel: Panel<{ layers: unknown[] }>,
): Omit<LayerDrawing, 'table'> & { tables(): Table[] } {
  const drawn = (panel.options.layers as LayerOptions[]).map((options, i) =>
    named(registry, options.layer, 'layer').draw(canvas, {
      ...panel,
      options,
      setOption: (name, value) => panel.setOption(`layers.${i}.${name}`, value),
    }),
  );
  return {
    below: drawn.map(({ below }) => below),
    clipped: drawn.map(({ clipped }) => clipped),
    above: drawn.map(({ above }) => above),
    title: drawn.find(({ title }) => title)?.title,
    onPoint: drawn.find(({ onPoint }) => onPoint)?.onPoint,
    legend: drawn.flatMap(({ legend }) => legend ?? []),
    remark: drawn.flatMap(({ remark }) => remark ?? []).join(' '),
    tables: () => drawn.flatMap(({ table }) => table?.() ?? []),
  };
}

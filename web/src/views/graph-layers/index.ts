import type { Layer } from '../layer';
import type { Graph } from './layer';
import { model } from './model';

/** Every layer of the graph view, by the name that declarations use. */
export const graphLayers: Record<string, Layer<Graph>> = {
  model,
};

import type { Layer } from '../framework/layer';
import { box } from './box';
import { chord } from './chord';
import { guess } from './guess';
import type { Graph } from './layer';
import { model } from './model';
import { secant } from './secant';
import { support } from './support';
import { surrogate } from './surrogate';
import { tangent } from './tangent';

/** Every layer of the graph view, by the name that declarations use. */
export const graphLayers: Record<string, Layer<Graph>> = {
  box,
  chord,
  guess,
  model,
  secant,
  support,
  surrogate,
  tangent,
};

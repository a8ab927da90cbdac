import { contours } from './contours';
import { convergence } from './convergence';
import { curvature } from './curvature';
import { curveFit } from './curve-fit';
import { derivative } from './derivative';
import { digits } from './digits';
import { graph } from './graph';
import { path } from './path';
import { pseudocode } from './pseudocode';
import { series } from './series';
import { slice } from './slice';
import { table } from './table';
import { taylor } from './taylor';
import type { View } from './view';
import { weights } from './weights';

/** Every view, by the name that declarations use. */
export const views: Record<string, View> = {
  contours,
  convergence,
  curvature,
  'curve-fit': curveFit,
  derivative,
  digits,
  graph,
  path,
  pseudocode,
  series,
  slice,
  table,
  taylor,
  weights,
};

import { adjoints } from './derivatives/adjoints';
import { axis } from './functions/axis';
import { ball } from './data/ball';
import { boundary } from './data/boundary';
import { contours } from './functions/contours';
import { convergence } from './runs/convergence';
import { correlations } from './data/correlations';
import { crossValidation } from './data/cross-validation';
import { curvature } from './functions/curvature';
import { curveFit } from './data/curve-fit';
import { derivative } from './functions/derivative';
import { digits } from './runs/digits';
import { differenceErrors } from './derivatives/difference-errors';
import { fit } from './data/fit';
import { gradientCheck } from './derivatives/gradient-check';
import { cosines } from './runs/cosines';
import { graph } from './functions/graph';
import { margins } from './data/margins';
import { path } from './data/path';
import { probe } from './runs/probe';
import { pseudocode } from './runs/pseudocode';
import { region } from './functions/region';
import { selection } from './data/selection';
import { series } from './runs/series';
import { slice } from './runs/slice';
import { subdifferential } from './functions/subdifferential';
import { surface } from './functions/surface';
import { table } from './runs/table';
import { spectrum } from './runs/spectrum';
import { stretched } from './functions/stretched';
import { sweep } from './runs/sweep';
import { taylor } from './functions/taylor';
import { threshold } from './data/threshold';
import { timings } from './data/timings';
import type { View } from './view';
import { weights } from './data/weights';

/** Every view, by the name that declarations use. */
export const views: Record<string, View> = {
  adjoints,
  axis,
  ball,
  boundary,
  contours,
  convergence,
  correlations,
  'cross-validation': crossValidation,
  curvature,
  'curve-fit': curveFit,
  derivative,
  digits,
  'difference-errors': differenceErrors,
  fit,
  'gradient-check': gradientCheck,
  cosines,
  graph,
  margins,
  path,
  probe,
  pseudocode,
  region,
  selection,
  series,
  slice,
  subdifferential,
  surface,
  table,
  spectrum,
  stretched,
  sweep,
  taylor,
  threshold,
  timings,
  weights,
};

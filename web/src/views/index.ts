import { ball } from './data/ball';
import { boundary } from './data/boundary';
import { correlations } from './data/correlations';
import { crossValidation } from './data/cross-validation';
import { curveFit } from './data/curve-fit';
import { fit } from './data/fit';
import { margins } from './data/margins';
import { path } from './data/path';
import { residuals } from './data/residuals';
import { selection } from './data/selection';
import { threshold } from './data/threshold';
import { timings } from './data/timings';
import { weights } from './data/weights';
import { adjoints } from './derivatives/adjoints';
import { differenceErrors } from './derivatives/difference-errors';
import { gradientCheck } from './derivatives/gradient-check';
import type { View } from './framework/view';
import { axis } from './functions/axis';
import { contours } from './functions/contours';
import { curvature } from './functions/curvature';
import { derivative } from './functions/derivative';
import { graph } from './functions/graph';
import { region } from './functions/region';
import { stretched } from './functions/stretched';
import { subdifferential } from './functions/subdifferential';
import { surface } from './functions/surface';
import { taylor } from './functions/taylor';
import { convergence } from './runs/convergence';
import { cosines } from './runs/cosines';
import { digits } from './runs/digits';
import { probe } from './runs/probe';
import { pseudocode } from './runs/pseudocode';
import { series } from './runs/series';
import { slice } from './runs/slice';
import { spectrum } from './runs/spectrum';
import { sweep } from './runs/sweep';
import { table } from './runs/table';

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
  residuals,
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

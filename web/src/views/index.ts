import { adjoints } from './adjoints';
import { axis } from './axis';
import { ball } from './ball';
import { boundary } from './boundary';
import { contours } from './contours';
import { convergence } from './convergence';
import { correlations } from './correlations';
import { crossValidation } from './cross-validation';
import { curvature } from './curvature';
import { curveFit } from './curve-fit';
import { derivative } from './derivative';
import { digits } from './digits';
import { differenceErrors } from './difference-errors';
import { fit } from './fit';
import { gradientCheck } from './gradient-check';
import { cosines } from './cosines';
import { graph } from './graph';
import { margins } from './margins';
import { path } from './path';
import { probe } from './probe';
import { pseudocode } from './pseudocode';
import { region } from './region';
import { selection } from './selection';
import { series } from './series';
import { slice } from './slice';
import { subdifferential } from './subdifferential';
import { surface } from './surface';
import { table } from './table';
import { spectrum } from './spectrum';
import { stretched } from './stretched';
import { sweep } from './sweep';
import { taylor } from './taylor';
import { threshold } from './threshold';
import { timings } from './timings';
import type { View } from './view';
import { weights } from './weights';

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

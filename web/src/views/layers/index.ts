import type { Layer } from '../framework/layer';
import type { Plane } from '../parts/plane';
import { basins } from './basins';
import { batches } from './batches';
import { box } from './box';
import { caseLines } from './case-lines';
import { compass } from './compass';
import { guess } from './guess';
import { innerSteps } from './inner-steps';
import { model } from './model';
import { norm } from './norm';
import { parts } from './parts';
import { proximal } from './proximal';
import { rightAngles } from './right-angles';
import { splitting } from './splitting';
import { subgradients } from './subgradients';
import { trail } from './trail';
import { trustRegion } from './trust-region';
import { twoLoops } from './two-loops';

/** Every layer of the contours view, by the name that declarations use. */
export const layers: Record<string, Layer<Plane>> = {
  box,
  basins,
  batches,
  'case-lines': caseLines,
  compass,
  guess,
  model,
  trail,
  'trust-region': trustRegion,
  'two-loops': twoLoops,
  'inner-steps': innerSteps,
  norm,
  parts,
  proximal,
  splitting,
  subgradients,
  'right-angles': rightAngles,
};

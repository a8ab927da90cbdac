import type { Layer } from '../layer';
import { box } from './box';
import { compass } from './compass';
import type { Plane } from './layer';
import { model } from './model';
import { trustRegion } from './trust-region';
import { twoLoops } from './two-loops';

/** Every layer of the contours view, by the name that declarations use. */
export const layers: Record<string, Layer<Plane>> = {
  box,
  compass,
  model,
  'trust-region': trustRegion,
  'two-loops': twoLoops,
};

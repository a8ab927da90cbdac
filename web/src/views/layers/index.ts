import type { Layer } from '../layer';
import { compass } from './compass';
import type { Plane } from './layer';

/** Every layer of the contours view, by the name that declarations use. */
export const layers: Record<string, Layer<Plane>> = {
  compass,
};

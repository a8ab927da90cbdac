import type { Frame, Pixel } from '../../base/plot/frame';
import { layerDefiner } from '../framework/layer';

/** The plane of a contour plot. */
export interface Plane {
  frame: Frame;
  /** The variables along its two axes. */
  axes: readonly [number, number];
  /** Where a point of the problem falls. */
  at(x: ArrayLike<number>): Pixel;
}

export const defineLayer = layerDefiner<Plane>();

import type { Frame } from '../../base/plot/frame';
import { layerDefiner } from '../framework/layer';
import type { Samples } from '../parts/section';

/** The graph of a function of one variable. */
export interface Graph {
  frame: Frame;
  /** Pairs (x, f(x)) across the frame. */
  curve: Samples;
}

export const defineGraphLayer = layerDefiner<Graph>();

// Stands in for index.ts in assets/figure.js, which loads the other views when a figure names one.

import { shared } from '../engine/assets';
import { contours } from './contours';
import { convergence } from './convergence';
import { pseudocode } from './pseudocode';
import { slice } from './slice';
import type { View } from './view';

export const views: Record<string, View> = shared('views', () => ({
  contours,
  convergence,
  pseudocode,
  slice,
}));

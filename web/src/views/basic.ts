// Stands in for index.ts in assets/figure.js, which loads the other views when a figure names one.

import { shared } from '../engine/assets';
import { contours } from './functions/contours';
import { convergence } from './runs/convergence';
import { pseudocode } from './runs/pseudocode';
import { slice } from './runs/slice';
import type { View } from './view';

export const views: Record<string, View> = shared('views', () => ({
  contours,
  convergence,
  pseudocode,
  slice,
}));

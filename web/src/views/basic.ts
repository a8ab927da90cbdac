// Stands in for index.ts in assets/figure.js, which loads the other views when a figure names one.

import { shared } from '../base/dom/assets';
import type { View } from './framework/view';
import { contours } from './functions/contours';
import { convergence } from './runs/convergence';
import { pseudocode } from './runs/pseudocode';
import { slice } from './runs/slice';

export const views: Record<string, View> = shared('views', () => ({
  contours,
  convergence,
  pseudocode,
  slice,
}));

// Loaded by assets/figure.js for a figure that names a data set.

import { registerAsset } from '../../base/dom/assets';
import { fromSet } from '../../scene/from-set';

registerAsset('from-set', fromSet);

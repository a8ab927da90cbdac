// Loaded by assets/figure.js for a figure that needs more than its basic views.

import { registerAsset } from '../../base/dom/assets';
import { views } from '../../views';

registerAsset('views', views);

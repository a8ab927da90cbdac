// Loaded when a reader first asks to search.

import { registerAsset } from '../engine/assets';
import { openSearch } from '../search/dialog';

registerAsset('search', openSearch);

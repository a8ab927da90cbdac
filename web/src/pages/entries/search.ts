// Loaded when a reader first asks to search.

import { registerAsset } from '../../base/dom/assets';
import { openSearch } from '../search/dialog';

registerAsset('search', openSearch);

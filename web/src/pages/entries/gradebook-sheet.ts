// Loaded when the instructor gives the Teaching page a gradebook export.

import { registerAsset } from '../../base/dom/assets';
import * as sheet from '../gradebook/sheet';

registerAsset('gradebook-sheet', sheet);

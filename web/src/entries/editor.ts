// Loaded when a code exercise comes into view.

import { registerAsset } from '../engine/assets';
import { createEditor } from '../exercise/code/editor';

registerAsset('editor', createEditor);

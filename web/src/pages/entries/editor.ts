// Loaded when a code exercise comes into view.

import { registerAsset } from '../../base/dom/assets';
import { createEditor } from '../../elements/exercise/code/editor';

registerAsset('editor', createEditor);

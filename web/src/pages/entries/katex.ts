// The lectures are typeset when they are built. Only a page on which formulas are typed loads this.

import katex from 'katex';
import { registerAsset } from '../../base/dom/assets';

registerAsset('katex', katex);

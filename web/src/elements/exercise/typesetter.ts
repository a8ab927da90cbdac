// The value of assets/typesetter.js, which only a page with an exercise in view loads.

import katexStyles from 'katex/dist/katex.css';
import equationStyles from '../../base/dom/equations.css';
import proseStyles from './prose.css';

export const styles = katexStyles + equationStyles + proseStyles;
export { render } from 'katex';
export { TEX_OPTIONS, parseText } from './markdown';

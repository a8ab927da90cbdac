// The value of assets/typesetter.js, which only a page with an exercise in view loads.

export { default as styles } from 'katex/dist/katex.css';
export { render } from 'katex';
export { TEX_OPTIONS, parseText } from './markdown';

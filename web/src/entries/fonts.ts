// Fonts for figures and exercises on other people's pages. As bytes they need neither CORS nor a
// style sheet, and so reach sandboxes and self-contained files too.

import sans from '@fontsource-variable/source-sans-3/files/source-sans-3-latin-wght-normal.woff2';
import serif from '@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2';
import main from 'katex/dist/fonts/KaTeX_Main-Regular.woff2';
import italic from 'katex/dist/fonts/KaTeX_Math-Italic.woff2';
import { registerAsset } from '../engine/assets';

const latin = {
  weight: '200 900',
  unicodeRange: 'U+0000-00FF, U+0152-0153, U+2010-2015, U+2018-2026, U+2032-2033, U+2212',
};
const faces = [
  new FontFace('Descent Sans', sans, latin),
  new FontFace('Descent Serif', serif, latin),
  new FontFace('KaTeX_Main', main),
  new FontFace('KaTeX_Math', italic, { style: 'italic' }),
];
for (const face of faces) document.fonts.add(face);
registerAsset('fonts', faces);

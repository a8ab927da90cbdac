// The fonts of an exercise's text and maths on other people's pages. See label-font.ts.

import serif from '@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2';
import main from 'katex/dist/fonts/KaTeX_Main-Regular.woff2';
import italic from 'katex/dist/fonts/KaTeX_Math-Italic.woff2';
import { LATIN, registerFonts } from '../embed/fonts';

registerFonts('fonts', [
  new FontFace('Descent Serif', serif, LATIN),
  new FontFace('KaTeX_Main', main),
  new FontFace('KaTeX_Math', italic, { style: 'italic' }),
]);

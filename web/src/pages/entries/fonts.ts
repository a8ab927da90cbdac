// The fonts of an exercise's text and maths on other people's pages. See label-font.ts.

import serif from '@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2';
import ams from 'katex/dist/fonts/KaTeX_AMS-Regular.woff2';
import calligraphic from 'katex/dist/fonts/KaTeX_Caligraphic-Regular.woff2';
import fraktur from 'katex/dist/fonts/KaTeX_Fraktur-Regular.woff2';
import bold from 'katex/dist/fonts/KaTeX_Main-Bold.woff2';
import main from 'katex/dist/fonts/KaTeX_Main-Regular.woff2';
import italic from 'katex/dist/fonts/KaTeX_Math-Italic.woff2';
import sans from 'katex/dist/fonts/KaTeX_SansSerif-Regular.woff2';
import script from 'katex/dist/fonts/KaTeX_Script-Regular.woff2';
import size1 from 'katex/dist/fonts/KaTeX_Size1-Regular.woff2';
import size2 from 'katex/dist/fonts/KaTeX_Size2-Regular.woff2';
import size3 from 'katex/dist/fonts/KaTeX_Size3-Regular.woff2';
import size4 from 'katex/dist/fonts/KaTeX_Size4-Regular.woff2';
import typewriter from 'katex/dist/fonts/KaTeX_Typewriter-Regular.woff2';
import { LATIN, registerFonts } from '../../course/embed/fonts';

registerFonts('fonts', [
  new FontFace('Descent Serif', serif, LATIN),
  new FontFace('KaTeX_Main', main),
  new FontFace('KaTeX_Math', italic, { style: 'italic' }),
  new FontFace('KaTeX_Main', bold, { weight: 'bold' }),
  new FontFace('KaTeX_AMS', ams),
  new FontFace('KaTeX_Caligraphic', calligraphic),
  new FontFace('KaTeX_Fraktur', fraktur),
  new FontFace('KaTeX_Script', script),
  new FontFace('KaTeX_SansSerif', sans),
  new FontFace('KaTeX_Typewriter', typewriter),
  ...[size1, size2, size3, size4].map((bytes, i) => new FontFace(`KaTeX_Size${i + 1}`, bytes)),
]);

// The font of a figure's labels on other people's pages, where the system's serif does for the rest.
// As bytes it needs neither CORS nor a style sheet, and so reaches sandboxes and single files too.

import sans from '@fontsource-variable/source-sans-3/files/source-sans-3-latin-wght-normal.woff2';
import { LATIN, registerFonts } from '../../course/embed/fonts';

registerFonts('label-font', [new FontFace('Descent Sans', sans, LATIN)]);

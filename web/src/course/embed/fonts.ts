import { registerAsset } from '../../base/dom/assets';

export const LATIN = {
  weight: '200 900',
  unicodeRange: 'U+0000-00FF, U+0152-0153, U+2010-2015, U+2018-2026, U+2032-2033, U+2212',
};

export function registerFonts(asset: string, faces: FontFace[]): void {
  for (const face of faces) document.fonts.add(face);
  registerAsset(asset, faces);
}

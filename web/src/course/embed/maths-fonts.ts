// KaTeX's fonts on other people's pages. Each is an asset, so that only those in use are loaded.

import { loadAsset, shared } from '../../base/dom/assets';
import { fromBase64url } from '../../base/text/base64';

/** The faces of the families that have more than a regular one, in the order that CSS tries them. */
const FACES: Record<string, string[]> = {
  Main: ['BoldItalic', 'Italic', 'Bold'],
  Math: ['BoldItalic', 'Italic'],
  SansSerif: ['Italic', 'Bold'],
  Caligraphic: ['Bold'],
  Fraktur: ['Bold'],
};

/** A figure's labels use these two families too, and must not be left with a bold face alone. */
const BASIC = ['Main-Regular', 'Math-Italic'];

function fontOf(element: Element): string[] {
  const { fontFamily, fontWeight, fontStyle } = getComputedStyle(element);
  const family = /^"?KaTeX_(\w+)/.exec(fontFamily)?.[1];
  if (!family) return [];
  const bold = Number(fontWeight) > 500 ? 'Bold' : '';
  const italic = fontStyle !== 'normal' || family === 'Math' ? 'Italic' : '';
  return [
    `${family}-${FACES[family]?.find((face) => (bold + italic).includes(face)) ?? 'Regular'}`,
  ];
}

/** The assets of the fonts of the formulas in an element, which must be in the document. */
export function mathsFontsIn(parent: ParentNode): string[] {
  const parts = [...parent.querySelectorAll('.katex-html span')];
  const used = parts.filter((part) => part.firstChild instanceof Text).flatMap(fontOf);
  const names = parts.length > 0 ? new Set([...BASIC, ...used]) : [];
  return [...names].map((name) => `maths-fonts/${name}`);
}

const faces = shared('maths-fonts', () => new Map<string, FontFace>());

async function loadFont(asset: string): Promise<void> {
  const encoded = await loadAsset<string>(asset);
  const face =
    faces.get(asset) ??
    new FontFace(`KaTeX_${/\/(\w+)/.exec(asset)?.[1]}`, fromBase64url(encoded), {
      weight: asset.includes('Bold') ? 'bold' : 'normal',
      style: asset.includes('Italic') ? 'italic' : 'normal',
    });
  faces.set(asset, face);
  document.fonts.add(face);
  await face.loaded;
}

export async function loadMathsFonts(parent: ParentNode): Promise<void> {
  await Promise.all(mathsFontsIn(parent).map(loadFont));
}

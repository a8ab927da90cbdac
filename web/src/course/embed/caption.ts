// A figure's caption as an instructor edits it, and as a declaration holds it.

import { valueAt } from '../../base/paths';
import { literal } from '../../base/text/markup';
import { LONGEST_CAPTION } from '../../scene/declaration';
import type { Setup } from './setup';
import { markdownOf } from './to-markdown';

const isNumber = (node: Node): boolean =>
  node.nodeName === 'B' && /^Figure\s/.test(node.textContent ?? '');

/** As Markdown, and without its number, which means nothing in another course. */
export function captionOf(figure: Element): string {
  const nodes = [...figure.childNodes].flatMap((node) =>
    node instanceof Element && node.matches('.caption')
      ? [...node.childNodes].filter((child, i) => i > 0 || !isNumber(child))
      : node,
  );
  return markdownOf(nodes);
}

const ESCAPED = /\\([!-/:-@[-`{-~])/g;
/** What Markdown may read as more than text, and the superscripts, which light markup resets. */
const MEANINGFUL = /[\\`*_[$~^⁰¹²³⁴-⁹⁻]|^ *([-+>#|:]|\d+[.)](\s|$))|\n\s*\n/m;

/** Plain text stays in version 1, which every release reads and which needs no typesetter. */
export function declaredCaption(markdown: string): { version: 1 | 2; caption: string } {
  const caption = markdown.trim();
  return MEANINGFUL.test(caption.replace(ESCAPED, 'x'))
    ? { version: 2, caption }
    : { version: 1, caption: literal(caption.replace(ESCAPED, '$1')) };
}

/** The captions of a set-up's figures that are Markdown. */
export function markdownCaptions({ kind, declarations }: Setup): string[] {
  const figures = declarations.map((each) => (kind === 'figure' ? each : each.figure));
  return figures.flatMap((figure) => {
    const caption = valueAt(figure, 'version') === 2 && valueAt(figure, 'caption');
    return caption ? String(caption) : [];
  });
}

/** Throws an `Error` for the instructor if the embedded figure would refuse its caption. */
export function checkCaption(setup: Setup): void {
  for (const { length } of markdownCaptions(setup))
    if (length > LONGEST_CAPTION)
      throw new Error(`The caption has ${length} characters, and the limit is ${LONGEST_CAPTION}.`);
}

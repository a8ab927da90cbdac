// The blocks of YAML that declare a figure or place an exercise, and the elements that they become.

import { divToken } from './markdown/captions';
import type { Numbered } from './markdown/kinds';
import {
  inlineToken,
  makeToken,
  originOf,
  placeOf,
  wrapped,
  type Reporter,
  type Token,
} from './markdown/tokens';
import { readYaml, type YamlBlock } from './yaml';

export const isFence = (token: Token, name: 'figure' | 'exercise'): boolean =>
  token.type === 'fence' && token.info.trim() === name;

export function blockOf(fence: Token): YamlBlock {
  const { file, line } = originOf(fence)?.(1, '') ?? placeOf(fence);
  return readYaml(fence.content, file, line);
}

/** A misspelt name would put a figure's YAML on the page without a word. */
export function checkFences(blocks: Token[], reporter: Reporter): void {
  for (const token of blocks) {
    const name = token.info.trim();
    if (token.type !== 'fence' || name === 'figure' || name === 'exercise') continue;
    if (!/^\W*(f|ex)/i.test(name) || !/^id: *[\w:-]+\s*$/m.test(token.content)) continue;
    const meant = /^\W*f/i.test(name) ? 'figure' : 'exercise';
    reporter.fail(
      placeOf(token),
      `A block named "${name}" would be shown as code. Did you mean "${meant}"?`,
    );
  }
}

/** A numbered block, whose second token is kept for the declaration. */
export function elementOf(fence: Token, kind: 'fig' | 'exr', id: string, caption?: Token): Token[] {
  const tag = kind === 'fig' ? 'descent-figure' : 'descent-exercise';
  const numbered: Numbered = { kind, title: caption ?? inlineToken(''), isNumbered: true };
  return [
    Object.assign(divToken(fence), { tag, block: false, attrs: [['id', id]], meta: { numbered } }),
    makeToken('html_inline'),
    ...(caption ? wrapped('p', { class: 'caption' }, [caption], 'caption') : []),
    makeToken('div_close', { tag, nesting: -1, block: true }),
  ];
}

export function setDeclaration([, script]: Token[], declaration: object): void {
  const json = JSON.stringify(declaration).replaceAll('<', '\\u003c');
  if (script) script.content = `<script type="application/json">${json}</script>`;
}

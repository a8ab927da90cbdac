// What an instructor pastes. It has no style attribute, which a strict policy would drop, and no
// blank line, which would end it in Markdown.

import { attributesOf, jsonOf, type Setup } from './setup';
import { escaped } from './shell';

export const FRAME_HEIGHT = 500;

/** `site` is the address of the site's folder, and `hash` the set-up's link. */
export function frameSnippet({ title }: Setup, site: string, hash: string): string {
  return `<iframe data-descent-lab title="${escaped(title)}" width="100%" height="${FRAME_HEIGHT}" frameborder="0" loading="lazy" allowfullscreen src="${escaped(`${site}embed.html${hash}`)}"></iframe>
<script async src="${escaped(site)}assets/host.js"></script>`;
}

export function scriptSnippet(setup: Setup, site: string): string {
  const { kind } = setup;
  const elements = setup.declarations.map((declaration, i) => {
    const attributes = attributesOf(setup, i).map(
      ([name, value]) => ` ${name}="${escaped(value)}"`,
    );
    return `<descent-${kind}${attributes.join('')}><script type="application/json">${jsonOf(declaration)}</script></descent-${kind}>`;
  });
  return `<div>
<script defer src="${escaped(site)}assets/${kind}.js"></script>
${elements.join('\n')}
</div>`;
}

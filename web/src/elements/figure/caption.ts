import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { loadAsset } from '../../base/dom/assets';
import { typeset } from '../../base/text/mathml';
import type { Declaration } from '../../scene/declaration';

/** The source shows until course/embed/caption-element.ts has set it, and stays if that fails. */
function markdownCaption(source: string): unknown {
  return guard([source], () => {
    loadAsset('markdown-caption').catch(() => undefined);
    return html`<descent-caption source=${source}>${source}</descent-caption>`;
  });
}

/** The caption that a declaration holds, if any. A page's own is the element's content. */
export const renderCaption = ({ caption, version }: Declaration): unknown =>
  caption && (version === 1 ? typeset(caption) : markdownCaption(caption));

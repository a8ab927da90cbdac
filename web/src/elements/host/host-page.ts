// A figure or an exercise is either on one of the site's own pages, or embedded in another's.

import { html, nothing, type TemplateResult } from 'lit';
import { loadAsset } from '../../base/dom/assets';
import { keepKeys } from '../../base/dom/keys';

/** Opens the dialog. Only the site's own pages have one: see pages/entries/page.ts. */
export type Embedder = (element: HTMLElement) => Promise<void>;

/** The asset `present`. Without an element, it starts where the page's address says. */
export type Presenter = (element?: HTMLElement) => void;

const embedder = (): Embedder | undefined => globalThis.descentAssets?.embedder as Embedder;

export const isOnSite = (): boolean => Boolean(embedder());

/** A figure within an exercise is only a part of it, and so is whatever a presentation shows. */
function isPart(element: Element): boolean {
  const holder = (element.getRootNode() as ShadowRoot).host ?? element.parentElement;
  return Boolean(holder?.closest('descent-exercise, descent-presentation'));
}

/**
 * An embedded element brings its own background and fonts, and keeps its key presses from the host.
 * Gives the class of its outermost box.
 */
export function adaptToHost(element: Element): string {
  if (isOnSite() || isPart(element)) return '';
  const fonts = element.localName === 'descent-figure' ? ['label-font'] : ['label-font', 'fonts'];
  for (const name of fonts) loadAsset(name).catch(() => undefined); // the system's will do
  keepKeys(element);
  return 'embedded';
}

/** A quiet button under a figure or an exercise. If its dialog cannot open, it says why. */
export function footButton(name: string, look: string, open: () => Promise<void>): TemplateResult {
  const press = ({ currentTarget }: Event): void => {
    const note = (currentTarget as Element).previousElementSibling as HTMLElement;
    note.textContent = '';
    open().catch((error: Error) => (note.textContent = error.message));
  };
  return html`<div class="foot-button ${look}">
    <span aria-live="polite"></span><button aria-haspopup="dialog" @click=${press}>${name}</button>
  </div>`;
}

export function embedButton(element: HTMLElement): TemplateResult | typeof nothing {
  const open = embedder();
  return open && !isPart(element) ? footButton('Embed', 'embedding', () => open(element)) : nothing;
}

export const present = async (element?: HTMLElement): Promise<void> =>
  (await loadAsset<Presenter>('present'))(element);

/** A frame that may not fill the screen has no more room to offer. */
export function presentButton(element: HTMLElement): TemplateResult | typeof nothing {
  const hasRoom = parent === window || document.fullscreenEnabled;
  return hasRoom && !isPart(element)
    ? footButton('Present', 'presenting', () => present(element))
    : nothing;
}

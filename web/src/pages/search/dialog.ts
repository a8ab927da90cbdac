import { html, render, type TemplateResult } from 'lit';
import { loadAsset } from '../../base/dom/assets';
import { messageOf } from '../../base/errors';
import { counted } from '../../base/text/numbers';
import type { Passage } from '../../base/text/passage';
import { finderOf, type Finder, type Found } from './finder';

const dialog = document.createElement('dialog');
let find: Finder | undefined;
let fault = '';

const box = (): HTMLInputElement | null => dialog.querySelector('input');
const links = (): HTMLElement[] => [...dialog.querySelectorAll('a')];

function result({ address, page, heading, excerpt }: Found): TemplateResult {
  return html`<li>
    <a href=${address} @click=${() => dialog.close()}>
      <strong>${heading}</strong> <small>${page === heading ? '' : page}</small>
      <p>${excerpt.map((piece, i) => (i % 2 === 1 ? html`<mark>${piece}</mark>` : piece))}</p>
    </a>
  </li>`;
}

function statusOf(query: string, found: Found[]): string {
  if (!find) return fault || 'Loading…';
  if (!query) return '';
  return found.length > 0 ? counted(found.length, 'section') : `Nothing matches “${query}”.`;
}

function draw(): void {
  const query = box()?.value.trim() ?? '';
  const found = find?.(query) ?? [];
  render(
    html`<div role="search">
        <input type="search" aria-label="Search this site" placeholder="Search this site" maxlength="200" autocomplete="off" @input=${draw} />
        <button @click=${() => dialog.close()}>Close</button>
      </div>
      <p role="status">${statusOf(query, found)}</p>
      <ol aria-label="Results" ?hidden=${found.length === 0}>${found.map(result)}</ol>`,
    dialog,
  );
  dialog.querySelector('ol')?.scrollTo(0, 0);
}

/** The arrows move the focus itself, so a screen reader reads each result as the link that it is. */
function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return;
  const stops = [box(), ...links()];
  const at = stops.indexOf(event.target as HTMLElement);
  if (event.key === 'ArrowDown') stops[at + 1]?.focus();
  else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
  else if (event.key === 'Enter' && at === 0) links()[0]?.click();
  // A search box would spend the first Escape on clearing itself.
  else if (event.key === 'Escape') dialog.close();
  else return;
  event.preventDefault();
}

dialog.className = 'finder';
dialog.setAttribute('aria-label', 'Search');
dialog.addEventListener('keydown', onKey);
dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());

export async function openSearch(): Promise<void> {
  if (!dialog.isConnected) document.body.append(dialog);
  draw();
  if (!dialog.open) dialog.showModal();
  box()?.select();
  try {
    find ??= await finderOf(await loadAsset<Passage[]>('passages'));
  } catch (error) {
    fault = messageOf(error);
  }
  draw();
}

// Taking work away: the link, a picture or the numbers.

import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../../base/errors';
import { saveCsv, savePng, saveSvg } from '../../elements/export';
import type { DescentFigure } from '../../elements/figure/element';
import { addressOf, writeAddress } from './address';
import type { State } from './state';

const EXPORTS: Record<string, (figure: DescentFigure) => unknown> = {
  'Plots as SVG': (figure) => saveSvg(figure, 'playground.svg'),
  'Plots as PNG': (figure) => savePng(figure, 'playground.png'),
  'Lead run as CSV': (figure) =>
    saveCsv(figure, `${figure.model?.scene()?.lead?.spec.method.name}.csv`),
};

export class Sharing {
  /** What came of the last request. `link` is shown where the clipboard is refused. */
  private status?: { message: string; link?: string };

  constructor(private readonly redraw: () => void) {}

  /** A change of state makes the last word stale. */
  forget(): void {
    this.status = undefined;
  }

  render(state: State, figure: DescentFigure): TemplateResult {
    const { message, link } = this.status ?? {};
    const selectAll = ({ target }: Event): void => (target as HTMLInputElement).select();
    const leave = ({ currentTarget, relatedTarget }: FocusEvent): void => {
      if ((currentTarget as Element).contains(relatedTarget as Node)) return;
      (currentTarget as Element).querySelector('details')?.removeAttribute('open');
      this.report(undefined);
    };
    const shut = ({ currentTarget }: Event): void => {
      const menu = (currentTarget as Element).closest('details');
      menu?.removeAttribute('open');
      menu?.querySelector('summary')?.focus();
    };
    const item = (label: string): TemplateResult =>
      html`<button class="link" @click=${(event: Event) => (shut(event), this.save(label, figure))}>${label}</button>`;

    return html`<div class="sharing" tabindex="-1" @focusout=${leave}>
      <button class="action" @click=${() => this.copy(state)}>Copy link</button>
      <div role="status" class=${message ? 'popup' : ''}>
        ${message}${link ? html`<input readonly aria-label="Link" .value=${link} @focus=${selectAll} />` : nothing}
      </div>
      <details @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && shut(event)}>
        <summary class="action" @click=${() => this.report(undefined)}>Export</summary>
        <div class="popup">${Object.keys(EXPORTS).map(item)}</div>
      </details>
    </div>`;
  }

  private report(status: Sharing['status']): void {
    this.status = status;
    this.redraw();
  }

  private async save(label: string, figure: DescentFigure): Promise<void> {
    try {
      await EXPORTS[label]?.(figure);
    } catch (error) {
      this.report({ message: messageOf(error) });
    }
  }

  private async copy(state: State): Promise<void> {
    const link = addressOf(state);
    writeAddress(state);
    try {
      await navigator.clipboard.writeText(link);
      this.report({ message: 'Link copied.' });
    } catch {
      this.report({
        message: 'The browser keeps its clipboard shut. Copy the link from here:',
        link,
      });
    }
  }
}

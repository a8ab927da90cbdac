import { LitElement, html, unsafeCSS, type TemplateResult } from 'lit';
import theme from '../../base/dom/theme.css';
import controls from '../figure/controls.css';
import figure from '../figure/figure.css';
import hostPage from '../host/host-page.css';
import fields from './fields.css';
import forms from './forms.css';

export const formStyles = [theme, hostPage, figure, controls, fields, forms].map(unsafeCSS);

/** A dialog that opens when it is added to the page, and leaves the page when it is shut. */
export abstract class Modal extends LitElement {
  protected abstract heading(): string;
  protected abstract body(): TemplateResult;

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('dialog')?.showModal();
  }

  protected override render(): TemplateResult {
    const shut = (): void => this.renderRoot.querySelector('dialog')?.close();
    return html`<div class="form">
      <dialog aria-labelledby="heading" @close=${() => this.remove()}>
        <header>
          <h2 id="heading">${this.heading()}</h2>
          <button class="action" @click=${shut}>Close</button>
        </header>
        ${this.body()}
      </dialog>
    </div>`;
  }
}

export const typedIn = ({ target }: Event): string => (target as HTMLInputElement).value;

/** Copies the text of a box. Where the clipboard is refused, it is left selected. Says which. */
export async function copyFrom(box: HTMLTextAreaElement): Promise<string> {
  box.select();
  try {
    await navigator.clipboard.writeText(box.value);
    return 'Copied.';
  } catch {
    return 'The browser keeps its clipboard shut. The text is selected: press Ctrl+C or ⌘C.';
  }
}

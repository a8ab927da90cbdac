import type katex from 'katex';
import { loadAsset } from '../../base/dom/assets';

/** The function as it was parsed. It lives in the page itself, where KaTeX's styles and fonts are. */
export class Typeset {
  readonly element = Object.assign(document.createElement('div'), {
    slot: 'parsed-formula',
    tabIndex: 0,
    role: 'group',
    ariaLabel: 'The formula as it is read',
  });
  private tex?: string;

  show(tex: string): void {
    if (tex === this.tex) return;
    this.tex = tex;
    loadAsset<typeof katex>('katex')
      .then(({ render }) =>
        render(`\\displaystyle ${this.tex}`, this.element, { strict: 'ignore' }),
      )
      .catch(() => this.element.replaceChildren(this.tex ?? ''));
  }
}

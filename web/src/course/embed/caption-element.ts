import { render } from 'lit';
import { loadProse } from '../../elements/exercise/prose';
import styles from './caption-element.css';
import { loadMathsFonts, mathsFontsIn } from './maths-fonts';

const sheet = new CSSStyleSheet();
sheet.replaceSync(styles);

/** Sets Markdown in a hidden box of `root`. */
async function typesetIn(root: ShadowRoot, markdown: string): Promise<HTMLElement> {
  const prose = await loadProse();
  const box = Object.assign(document.createElement('div'), { hidden: true });
  render(prose.caption(markdown), box);
  root.adoptedStyleSheets = [prose.sheet, sheet];
  return root.appendChild(box);
}

/**
 * Not public: a figure's caption in Markdown, which is its `source` attribute. Its children show
 * until that is set. A shadow root of its own keeps KaTeX's classes and the figure's apart.
 */
export class MarkdownCaption extends HTMLElement {
  static readonly observedAttributes = ['source'];

  private readonly root = this.attachShadow({ mode: 'open' });

  // Outside the document, or in a hidden frame, no style tells which fonts are needed.
  private readonly resizes = new ResizeObserver(() => {
    loadMathsFonts(this.root).catch(() => undefined);
  });

  connectedCallback(): void {
    this.resizes.observe(this);
  }

  disconnectedCallback(): void {
    this.resizes.disconnect();
  }

  attributeChangedCallback(_name: string, _old: string | null, source: string): void {
    this.root.replaceChildren(document.createElement('slot'));
    // Without its fonts ℝ would pass for R, so the source is then the better caption.
    this.show(source).catch(() => undefined);
  }

  private async show(source: string): Promise<void> {
    const box = await typesetIn(this.root, source);
    await loadMathsFonts(box);
    if (source !== this.getAttribute('source')) return box.remove();
    box.hidden = false;
    this.root.replaceChildren(box);
  }
}

/** The assets of the fonts that a caption will load. */
export async function fontsOfCaption(markdown: string): Promise<string[]> {
  const host = document.body.appendChild(document.createElement('div'));
  try {
    return mathsFontsIn(await typesetIn(host.attachShadow({ mode: 'open' }), markdown));
  } finally {
    host.remove();
  }
}

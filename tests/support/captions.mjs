// Captions that are hard to embed, and a way to compare one on a page with one in an embedding.

import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { Folder } from './outside.mjs';

const r = String.raw;

export const HARD_CAPTION = [
  r`**Steps.** With $t = \frac{1}{2L}$, $\frac12 x^2$ and $A = \begin{pmatrix}1&0\\0&2\end{pmatrix}$,`,
  r`the *error $e^{-x_{k_i}^2}$ of $\hat{\boldsymbol\beta}$* lies in`,
  r`$\mathbb R^n \cap \mathcal C \cap \mathfrak g \cap \mathscr L$ if $\vec v \cdot \mathbf w \le \sqrt{\sum_i \mathsf T_i}$`,
  r`(see [the *notes*](https://example.edu/a_(b)?c=1&d=2)). It costs \$5 or \$6 in ${'`C:\\$x_1`'},`,
  r`and a\\b \*is\* $\text{\textit{not} \textbf{bold}}$ <script>0</script>2 &lt; 3.`,
].join(' ');

export const bowl = {
  spec: { problem: { builtin: 'quadratic' }, start: [3, 1], method: { name: 'gradient-descent' } },
  views: ['contours'],
};

/** Builds a chapter with a figure for each caption, by its id. Gives the chapter's address. */
export function chapterWith(captions) {
  const figures = Object.entries(captions).map(([id, caption]) => {
    const fields = Object.entries({ id, caption, ...bowl });
    const yaml = fields.map(([name, value]) => `${name}: ${JSON.stringify(value)}`).join('\n');
    return `\`\`\`figure\n${yaml}\n\`\`\`\n`;
  });
  const home = new Folder({
    'course/site.yaml': 'version: 1\ntitle: Small\ntools: []\n',
    'course/01-notes.md': `---\ntitle: Notes\nsummary: Short.\n---\n\n${figures.join('\n')}`,
  });
  const { status, stderr } = home.lab('build course --out site');
  assert.equal(status, 0, stderr);
  return pathToFileURL(home.path('site/notes.html')).href;
}

/**
 * Runs in the page. What a figure's caption shows, less its number: its text, with each formula as
 * MathML and each change of style or link marked. Gives nothing while it has yet to be typeset.
 */
export function shownCaption(figure) {
  const markdown = figure.shadowRoot?.querySelector('descent-caption');
  const root = markdown
    ? markdown.shadowRoot?.querySelector('div:not([hidden])')
    : (figure.querySelector('.caption') ?? figure.shadowRoot.querySelector('.caption'));
  if (!root) return undefined;
  let [shown, style] = ['', ''];
  const add = (text, element) => {
    const link = element.closest('a')?.href;
    const now = ['em, i', 'strong, b', 'code']
      .filter((tags) => element.closest(tags))
      .concat(link?.startsWith('https:') ? decodeURI(link) : [])
      .join(' ');
    if (text.trim() && now !== style) shown += `⟦${(style = now)}⟧`;
    shown += text;
  };
  const visit = (node) => {
    if (node instanceof Text) {
      for (const sign of node.data.replaceAll('\u2060', '')) add(sign, node.parentElement);
    } else if (!(node instanceof Element) || node.matches('script')) {
      return;
    } else if (node.matches('.katex')) {
      const math = node.querySelector('math').cloneNode(true);
      math.querySelector('annotation').remove();
      // KaTeX wraps a space in its HTML, but not in its DOM.
      for (const text of math.querySelectorAll('mtext'))
        if (!text.textContent.trim()) text.replaceWith(text.textContent);
      math.removeAttribute('aria-label');
      add(node.closest('.katex-display') ? ` ${math.outerHTML} ` : math.outerHTML, node);
    } else if (node.matches('br')) {
      shown += ' ⏎ ';
    } else if (!(node.matches('b:first-child') && /^Figure [\d.]+$/.test(node.textContent))) {
      node.childNodes.forEach(visit);
    }
  };
  visit(root);
  return shown.replace(/[ \n]+/g, ' ').trim();
}

/** Runs in the page. The width of each formula in ems, which tells whether its fonts are there. */
export async function formulaWidths(figure) {
  const root = figure.shadowRoot.querySelector('descent-caption')?.shadowRoot ?? figure;
  const parts = [...root.querySelectorAll('.katex-base, .katex svg')];
  // In large type, the rounding of each letter to a pixel counts for little.
  for (const formula of root.querySelectorAll('.katex')) formula.style.fontSize = '100px';
  figure.getBoundingClientRect();
  await document.fonts.ready;
  const widths = parts.map((part) => parseFloat(getComputedStyle(part).width) / 100);
  for (const formula of root.querySelectorAll('.katex')) formula.style.fontSize = '';
  return widths;
}

export function assertSameWidths(found, expected) {
  assert.equal(found.length, expected.length);
  assert.ok(
    found.length > 0 && found.every((width, i) => Math.abs(width - expected[i]) < 0.011),
    `${found} should be ${expected}`,
  );
}

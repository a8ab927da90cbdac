// The source of a formula that KaTeX has set on the page.

/** The builder moves the punctuation after a formula into it, and the typesetter will do so again. */
const ABSORBED = /(?<=.)\\mathclose\{\\text\{([.,;:?)]+)\}\}$/s;
const TOKEN = /\\verb(\*?)([^a-zA-Z*]|(?<=\*).).*?\2|\\[^]|%.*\n?|[{}$]/g;

/** A dollar sign would end the formula, so `\text{if $x$}` becomes `\text{if \(x\)}`. */
function withoutDollars(tex: string): string {
  let depth = 0;
  const opened: number[] = [];
  return tex.replace(TOKEN, (token, star?: string, bar?: string) => {
    if (bar === '$') return token.replaceAll('$', '¦');
    if (bar) return token.replaceAll('$', () => `${bar}\\texttt{\\$}\\verb${star}${bar}`);
    if (token.startsWith('%')) return '%\n';
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (token !== '$') return token;
    const closes = opened.at(-1) === depth;
    if (closes) opened.pop();
    else opened.push(depth);
    return closes ? '\\)' : '\\(';
  });
}

/** `formula` is a `.katex`. Gives its TeX between `$` or `$$`. */
export function formulaSource(formula: Element): string {
  const annotation = formula.querySelector('annotation')?.textContent ?? '';
  const [bare = '', marks = ''] = annotation.split(ABSORBED);
  const tex = withoutDollars(bare).replace(/^\s+|(?<![\\%])\s+$/g, '') || '{}';
  // The last space keeps what follows out of the display.
  if (formula.closest('.katex-display')) return ` $$${tex.replace(/\$$/, '$& ')}$$${marks} `;
  return `$${tex}$${marks}`;
}

/** An element's text, with each formula once and as TeX. */
export function textWithTex(element: Element): string {
  const copy = element.cloneNode(true) as Element;
  for (const formula of copy.querySelectorAll('.katex'))
    formula.replaceWith(formulaSource(formula));
  return copy.textContent ?? '';
}

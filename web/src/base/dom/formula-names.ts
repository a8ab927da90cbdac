// Chromium leaves MathML out of the name of a heading, a link or a label, unless it has a name of its own.

function wordsOf(element: Element): string {
  const parts = [...element.children].map(wordsOf);
  const [first = '', second = '', third = ''] = parts;
  const grouped = (words: string): string => (words.includes(' ') ? `(${words})` : words);
  const raised = (words: string): string =>
    /^[′∗+⊤]$/.test(words) ? words : `to the power ${grouped(words)}`;
  switch (element.localName) {
    case 'semantics':
      return first;
    case 'mfrac':
      return `${grouped(first)} over ${grouped(second)}`;
    case 'mtable':
      return parts.join('; ');
    case 'mtr':
      return parts.join(', ');
    case 'msqrt':
      return `root of ${grouped(parts.join(' '))}`;
    case 'msub':
      return `${first} sub ${grouped(second)}`;
    case 'msup':
      return `${first} ${raised(second)}`;
    case 'msubsup':
      return `${first} sub ${grouped(second)} ${raised(third)}`;
    default:
      return parts.length > 0 ? parts.join(' ') : (element.textContent ?? '');
  }
}

export function nameFormula(math: Element): void {
  math.setAttribute('aria-label', wordsOf(math));
}

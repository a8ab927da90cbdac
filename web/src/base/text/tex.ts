/** A group in braces, which may hold others one deep. */
const GROUP = String.raw`\{((?:[^{}]|\{[^{}]*\})*)\}`;

/** A number such as 2 × 10⁻⁷ is a product, and would fall apart after a slash or a root sign. */
const grouped = (tex = ''): string => (tex.includes('\\times') ? `(${tex})` : tex);

/** Markup has no scripts within scripts, so such an exponent or base stays on the line. */
function script(whole: string, sign = '', tex = ''): string {
  if (!tex.includes('{')) return whole;
  return sign === '^' ? ` ˆ ${grouped(tex)}` : `[${tex}]`;
}

const STRUCTURES: [RegExp, (...matched: string[]) => string][] = [
  [/\\(?:mathrm|mathit|text)\{([^{}]*)\}/g, (_, name = '') => name],
  [RegExp(String.raw`([_^])${GROUP}`, 'g'), script],
  [RegExp(String.raw`\\frac${GROUP}${GROUP}`, 'g'), (_, a, b) => `${grouped(a)} / ${grouped(b)}`],
  [
    RegExp(String.raw`\\sqrt(\[3\])?${GROUP}`, 'g'),
    (_, index, radicand) => (index ? '∛' : '√') + grouped(radicand),
  ],
];

const SIGNS: [RegExp, string][] = [
  [/\\(left|right)/g, ''],
  [/\\cdot/g, '·'],
  [/\\times/g, '×'],
  [/\\infty/g, '∞'],
  [/\\pi/g, 'π'],
  [/\\ln/g, 'log'],
  [/\\/g, ''],
];

/** The core's TeX for a single operation on names and numbers, as the maths of markup. */
export function operationMarkup(tex: string): string {
  const flat = STRUCTURES.reduce((text, [pattern, flatten]) => text.replace(pattern, flatten), tex);
  return SIGNS.reduce((text, [pattern, plain]) => text.replace(pattern, plain), flat);
}

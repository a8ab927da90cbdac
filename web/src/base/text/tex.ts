const REWRITES: [RegExp, string][] = [
  [/\\(left|right)/g, ''],
  [/\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{((?:[^{}]|\{[^{}]*\})*)\}/g, '$1 / $2'],
  [/\\sqrt\[3\]\{(.*)\}/g, '∛$1'],
  [/\\sqrt\{((?:[^{}]|\{[^{}]*\})*)\}/g, '√$1'],
  [/\^\{([a-z]_\{\d+\})\}/g, ' ˆ $1'], // markup has no scripts within scripts
  [/\\(?:mathrm|mathit|text)\{([^{}]*)\}/g, '$1'],
  [/\\cdot/g, '·'],
  [/\\times/g, '×'],
  [/\\infty/g, '∞'],
  [/\\pi/g, 'π'],
  [/\\ln/g, 'log'],
  [/\\/g, ''],
];

/** The core's TeX for a single operation on names and numbers, as the maths of markup. */
export function operationMarkup(tex: string): string {
  return REWRITES.reduce((text, [pattern, plain]) => text.replace(pattern, plain), tex);
}

// Random notes, in which every word is different, so that a missing one can be told.

import { listOf, pick } from './random.mjs';

const r = String.raw;

export const WORD = /w[a-j]{4}z/g;
export const BIBLIOGRAPHY = '@book{known, author = {Cauchy, A.}, title = {Cours}, year = 1821}';

/** Sound markup, markup that we do not know, and markup that is broken, nested at random. */
export function randomNotes(random) {
  let count = 0;
  const word = () =>
    `w${String(++count)
      .padStart(4, '0')
      .replace(/\d/g, (digit) => 'abcdefghij'[digit])}z`;
  const formula = () =>
    pick(random, [
      r`\text{${word()}}`,
      r`|x| + \text{${word()}}^*`,
      r`a_1 < \text{${word()}} * b_2`,
    ]);
  const footnotes = [];
  const inlines = [
    () => `$${formula()}$`,
    () => r`\(${formula()}\)`,
    () => r`\[ ${formula()} \] ${word()}`,
    () => `$$${formula()}$$ ${word()}`,
    () => `$5 ${word()} $10`,
    () => `*${word()}* **${word()}** ~~${word()}~~ ^${word()}^ ~${word()}~`,
    () => `\`${word()} | ${word()}\``,
    () => `[${word()}](http://example.org)`,
    () => `[${word()}]{.smallcaps} [${word()}]{.odd}`,
    () => `{${word()}, ${word()}} {#${word()}}`,
    () => `[${word()} @known, ${word()}; @${word()}]`,
    () => `@known [${word()}] @${word()} @eq-${word()}`,
    () => r`\emph{${word()}} \cite[${word()}]{known} \ref{${word()}}`,
    () => `${word()}^[${word()} ^[${word()}]] ^[${word()}]`,
    () => (
      footnotes.push(`[^${footnotes.length}]: ${word()}\n\n    ${word()}`),
      `${word()}[^${footnotes.length - 1}]`
    ),
    () => `[^${word()}]`,
    () => `List<${word()}> <b ${word()} ${word()}> <kbd>${word()}</kbd>`,
    () => `{{< ${word()} >}} (c) ${word()}`,
  ];
  const line = () =>
    [word(), ...listOf(random, 2, () => pick(random, inlines)()), word()].join(' ');
  const indented = (text, first, rest) => first + text.replaceAll('\n', `\n${rest}`);
  const leaves = [
    line,
    () => `${line()}\n${line()}`,
    () =>
      `${pick(random, ['#', '##', '####'])} ${line()} ${pick(random, ['', '{-}', `{#sec-${count}}`])}`,
    () => `$$\n${formula()}\n+ ${formula()}\n$$ ${pick(random, ['', `{#eq-${count}} `])}${line()}`,
    () =>
      `${word()}\n\\begin{align}\n${formula()} \\label{l${count}} \\\\\n- ${formula()}\n\\end{align} ${word()}`,
    () => `\\begin{itemize}\n\\item ${line()}\n\\end{itemize}`,
    () => `\\newcommand{\\m}{x} ${word()}`,
    () =>
      `| ${word()} | ${word()} |\n|-|-|\n| ${line()} | ${word()} |\n| ${word()} | ${word()} | ${word()} |\n\n: ${line()}`,
    () => `![${line()}](data:image/png;base64,){#fig-${count} width=50%}`,
    () => `\`\`\`${pick(random, ['', '{python}', '{=latex}', '{.c}'])}\n${word()}\n\`\`\``,
    () => `${word()}\n: ${line()}`,
    () => `${word()}  ${word()}\n---- ------\n${word()} ${line()}`,
    () => `\`\`\`{.c filename="${word()}"}\n${word()}\n\`\`\``,
    () => `[${word()}]: ${word()}`,
    () => `[^unused${count}]: ${line()}`,
    () => `<div>\n${word()}\n</div>`,
    () => `+-----+\n| ${word()} |\n+-----+`,
    () => `:::\n${word()}`,
    () => `::: ${word()} ${word()}`,
  ];
  const block = (depth) => {
    const inner = () => blocks(depth - 1);
    const kind = () =>
      pick(random, [
        `{#thm-${count}}`,
        '{.proof}',
        `{#def-${count} name="${word()}"}`,
        `{.callout-tip title="${word()}"}`,
        `{#fig-${count}}`,
        'odd',
        '{.aside}',
      ]);
    const containers = [
      () => `::: ${kind()}\n${inner()}\n:::`,
      () => `::: ${kind()}\n## ${line()}\n${inner()}\n:::`,
      () => indented(inner(), '> ', '> '),
      () => `${indented(inner(), '(a) ', '    ')}\n\n${indented(inner(), '(b) ', '    ')}`,
      () => `${indented(inner(), '- ', '  ')}\n${indented(inner(), '- ', '  ')}`,
    ];
    return pick(random, depth > 0 && random() < 0.4 ? containers : leaves)();
  };
  const blocks = (depth) => [block(depth), ...listOf(random, 2, () => block(depth))].join('\n\n');
  const front = pick(random, [
    () => `title: ${word()}\nsummary: ${word()}`,
    () =>
      `title: ${word()}\nsubtitle: ${word()}\nauthor: [${word()}, {name: ${word()}, affiliation: ${word()}}]\nabstract: ${word()}\ndate: ${word()}`,
  ])();
  return [`---\n${front}\n---`, blocks(2), blocks(2), ...footnotes].join('\n\n');
}

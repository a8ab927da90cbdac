// Markup that we do not know stays on the page as it was written, and the author is told.

import type { StateCore, StateInline } from 'markdown-it';
import {
  allTokens,
  makeToken,
  matchAt,
  originOf,
  withNote,
  withOrigin,
  type Parser,
  type Token,
} from './tokens';

/** A pattern, and what to say of it. `$&` is what it matched. */
type Markup = [RegExp, string];

const TEX: Markup[] = [
  [/\\@ref\([^)]*\)/y, 'The reference $& is not known. Write @ and the label.'],
  // The backslashes of a Windows path are none of TeX's.
  [
    /(?<!\b[A-Z]:\S*)\\(?:begin\{[^}\n]*\}|(?!end\b)[a-zA-Z]+)/y,
    'The TeX command $& is not known outside a formula.',
  ],
];

const IN_A_LINE: Markup[] = [
  [/\{\{<.*?>\}\}/y, 'The shortcode $& is not known.'],
  [/\{%.*?%\}/y, 'The template tag $& is not known.'],
  [/\{[\w:-]+\}(?=`)/y, 'The role $& is not known.'],
  [
    /\{(?:[#.]\p{L}|=\w|[a-z-]{3,}=\S)[^{}\n]*\}/uy,
    '$& is misspelt, or in no place for attributes.',
  ],
  [/\[\[\p{L}{2}[^\]\n]*\]\](?![([])/uy, 'The link $& is not known. Write [text](file.md).'],
  [/\[![A-Za-z]+\]/y, 'The marker $& is not known. A call-out is ::: {.callout-note}.'],
  [/(?<=\()@(?=[\w-]*\) )(?<=(?:^|\n)\(@)/y, 'Example lists, with (@), are not known.'],
];

const AT_LINE_START: Markup[] = [
  [
    /^(?:\+[-=:]{3,}[-=:+]*|-{3,}(?: +-{3,})+|\|? *:?-{2,}:? *\|[-:| ]*)$/m,
    'This table cannot be read. Put | between cells, and as many cells in the header as in its rule.',
  ],
  [/^(?:!!! \w+|\([\w:-]+\)=$)/m, 'The markup $& is not known.'],
];

const messageOf = (found: string, template: string): string => template.replace('$&', () => found);

function noting(markups: Markup[]) {
  return (state: StateInline, silent: boolean): boolean => {
    for (const [pattern, message] of silent ? [] : markups) {
      const [found] = matchAt(pattern, state.src, state.pos) ?? [];
      if (!found) continue;
      withNote(state.push('note', '', 0), messageOf(found, message));
      state.pending += state.src.charAt(state.pos++);
      return true;
    }
    return false;
  };
}

function lineNotes(inline: Token): Token[] {
  const outsideMaths = (inline.children ?? [])
    .filter(({ type }) => type === 'maths')
    .reduce(
      (text, { content }) => text.replace(content, content.replace(/./g, ' ')),
      inline.content,
    );
  return AT_LINE_START.flatMap(([pattern, message]) => {
    const found = pattern.exec(outsideMaths);
    const origin = originOf(inline);
    if (!found || !origin) return [];
    const place = origin(0, inline.content.slice(0, found.index));
    return withNote(
      withOrigin(makeToken('note'), () => place),
      messageOf(found[0], message),
    );
  });
}

function noteBlocks({ tokens }: StateCore): void {
  for (const token of allTokens(tokens)) {
    if (
      token.type === 'code_inline' &&
      /^(\{(r|python|julia|ojs)\}|r) +\w+[(.$]?/.test(token.content)
    )
      withNote(token, 'Code in the text is shown, and not run.');
    // Markdown takes the rule under the header of pandoc's simple table for a horizontal line.
    if (token.type === 'hr' && /-{3} +-{3}/.test(token.info))
      withNote(token, AT_LINE_START[0]?.[1] ?? '');
  }
  tokens.push(...tokens.filter(({ type }) => type === 'inline').flatMap(lineNotes));
}

export function unknownMarkup(parser: Parser): void {
  parser.inline.ruler.before('escape', 'unknown_tex', noting(TEX));
  parser.inline.ruler.push('unknown_markup', noting(IN_A_LINE));
  parser.core.ruler.after('block', 'rule_texts', ({ tokens, src }) => {
    const lines = src.split('\n');
    for (const hr of tokens.filter(({ type }) => type === 'hr'))
      hr.info = lines[hr.map?.[0] ?? 0] ?? '';
  });
  parser.core.ruler.push('unknown_blocks', noteBlocks);
}

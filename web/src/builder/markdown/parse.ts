import MarkdownIt from 'markdown-it';
import definitionLists from 'markdown-it-deflist';
import subscripts from 'markdown-it-sub';
import superscripts from 'markdown-it-sup';
import { attributes } from './attributes';
import { blocks } from './blocks';
import { divs } from './divs';
import { footnotes } from './footnotes';
import { maths } from './maths';
import { origins } from './origins';
import { plainText } from './plain-text';
import { rawBlocks } from './raw';
import { references } from './references';
import { tables } from './tables';
import {
  allTokens,
  notesOf,
  placeOf,
  type Origin,
  type Parser,
  type Reporter,
  type Token,
} from './tokens';
import { unknownMarkup } from './unknown';

/**
 * `commonmark` and `pandoc` differ only where the same text means something else in each: see docs/markdown.md.
 * `exercise` has what elements/exercise can show, and leaves quotation marks to it.
 */
export type Dialect = 'commonmark' | 'pandoc' | 'exercise';

/** Changes a text's blocks before the parser reads within them. */
export type Expander = (blocks: Token[]) => Token[];

function parserOf(dialect: Dialect): Parser {
  const isPandoc = dialect === 'pandoc';
  const isPage = dialect !== 'exercise';
  const parser = new MarkdownIt({ html: isPage, typographer: isPage });
  if (isPandoc) parser.use(definitionLists).use(subscripts).use(superscripts);
  if (!isPage) {
    parser.disable([
      'code',
      'blockquote',
      'hr',
      'lheading',
      'reference',
      'entity',
      'strikethrough',
      'autolink',
    ]);
    parser.validateLink = (url) => /^(https?:\/\/|#|[^:]+\.[a-z]{2,4}(#|$))/i.test(url);
  }
  parser
    .use(maths, !isPage)
    .use(references)
    .use(footnotes)
    .use(tables)
    .use(attributes)
    .use(divs)
    .use(rawBlocks, isPandoc)
    .use(plainText, isPandoc)
    .use(blocks, isPandoc)
    .use(unknownMarkup);
  parser.core.ruler.before('inline', 'expand', (state) => {
    state.tokens = (state.env.expand as Expander)(state.tokens);
  });
  return parser.use(origins);
}

const parsers: Partial<Record<Dialect, Parser>> = {};

export function parse(
  source: string,
  dialect: Dialect,
  origin: Origin,
  reporter: Reporter,
  expand: Expander = (blocks) => blocks,
): Token[] {
  const tokens = (parsers[dialect] ??= parserOf(dialect)).parse(source, { origin, expand });
  for (const token of allTokens(tokens)) {
    for (const message of notesOf(token)) reporter.note(placeOf(token), message);
    // It has been kept from the typographer.
    if (token.type === 'verbatim') token.type = 'text';
  }
  return tokens;
}

import MarkdownIt from 'markdown-it';
import definitionLists from 'markdown-it-deflist';
import subscripts from 'markdown-it-sub';
import superscripts from 'markdown-it-sup';
import { attributes } from './attributes';
import { blocks } from './blocks';
import { convertedLatex } from './converted';
import { divs } from './divs';
import { footnotes } from './footnotes';
import { letteredLists } from './lettered-lists';
import { maths } from './maths';
import { origins } from './origins';
import { plainText } from './plain-text';
import { rawBlocks } from './raw';
import { references } from './references';
import { simpleTables } from './simple-tables';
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

export interface Dialect {
  /** Otherwise CommonMark, where the two differ: see docs/markdown.md. */
  isPandoc: boolean;
  /** An exercise has no HTML, and the browser sets its quotation marks. */
  isExercise?: boolean;
}

/** Changes a text's blocks before the parser reads within them. */
export type Expander = (blocks: Token[]) => Token[];

function parserOf({ isPandoc, isExercise }: Dialect): Parser {
  const isPage = !isExercise;
  const parser = new MarkdownIt({ html: isPage, typographer: isPage });
  if (isPandoc)
    parser
      .use(definitionLists)
      .use(subscripts)
      .use(superscripts)
      .use(simpleTables)
      .use(letteredLists);
  if (isExercise) {
    parser.disable(['code', 'hr', 'lheading', 'reference', 'entity', 'autolink']);
    if (!isPandoc) parser.disable(['blockquote', 'strikethrough']);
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
    .use(convertedLatex)
    .use(unknownMarkup);
  parser.core.ruler.before('inline', 'expand', (state) => {
    state.tokens = (state.env.expand as Expander)(state.tokens);
  });
  return parser.use(origins);
}

const parsers: Record<string, Parser> = {};

export function parse(
  source: string,
  dialect: Dialect,
  origin: Origin,
  reporter: Reporter,
  expand: Expander = (blocks) => blocks,
): Token[] {
  const tokens = (parsers[`${dialect.isPandoc} ${dialect.isExercise}`] ??= parserOf(dialect)).parse(
    source,
    { origin, expand },
  );
  for (const token of allTokens(tokens)) {
    for (const message of notesOf(token)) reporter.note(placeOf(token), message);
    // It has been kept from the typographer.
    if (token.type === 'verbatim') token.type = 'text';
  }
  return tokens;
}

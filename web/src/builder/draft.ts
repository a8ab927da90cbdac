// A page that has been read and numbered. Its references can be resolved only when every page has been.

import { dirname } from 'node:path';
import { readConventions, type Conventions } from './conventions';
import { Bibliography } from './document/bibliography';
import { anchorHeadings, lowerHeadings, takeTitle } from './document/headings';
import { expandMacros, type Macros } from './document/macros';
import { number, type Labels } from './document/numbering';
import { keysIn } from './document/resolve';
import { Mistakes } from './errors';
import type { DeclaredExercise } from './exercises';
import { checkFences, setDeclaration } from './fences';
import type { BuildContext, CheckedFigure } from './figures';
import { addressOf, nameOf, readText } from './folder';
import { readFrontMatter, type FrontMatter } from './front-matter';
import { headerOf, tokensOfHeader, type Header } from './header';
import { withIncludes } from './includes';
import { attributesOf } from './markdown/attributes';
import { parse } from './markdown/parse';
import { sectionIdOf } from './markdown/plain-text';
import { inlineToken, textToken, type Origin, type Token } from './markdown/tokens';
import { placeExercises, type ExercisePlaces } from './place-exercises';
import { checkFigures, placeFigures, quotableOf, type FigurePlace } from './place-figures';
import { fillQuotes } from './quotes';

export interface PageFile {
  file: string;
  /** The course's. */
  folder: string;
  chapter?: number;
  /** The letter of a chapter that is an appendix. */
  appendix?: string;
  conventions: Conventions;
  /** All of the course's, but for the retired ones. */
  exercises: DeclaredExercise[];
}

interface Text {
  isPandoc: boolean;
  header: Header;
  /** The header's tokens, and then the body's. */
  tokens: Token[];
  labels: Labels;
  /** The ids of headings, by other names that a link may use. */
  aliases: Map<string, string>;
  macros: Macros;
  figurePlaces: FigurePlace[];
  exercisePlaces: ExercisePlaces;
}

export interface Draft extends Text, PageFile {
  address: string;
  front: FrontMatter;
  figures: CheckedFigure[];
  bibliography: Bibliography;
}

const HAS_FORMULA = /\$\S(.*\S)?\$(?!\d)|\\\(/;

function readPageText(
  text: string,
  origin: Origin,
  page: PageFile,
  front: FrontMatter,
  mistakes: Mistakes,
): Text {
  const { file, chapter, appendix, conventions, exercises: all } = page;
  const isPandoc = !front.isOwn || file.endsWith('.qmd');
  const header = headerOf(front);
  const given = front.text('title');
  let titleId: string | undefined;
  let figurePlaces: FigurePlace[] = [];
  let exercisePlaces: ExercisePlaces = new Map();

  const tokens = parse(text, { isPandoc }, origin, mistakes, (blocks) => {
    const [open, title] = isPandoc ? takeTitle(blocks, given) : [];
    if (open && title) [titleId, header.title] = [attributesOf(open).id, [[title]]];
    else if (!given || (!isPandoc && !HAS_FORMULA.test(given)))
      header.title = [
        [
          Object.assign(inlineToken(''), {
            children: [textToken(given ?? nameOf(file).replace(/[_-]+/g, ' '))],
          }),
        ],
      ];
    if (isPandoc) lowerHeadings(blocks);
    checkFences(blocks, mistakes);
    figurePlaces = placeFigures(blocks, mistakes);
    const own = all.filter(({ home }) => home === addressOf(file));
    const closing = isPandoc
      ? /^(further reading|references|bibliography)$/i
      : /^further reading$/i;
    exercisePlaces = placeExercises(blocks, { all, own, closing }, mistakes);
    return [...tokensOfHeader(header), ...blocks];
  });

  // Outside the chapters a figure shows its number only where something may refer to it.
  for (const {
    id,
    element: [open],
  } of figurePlaces)
    if (open?.meta && chapter === undefined && !isPandoc && !text.includes(`@${id}`))
      open.meta.hidesNumber = true;
  const macros = expandMacros(tokens, conventions.macros, mistakes);
  const aliases = anchorHeadings(tokens);
  const top = sectionIdOf(header.title[0]?.[0]?.content ?? '');
  if (!aliases.has(top)) aliases.set(top, 'content');
  const prefix = chapter === undefined ? '' : `${appendix ?? chapter}.`;
  const { numbersSections } = conventions;
  const labels = number(tokens, { prefix, numbersSections, numbersEquations: isPandoc }, mistakes);
  if (titleId) {
    const name =
      chapter === undefined
        ? `“${header.title[0]?.[0]?.content}”`
        : appendix
          ? 'Appendix'
          : 'Chapter';
    labels.set(titleId, { anchor: 'content', name, number: appendix ?? chapter?.toString() });
  }
  return { isPandoc, header, tokens, labels, aliases, macros, figurePlaces, exercisePlaces };
}

/** A draft that has added to `mistakes` is incomplete. */
export function readDraft(inCourse: PageFile, context: BuildContext, mistakes: Mistakes): Draft {
  const { file, folder } = inCourse;
  const front = readFrontMatter(readText(file), file, mistakes);
  const conventions = readConventions(
    front.block,
    [dirname(file), folder],
    inCourse.conventions,
    mistakes,
  );
  const page = { ...inCourse, conventions };
  const { text, origin } = withIncludes(front.body, file, folder, mistakes);

  // The prose quotes the figures' results, so it is read once to find them and again with the numbers in it.
  const { figurePlaces } = readPageText(text, origin, page, front, new Mistakes());
  const figures = checkFigures(figurePlaces, context, mistakes);
  const filled = fillQuotes(text, quotableOf(figurePlaces, figures), origin, mistakes);
  const read = readPageText(filled, origin, page, front, mistakes);
  read.figurePlaces.forEach(({ element }, i) =>
    setDeclaration(element, figures[i]?.declared ?? {}),
  );

  const bibliography = new Bibliography(conventions.library, read.macros, mistakes);
  const uncited: string[] =
    String(front.block.fields.nocite ?? '').match(/(?<=@)[^\s,;\]]+/g) ?? [];
  for (const key of [
    ...keysIn(read.tokens),
    ...(uncited.includes('*') ? bibliography.keys : uncited),
  ])
    bibliography.cite(key);
  return {
    ...page,
    ...read,
    address: addressOf(file),
    front,
    figures: figures.flatMap((figure) => figure ?? []),
    bibliography,
  };
}

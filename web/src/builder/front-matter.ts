// What a page says of itself, between --- lines or in pandoc's lines that begin with %.

import { valueAt } from '../base/paths';
import { CONVENTION_FIELDS, leavesOf } from './conventions';
import type { Mistakes } from './errors';
import { linesIn } from './markdown/tokens';
import { readYaml, type YamlBlock } from './yaml';

const FRONT = /^(\s*---[ \t]*\n)(?:([^]*?)\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const TITLE_BLOCK = /^(?:%.*\n){1,3}(?=\n)/;

const OWN = ['title', 'summary', 'menu', 'script'];

/** The fields of each part of a page's header. */
export const HEADER = {
  title: ['title'],
  subtitle: ['subtitle'],
  summary: ['summary', 'description'],
  byline: [
    'author',
    'authors',
    'institute',
    'affiliation',
    'affiliations',
    'email',
    'course',
    'term',
    'date',
  ],
  abstract: ['abstract', 'thanks'],
  keywords: ['keywords', 'categories', 'tags', 'subject', 'license', 'copyright'],
};

const READ = [
  ...OWN,
  ...Object.values(HEADER).flat(),
  ...CONVENTION_FIELDS,
  'lang',
  'nocite',
  'reference-section-title',
];

/** How other programs are to lay the notes out, or to run them. They hold none of the author's text. */
const FOR_OTHERS =
  /^(formats?|output|from|execute|engine|jupyter|knitr|editor(_options)?|filters|toc(-\w+)?|lo[ft]|theme|css|geometry|margin-\w+|(paper|font)size|\w+font(options)?|fontfamily|linestretch|documentclass|classoption|colorlinks|\w+color|link-citations|biblio-style|cite-method|numbersections|number-depth|date-format|header-includes|include-in-header|html-math-method|highlight-style|(code|fig|tbl|page)-[\w-]+|embed-resources|self-contained|standalone|pdf-engine|keep-\w+|freeze|cache|layout|order|aspectratio)$/;

/** Whether one letter more, less, changed or moved makes `a` into `b`. */
function isSlipFor(a: string, b: string): boolean {
  const shortened = (word: string): string[] => [
    word,
    ...[...word].map((_, i) => word.slice(0, i) + word.slice(i + 1)),
  ];
  return shortened(a.toLowerCase()).some((each) => shortened(b).includes(each));
}

function checkFields(block: YamlBlock, file: string, mistakes: Mistakes): void {
  for (const [key, value] of Object.entries(block.fields)) {
    if (OWN.includes(key) && typeof value === 'object' && value !== null)
      mistakes.add(block.errorAt(key, `${key} must be text. Put it in single quotation marks.`));
    if (READ.includes(key) || FOR_OTHERS.test(key)) continue;
    const meant = READ.find((known) => isSlipFor(key, known));
    if (meant === 'title' || meant === 'summary')
      mistakes.add(block.errorAt(key, `${key} is not a known field. Did you mean ${meant}?`));
    else {
      const message = `${key} is not a known field, so it is not on the page.`;
      mistakes.note(
        { file, line: block.lineOf(key) },
        meant ? `${message} Did you mean ${meant}?` : message,
      );
    }
  }
}

export interface FrontMatter {
  block: YamlBlock;
  /** The page with blank lines in place of its front matter, so that the rest keeps its line numbers. */
  body: string;
  /** Whether it has a summary, and no field but ours. */
  isOwn: boolean;
  text(key: string): string | undefined;
}

export function readFrontMatter(source: string, file: string, mistakes: Mistakes): FrontMatter {
  const [titles] = TITLE_BLOCK.exec(source) ?? [];
  const [whole = titles ?? '', opening = '', yaml = ''] = FRONT.exec(source) ?? [];
  const fields = titles
    ?.trimEnd()
    .split('\n')
    .map((line, i) => `${['title', 'author', 'date'][i]}: ${JSON.stringify(line.slice(1).trim())}`);
  const text = fields?.join('\n') ?? yaml;
  const read = () => readYaml(text, file, 1 + linesIn(opening));
  const block = (/^\s*[^#\s]/m.test(text) && mistakes.attempt(read)) || readYaml('{}', file, 1);
  checkFields(block, file, mistakes);
  const keys = Object.keys(block.fields);
  return {
    block,
    body: whole.replace(/.+/g, '') + source.slice(whole.length),
    isOwn: keys.includes('summary') && keys.every((key) => OWN.includes(key)),
    text: (key) =>
      leavesOf(block.fields, key)[0] === key ? String(valueAt(block.fields, key)) : undefined,
  };
}

// An exercise's texts are filled in and typeset in the browser, which knows only a little Markdown.
// Whatever more they use is rewritten here, and a text that uses no more stays as it is.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import { isTree, valueAt, withValue } from '../base/paths';
import { fingerprintOf } from '../elements/exercise/fingerprint';
import { QUOTE, SPECIAL } from '../elements/exercise/language/quoting';
import { leavesOf } from './conventions';
import { exerciseMarkdown } from './document/exercise-markdown';
import { expandMacros } from './document/macros';
import { number } from './document/numbering';
import { keysIn, resolveReferences, type Targets } from './document/resolve';
import type { Draft } from './draft';
import type { DeclaredExercise } from './exercises';
import { findLabel, labelIn } from './labels';
import { decodedLink, hrefOf, type Links } from './links';
import { typeset } from './markdown/html';
import { parse } from './markdown/parse';
import {
  allTokens,
  attributeOf,
  originOf,
  placeOf,
  withOrigin,
  makeToken,
  type Origin,
  type Reporter,
  type Token,
} from './markdown/tokens';

const TEXT =
  /^(title|prompt|solution|label|figure\.caption|hints\.\d+|(options|mistakes)\.\d+\.(text|feedback))$/;
const CAPTION = 'figure.caption';
/** A caption without any of these is in the light markup of labels. */
const ACADEMIC = /\\[a-zA-Z([]|(^|[\s[])@\w|\^\[/;
/** These are shown within a line, so a first "-" or "1." begins no list. */
const IN_A_LINE = /^(title|label.*|options\.\d+\.text)$/;
/** Stands in for a quoted value, and reads as a number. */
const STAND_IN = /0\ue000(\d+)\ue0010/g;
const MORE_THAN_THE_BROWSER_KNOWS =
  /^((div|span|blockquote|lettered_list|dl|sub|sup)_open|footnote_.*|label|macro|image)$/;
const LARGEST_IMAGE = 300_000;

interface Text {
  path: string;
  tokens: Token[];
  quotes: string[];
  /** The formulas that the browser would find in it as it was written. */
  formulas: string[];
  needsRewriting: boolean;
}

function readText(
  written: string,
  path: string,
  inField: Origin,
  isPandoc: boolean,
  reporter: Reporter,
): Text {
  const quotes: string[] = [];
  const source = written.replace(QUOTE, (quote) => `0\ue000${quotes.push(quote) - 1}\ue0010`);
  const restored = (text: string): string =>
    text.replace(STAND_IN, (_, i: string) => quotes[Number(i)] ?? '');
  const origin: Origin = (line, passed) => inField(line, restored(passed));
  const guarded = IN_A_LINE.test(path)
    ? source.replace(/^(\(?[a-z]+(?=[.)] )|\(?\d+(?=[.)] )|(?=[-+*#>] ))/, '$1\\')
    : source;
  const tokens = parse(guarded, { isPandoc, isExercise: true }, origin, reporter);
  const all = allTokens(tokens);
  if (
    all.some(({ type, content }) => type === 'text' && /\{\{(?!<)|(?<!>)\}\}/.test(content)) &&
    !path.startsWith('mistakes')
  )
    reporter.fail(
      origin(0, ''),
      'A value is quoted as {{ name }}, with a space inside each pair of braces.',
    );
  return {
    path,
    tokens,
    quotes,
    formulas: source.split(SPECIAL).filter((part, i) => i % 2 === 1 && part.startsWith('$')),
    needsRewriting: all.some(
      ({ type, markup }) =>
        MORE_THAN_THE_BROWSER_KNOWS.test(type) || (type === 'table_open' && markup === '-'),
    ),
  };
}

/** The texts of one exercise, which take their macros, labels and bibliography from its page. */
export class ExerciseTexts {
  private readonly texts: Text[];
  private readonly tokens: Token[];
  private readonly labels;
  /** Whether no mistake has been found in them. */
  isSound = true;
  private readonly reporter: Reporter;

  constructor(
    readonly exercise: DeclaredExercise,
    private readonly page: Draft,
    reporter: Reporter,
  ) {
    this.reporter = {
      note: (place, message) => reporter.note(place, message),
      fail: (place, message) => {
        this.isSound = false;
        reporter.fail(place, message);
      },
    };
    const { fields } = exercise.block;
    // The key of a label is a path, with dots of its own.
    const labels = Object.entries(isTree(fields.labels) ? fields.labels : {});
    this.texts = [
      ...Object.keys(fields)
        .flatMap((key) => leavesOf(fields, key))
        .filter((path) => TEXT.test(path))
        .filter((path) => path !== CAPTION || ACADEMIC.test(String(valueAt(fields, path))))
        .map((path) => [path, valueAt(fields, path)] as const),
      ...labels.map(([key, text]) => [`labels.${key}`, text] as const),
    ].flatMap(([path, text]) =>
      typeof text === 'string'
        ? readText(text, path, exercise.block.originOf(path), page.isPandoc, this.reporter)
        : [],
    );
    this.tokens = this.texts.flatMap(({ tokens }) => tokens);
    expandMacros(this.tokens, page.macros, this.reporter);
    // An exercise may be set by itself, so what it numbers counts from 1.
    this.labels = number(
      this.tokens,
      { prefix: '', numbersSections: false, numbersEquations: false },
      this.reporter,
    );
    for (const key of keysIn(this.tokens)) page.bibliography.cite(key);
  }

  /** An image goes inside the exercise, and so into every file and package with it. */
  private inlineImage(image: Token, address: string): void {
    const bytes = readFileSync(join(this.page.folder, decodedLink(address)));
    if (bytes.length > LARGEST_IMAGE)
      this.reporter.note(
        placeOf(image),
        `This image adds ${Math.round(bytes.length / 750)} KB to every copy of the exercise.`,
      );
    image.attrSet(
      'src',
      `data:${lookup(address) ?? 'image/png'};base64,${bytes.toString('base64')}`,
    );
  }

  private resolveLinks(text: Text, links: Links): void {
    const linking = { page: this.page, home: 'exercises' };
    for (const token of allTokens(text.tokens)) {
      const isImage = token.type === 'image';
      const written = attributeOf(token, isImage ? 'src' : 'href');
      if ((!isImage && token.type !== 'link_open') || !written || /^https?:/i.test(written))
        continue;
      const link = links.resolved(written, isImage, placeOf(token), linking);
      if (!link) continue;
      text.needsRewriting = true;
      if (isImage) this.inlineImage(token, link);
      else
        token.attrSet('href', `./${link.startsWith('#') ? hrefOf(this.page.address) : ''}${link}`);
    }
  }

  /** Typesets each formula with a number for its quoted values, to tell where it is wrong. */
  private checkFormulas({ path, tokens }: Text): void {
    // The browser shows such a formula as TeX, and feedback on a mistake is seldom seen.
    const reporter = path.startsWith('mistakes')
      ? { ...this.reporter, fail: this.reporter.note }
      : this.reporter;
    for (const token of allTokens(tokens).filter(({ type }) => type === 'maths')) {
      const trial = makeToken('maths', {
        markup: token.markup,
        content: token.content.replace(STAND_IN, '{1}'),
      });
      typeset(withOrigin(trial, originOf(token)), reporter);
    }
  }

  /** Rewrites the declaration. It keeps the fingerprint of what was written, whatever is renumbered later. */
  finish(drafts: Draft[], links: Links): void {
    const labelled: Targets['labelled'] = (key, place) => {
      const own = labelIn(this.labels, key);
      const label = own ? undefined : findLabel(key, place, this.page, drafts, this.reporter);
      return own
        ? { ...own, href: '' }
        : label && { ...label, href: `./${hrefOf(label.address, label.anchor)}` };
    };
    const targets = {
      labelled,
      bibliography: this.page.bibliography,
      listAddress: `./${hrefOf(this.page.address)}`,
    };
    const written = this.exercise.declaration;
    let declaration = written;
    for (const text of this.texts) {
      this.resolveLinks(text, links);
      // An @ that names nothing is only text.
      const isKnown = (key: string): unknown =>
        this.page.bibliography.citationOf(key) ??
        labelIn(this.labels, key) ??
        drafts.find(({ labels }) => labelIn(labels, key));
      text.needsRewriting ||= keysIn(text.tokens).some(isKnown);
      resolveReferences(text.tokens, targets, this.reporter);
      this.checkFormulas(text);
      const formulas = allTokens(text.tokens)
        .filter(({ type }) => type === 'maths')
        .map(({ markup, content }) => markup + content + markup);
      const squeezed = (all: string[]): string => all.join().replace(/\s+/g, '');
      if (text.path === CAPTION) declaration = withValue(declaration, 'figure.version', 2);
      if (!text.needsRewriting && squeezed(formulas) === squeezed(text.formulas)) continue;
      const markdown = exerciseMarkdown(text.tokens)
        .replaceAll('{{ ', '{{')
        .replace(STAND_IN, (_, i: string) => text.quotes[Number(i)] ?? '');
      const [, key] = /^labels\.(.*)/.exec(text.path) ?? [];
      declaration = key
        ? { ...declaration, labels: { ...(declaration.labels as object), [key]: markdown } }
        : withValue(declaration, text.path, markdown);
    }
    const fingerprint = fingerprintOf(written);
    this.exercise.declaration =
      fingerprintOf(declaration) === fingerprint ? declaration : { ...declaration, fingerprint };
  }
}

// BibTeX files, and the works that one page cites from them.

import { plugins, type Item, type Processor } from '@citation-js/core';
import '@citation-js/plugin-bibtex';
import '@citation-js/plugin-csl';
import { messageOf } from '../../base/errors';
import { escapeHtml, typeset, unescapeHtml } from '../markdown/html';
import { linesIn, makeToken, withOrigin, type Place, type Reporter } from '../markdown/tokens';
import { expand, type Macros } from './macros';

interface Entry {
  place: Place;
  /** With the file's abbreviations. */
  bibtex: string;
}

/** By key. An entry is read only when it is cited, so that a large shared file may have faults elsewhere. */
export type Library = Map<string, Entry>;

export function readLibrary(text: string, file: string): Library {
  const library: Library = new Map();
  let [line, strings] = [1, ''];
  for (const part of text.split(/^(?=[ \t]*@\w+\s*[{(])/m)) {
    const [, type = '', key = ''] = /^\s*@(\w+)\s*[{(]\s*([^\s,]*)/.exec(part) ?? [];
    const bibtex = part.replace(/^[ \t]*%.*/gm, '').replace(/([})])[^})]*$/, '$1');
    if (/^string$/i.test(type)) strings += `${bibtex}\n`;
    else if (key && !/^(comment|preamble)$/i.test(type) && !library.has(key))
      library.set(key, { place: { file, line }, bibtex: strings + bibtex });
    line += linesIn(part);
  }
  return library;
}

/** How a work is cited, as plain text without brackets. */
export interface Citation {
  whole: string;
  authors: string;
  withoutAuthors: string;
}

/** citation-js would garble a formula, so one of these stands in for it. */
const STAND_IN = /\ue000(\d+)\ue001/g;

export class Bibliography {
  private readonly items = new Map<string, Item>();
  private readonly formulas: string[] = [];
  private readonly citations = new Map<string, Citation>();
  brackets: [string, string] = ['(', ')'];
  /** The list of the works, once they are `formatted`. */
  html = '';

  constructor(
    private readonly library: Library,
    private readonly macros: Macros,
    private readonly reporter: Reporter,
  ) {}

  get keys(): string[] {
    return [...this.library.keys()];
  }

  get cited(): string[] {
    return [...this.items.keys()];
  }

  private standInFor(tex: string, place: Place): string {
    const formula = withOrigin(makeToken('maths', { markup: '$' }), () => place);
    formula.content = expand(tex, new Map(this.macros));
    return `\ue000${this.formulas.push(typeset(formula, this.reporter)) - 1}\ue001`;
  }

  private read(key: string, { bibtex, place }: Entry): Item {
    try {
      const text = bibtex.replace(/(?<!\\)\$([^$\n]+)\$/g, (_, tex: string) =>
        this.standInFor(tex, place),
      );
      const [item] = plugins.input.chain(text, {
        forceType: '@biblatex/text',
        generateGraph: false,
      });
      return { ...item, id: key };
    } catch (error) {
      const [reason] = messageOf(error).split(/ at line|\n/);
      this.reporter.fail(place, `The entry "${key}" is not valid BibTeX: ${reason}.`);
      return { id: key, title: key };
    }
  }

  /** Adds a work to the list, if the library has it. */
  cite(key: string): void {
    const entry = this.library.get(key);
    if (entry && !this.items.has(key)) this.items.set(key, this.read(key, entry));
  }

  private citationFrom(processor: Processor, { id, author = [] }: Item): Citation {
    const [open, close] = this.brackets;
    const text = (form: object): string => {
      const html = processor.makeCitationCluster([{ id, ...form }]);
      const plain = unescapeHtml(html.replace(/<[^>]*>/g, '')).replace(STAND_IN, '…');
      return plain.startsWith(open) && plain.endsWith(close)
        ? plain.slice(open.length, plain.length - close.length)
        : plain;
    };
    const names = author.map(({ family, literal }) => family ?? literal);
    const authors = text({ 'author-only': true });
    return {
      whole: text({}),
      withoutAuthors: text({ 'suppress-author': true }),
      // A style that cites by number prints no names.
      authors: /NO_PRINTED_FORM/.test(authors)
        ? names.length > 2
          ? `${names[0]} et al.`
          : names.join(' and ')
        : authors.replace(' & ', ' and '),
    };
  }

  /** Call it after the last `cite`, since a citation depends on the others. `csl` is a style's XML. */
  format(csl: string | undefined, language: string): void {
    if (this.items.size === 0) return;
    const { engine, templates } = plugins.config.get('@csl');
    // citation-js keeps a processor for each name, so a style is named by its text.
    if (csl) templates.add(csl, csl);
    const locale = language.includes('-') ? language : `${language}-${language.toUpperCase()}`;
    const processor = engine([...this.items.values()], csl ?? 'apa', locale, 'html');
    processor.updateItems([...this.items.keys()]);
    const { layout_prefix: open, layout_suffix: close } = processor.citation.opt;
    this.brackets = open && close ? [open, close] : ['[', ']'];
    for (const [key, item] of this.items)
      this.citations.set(key, this.citationFrom(processor, item));

    const [{ entry_ids: ids }, entries] = processor.makeBibliography() || [{ entry_ids: [] }, []];
    const items = entries.map((entry, i) => {
      const html = entry
        .replace(/<\/?div[^>]*>/g, '')
        .replace(/,? (&#38; |and )?others\.?(?= \(|[.,]| \p{Lu})/u, ' et al.')
        .replace(/https?:\/\/[^\s<"]*[^\s<".,]/g, '<a href="$&">$&</a>')
        .replace(STAND_IN, (_, index: string) => this.formulas[Number(index)] ?? '');
      return `<li id="ref-${escapeHtml(ids[i]?.[0] ?? '')}">${html.trim()}</li>\n`;
    });
    this.html = `<ul class="references">\n${items.join('')}</ul>\n`;
  }

  citationOf(key: string): Citation | undefined {
    return this.citations.get(key);
  }
}

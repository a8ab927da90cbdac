// Turns references and citations into words and links.

import { kindOfId } from '../markdown/kinds';
import { isDisplay } from '../markdown/maths';
import {
  allTokens,
  endOf,
  makeToken,
  placeOf,
  textToken,
  wrapped,
  type Place,
  type Reporter,
  type Token,
} from '../markdown/tokens';
import type { Bibliography } from './bibliography';
import type { Label } from './numbering';

export interface Targets {
  /** `href` is empty for what is too near to need a link. */
  labelled(key: string, place: Place): (Label & { href: string }) | undefined;
  bibliography: Bibliography;
  /** The page that has the list of works, or nothing if it is this one. */
  listAddress: string;
}

const IN_MATHS = /\\(eqref|ref)\s*\{([^{}]*)\}/g;

const CITED_IN_MATHS = /\\cite[pt]?(?:\[([^\]]*)\])?\{([^{}]*)\}/g;

export const keysIn = (tokens: Token[]): string[] =>
  allTokens(tokens).flatMap(({ type, info, content }) => {
    if (type === 'maths')
      return [...content.matchAll(CITED_IN_MATHS)].flatMap(([, , keys = '']) =>
        keys.split(/\s*,\s*/),
      );
    return type === 'reference' ? info : [];
  });

function wordsFor({ name, number }: Label, form: string): string {
  if (number === undefined) return name;
  return form === 'name' ? `${name}\u00a0${number}` : form === 'equation' ? `(${number})` : number;
}

/** A tag of the author's may hold a formula, as in \tag{$\star$}. */
function link(look: string, href: string, words: string): Token[] {
  const isFormula = look === 'reference' && /\$.+\$/.test(words);
  const inner = isFormula
    ? makeToken('maths', { markup: '$', content: `\\text{${words}}` })
    : textToken(words);
  return href ? wrapped('a', { class: look, href }, [inner], 'reference_link') : [inner];
}

class Resolver {
  constructor(
    private readonly targets: Targets,
    private readonly reporter: Reporter,
  ) {}

  private missing(token: Token, isBracketed: boolean): Token[] {
    const { info: key, content } = token;
    const hasLibrary = this.targets.bibliography.keys.length > 0;
    if (kindOfId(key) || /^\\\w*ref/.test(content))
      this.reporter.note(placeOf(token), `Nothing in the course has the label "${key}".`);
    else if (hasLibrary)
      this.reporter.note(
        placeOf(token),
        `The bibliography has no entry "${key}", and it is no label.`,
      );
    else if (isBracketed || content.startsWith('\\'))
      this.reporter.note(
        placeOf(token),
        `"${key}" is cited, but no bibliography is named in the front matter or in site.yaml.`,
      );
    return [textToken(content)];
  }

  private cited({ info: key }: Token, words: string): Token[] {
    return link('citation', `${this.targets.listAddress}#ref-${encodeURIComponent(key)}`, words);
  }

  /** `@key [p. 3]` is "Author (2006, p. 3)". */
  private inSentence(token: Token, next: Token | undefined): Token[] {
    const { bibliography } = this.targets;
    const { authors = '', withoutAuthors = '' } = bibliography.citationOf(token.info) ?? {};
    const [open, close] = bibliography.brackets;
    const [given = '', locator] =
      (next?.type === 'text' && /^ \[([^\]]+)\]/.exec(next.content)) || [];
    if (next) next.content = next.content.slice(given.length);
    return [
      textToken(token.markup === 'name' ? `${authors} ${open}` : open),
      ...this.cited(token, withoutAuthors),
      textToken(`${locator ? `, ${locator}` : ''}${close}`),
    ];
  }

  private reference(token: Token, isBracketed: boolean, next?: Token): Token[] {
    const citation = this.targets.bibliography.citationOf(token.info);
    if (citation && !isBracketed) return this.inSentence(token, next);
    if (citation)
      return this.cited(token, token.markup === 'name' ? citation.whole : citation.withoutAuthors);
    const label = this.targets.labelled(token.info, placeOf(token));
    return label
      ? link('reference', label.href, wordsFor(label, token.markup))
      : this.missing(token, isBracketed);
  }

  /** Citations take the style's brackets, and cross-references none. `[Fig. @fig-a]` names its own kind. */
  private bracketed(inner: Token[]): Token[] {
    const references = inner.filter(({ type }) => type === 'reference');
    const { bibliography } = this.targets;
    const cites = references.some(({ info }) => bibliography.citationOf(info));
    const areLabels =
      references.length > 0 &&
      references.every((each) => this.targets.labelled(each.info, placeOf(each)));
    const [open, close] = cites ? bibliography.brackets : areLabels ? ['', ''] : ['[', ']'];
    const [first, second] = inner;
    if (
      areLabels &&
      inner.length === 2 &&
      second?.type === 'reference' &&
      /^\p{Lu}\S* $/u.test(first?.content ?? '') &&
      !/^See/.test(first?.content ?? '')
    )
      second.markup = 'number';
    return [textToken(open), ...this.inline(inner, true), textToken(close)];
  }

  /** A formula that is only a reference becomes a link. Within more, a reference is its number. */
  private formula(token: Token): Token[] {
    const [only] = token.content.matchAll(IN_MATHS);
    const formOf = (command = ''): string => (command === 'eqref' ? 'equation' : 'number');
    if (!isDisplay(token) && only?.[0] === token.content.trim())
      return this.reference(
        Object.assign(token, { info: only[2], markup: formOf(only[1]) }),
        false,
      );
    token.content = token.content.replace(
      IN_MATHS,
      (_, command: string, key: string, offset: number) => {
        const place = placeOf(token, token.content.slice(0, offset));
        const label = this.targets.labelled(key, place);
        if (!label) this.reporter.note(place, `Nothing in the course has the label "${key}".`);
        return `\\text{${label ? wordsFor(label, formOf(command)) : key.replace(/[_#%&$^~\\]/g, ' ')}}`;
      },
    );
    token.content = token.content.replace(
      CITED_IN_MATHS,
      (_, locator: string | undefined, keys: string) => {
        const { bibliography } = this.targets;
        const works = keys.split(/\s*,\s*/).map((info) => {
          const work = bibliography.citationOf(info)?.whole;
          if (!work) this.reporter.note(placeOf(token), `The bibliography has no entry "${info}".`);
          return (work ?? info).replace(/[_#%&$]/g, '\\$&');
        });
        return `\\text{${bibliography.brackets.join([works.join('; '), locator ?? []].flat().join(', '))}}`;
      },
    );
    return [token];
  }

  inline(tokens: Token[], isBracketed = false): Token[] {
    const done: Token[] = [];
    let links = 0;
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i] as Token;
      let resolved = [token];
      if (token.type === 'citation_open')
        resolved = this.bracketed(tokens.slice(i + 1, (i = endOf(tokens, i))));
      if (token.type === 'reference') resolved = this.reference(token, isBracketed, tokens[i + 1]);
      if (token.type === 'maths') resolved = this.formula(token);
      if (token.type.startsWith('link_')) links += token.nesting;
      // A link cannot hold another.
      done.push(
        ...resolved.filter(({ type }) => links === 0 || !type.startsWith('reference_link')),
      );
    }
    return done;
  }
}

export function resolveReferences(tokens: Token[], targets: Targets, reporter: Reporter): void {
  const resolver = new Resolver(targets, reporter);
  tokens.forEach((token, i) => {
    token.children &&= resolver.inline(token.children);
    // The title of a block that folds is a button, which can hold no link.
    if (tokens[i - 1]?.tag === 'summary')
      token.children &&= token.children.filter(({ type }) => !type.startsWith('reference_link'));
  });
}

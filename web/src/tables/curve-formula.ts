// Finds the columns and the parameters in a model that is typed for a table. The core reads the
// formula itself, once each column in it is one word. docs/data-lab.md has the rules.

import { ColumnNames, NAME, NAME_PART, isName, spellingOf } from './column-names';
import { listed } from './design';
import { quoted } from './report';

/** The engine, as far as reading a formula needs it. */
export interface FormulaReader {
  ask<Answer>(query: string, request: object): Answer;
}

export interface CurveFormula {
  formula: string;
  tex: string;
  /** Those that were declared, and then the others in the order of their first use. */
  parameters: string[];
  /** The word in `formula` for each column that it uses. */
  words: Map<string, string>;
  /** The column that stood before an equals sign. */
  response?: string;
  notices: string[];
}

/** A piece of the text. Together the pieces are all of it. */
interface Piece {
  text: string;
  kind: 'word' | 'other';
  column?: string;
}

const QUOTED = '`[^`]+`|"[^"]+"|“[^”]+”';
const WORD = String.raw`\\[A-Za-z]+(?:_\{[^{}]*\}|_\w+)?|${NAME}(?:(?<=_)\{[^{}]*\})?`;
const MODULE = String.raw`(?:j?np|numpy|[mM]ath|torch|sp|sympy|scipy|special)\.(?=[a-zA-Z])`;
const OTHER = String.raw`[\d.]+(?:[eE][-+]?\d+)?|#.*|\s+|[^]`;
const POWER = /^\s*(\^|\*\*|\.\^|[⁰¹²³⁴-⁾ˣʸᶻᵃᵇᶜᵏⁿᵗ])/;
const CALL = /^\s*(\(|\\left)/;
const NO_OPERAND = /^\s*($|[-+−*/×·÷)\]},;|]|\\(cdot|times|right))/;

const textOf = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('');
const escaped = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');

class ModelReader {
  private pieces: Piece[] = [];
  private response?: string;
  private readonly notices: string[] = [];
  /** The spellings of the functions and constants in use, which no column's word may hide. */
  private readonly reserved = new Set<string>();

  constructor(
    private readonly core: FormulaReader,
    private readonly columns: ColumnNames,
    private readonly declared: readonly string[],
  ) {}

  read(text: string): CurveFormula {
    this.pieces = this.split(text.normalize('NFC').replace(/^\s*`([^`]+[*^][^`]+)`\s*$/, ' $1'));
    this.takeHeadings();
    if (!textOf(this.pieces).trim())
      throw new Error('Type a model in the names of the columns, such as a*exp(-k*time).');
    this.findColumns();
    if (!this.pieces.some(({ column }) => column)) this.splitProducts();
    const parameters = this.findParameters();
    const words = this.nameColumns(parameters);

    // Padding keeps each character where it was typed, which is how the core's errors point to it.
    const formula = this.pieces
      .map(({ text, column }) => (column ? (words.get(column) ?? '').padEnd(text.length) : text))
      .join('');
    const { tex = '', error } = this.ask(formula, [...parameters, ...words.values()]);
    if (error) throw new Error(error.message);
    if (words.size === 0) {
      throw new Error(
        `The formula uses no column of the table. The columns are ${listed(this.columns.all)}.`,
      );
    }
    if (parameters.length === 0)
      throw new Error('The formula has no parameter to fit. Any name that is not a column is one.');
    // The core drops underscores, which would run the words of a column's name together.
    const spaced = [...words.values()].reduce(
      (all, word) => all.replaceAll(`{${spellingOf(word)}}`, `{${word.replaceAll('_', '\\ ')}}`),
      tex,
    );
    return {
      formula,
      tex: spaced,
      parameters,
      words,
      response: this.response,
      notices: this.notices,
    };
  }

  private ask(formula: string, names: string[]): { tex?: string; error?: { message: string } } {
    return this.core.ask('formula', { formula, names });
  }

  private reads(formula: string, ...names: string[]): boolean {
    return !this.ask(formula, names).error;
  }

  private isFunction(word: string): boolean {
    return !/^(e|\\?pi)$/i.test(word) && ['(1)', '(1, 1)'].some((call) => this.reads(word + call));
  }

  private isDeclared(word: string): boolean {
    return this.declared.some((name) => spellingOf(name) === spellingOf(word));
  }

  private after(index: number): string {
    return textOf(this.pieces.slice(index + 1, index + 4));
  }

  private columnFor(text: string): string | undefined {
    const [column, ...others] = this.columns.meantBy(text);
    if (others.length === 0) return column;
    throw new Error(
      `${quoted(text)} could be any of the columns ${listed([column ?? '', ...others])}. Type the whole name.`,
    );
  }

  private refuseMisspelt(word: string): void {
    const column = this.columns.misspeltAs(word);
    if (column === undefined) return;
    throw new Error(
      `The table has no column ${quoted(word)}. Did you mean ${quoted(column)}? If it is a parameter, give it a name that is less alike.`,
    );
  }

  private split(text: string): Piece[] {
    const phrases = this.columns
      .phrasesIn(text)
      .map((phrase) => `${escaped(phrase)}(?!(?<=${NAME_PART})${NAME_PART})`);
    const pattern = new RegExp(
      `(${[QUOTED, ...phrases].join('|')})|${MODULE}|(${WORD})|${OTHER}`,
      'gu',
    );
    return [...text.matchAll(pattern)].map(([text, phrase, word]): Piece => {
      if (!phrase) return { text, kind: word ? 'word' : 'other' };
      const name = phrase.replace(/^[`"“'](.+)[`"”']$/s, '$1');
      const column = this.columnFor(name);
      if (column !== undefined) return { text, kind: 'other', column };
      throw new Error(
        `The table has no column ${quoted(name)}. Its columns are ${listed(this.columns.all)}.`,
      );
    });
  }

  /** Blanks `rate =` and `f(t) =`. A name that an earlier statement defines is left to the core. */
  private takeHeadings(): void {
    let from = 0;
    this.pieces.forEach(({ text }, i) => {
      if (/^(;|\s*\n\s*)$/.test(text)) from = i + 1;
      if (text !== '=' && text !== '~') return;
      const left = this.pieces.slice(from, i).filter((piece) => piece.text.trim());
      const [first = { text: '', kind: 'other' }] = left;
      const isAlone = left.length === 1;
      const isName = first.kind === 'word';
      const column = isAlone ? (isName ? this.columnFor(first.text) : first.column) : undefined;
      if (
        isAlone &&
        !column &&
        /^[^\n;]*(;\s*\S|\n\s*[^\s+\-*/])/.test(textOf(this.pieces.slice(i)))
      ) {
        this.reserved.add(spellingOf(first.text));
        return;
      }
      const isSignature = /^[^()]+\([^()]*\)$/.test(textOf(left)) && !this.isFunction(first.text);
      if (!column && !(isName && (isAlone || isSignature))) {
        throw new Error(
          `Only the response's name may stand before ${quoted(text)}, not ${quoted(textOf(left))}. Solve the model for the response, or add a column to the table.`,
        );
      }
      if (isAlone && !column) this.refuseMisspelt(first.text);
      this.response = column;
      for (let k = from; k <= i; k++)
        this.pieces[k] = { text: ' '.repeat(this.pieces[k]?.text.length ?? 0), kind: 'other' };
    });
  }

  private findColumns(): void {
    this.pieces.forEach((piece, i) => {
      if (piece.kind !== 'word' || this.isDeclared(piece.text)) return;
      const isCall = CALL.test(this.after(i)) && this.isFunction(piece.text);
      const isCommand = piece.text.startsWith('\\') && !this.reads(piece.text, piece.text);
      if (!isCall && !isCommand) piece.column = this.columnFor(piece.text);
      if (piece.column) piece.kind = 'other';
    });
  }

  /** kt, as a letter and a column. */
  private productIn(word: string): [factor: string, rest: string, column: string] | undefined {
    const [, factor, rest = ''] = /^(\p{L}\d*)(\p{L}.*)$/u.exec(word) ?? [];
    const [column] = this.columns.meantBy(rest);
    const isOneName = this.isDeclared(word) || word.includes('_') || /^pi$/i.test(word);
    if (!factor || !column || isOneName || this.isFunction(word)) return undefined;
    return [factor, rest, column];
  }

  /** With no other column in it, mx + c can only mean m*x + c. */
  private splitProducts(): void {
    this.pieces = this.pieces.flatMap((piece): Piece[] => {
      const product = piece.kind === 'word' && this.productIn(piece.text);
      if (!product) return [piece];
      const [factor, rest, column] = product;
      return [
        { text: factor, kind: 'word' },
        { text: ' ', kind: 'other' },
        { text: rest, kind: 'other', column },
      ];
    });
  }

  /** Whether a word is a function, a constant or a LaTeX command at this place. */
  private isBuiltIn(word: string, after: string): boolean {
    if (word.startsWith('\\') && !this.reads(word, word)) return true;
    if (this.isDeclared(word)) return false;
    if (/^\\?(pi|Pi|PI)$/.test(word)) return true;
    if (word === 'e' || word === 'E') return POWER.test(after) && !/^\s*(\^\s*2\b|²)/.test(after);
    return !NO_OPERAND.test(after) && this.isFunction(word);
  }

  private findParameters(): string[] {
    const defined = new Set(this.reserved);
    const used = new Map<string, string>();
    this.pieces.forEach(({ text, kind }, i) => {
      const [spelling, after] = [spellingOf(text), this.after(i)];
      if (kind !== 'word' || defined.has(spelling)) return;
      if (this.isBuiltIn(text, after)) return void this.reserved.add(spelling);
      if (!this.isDeclared(text)) this.checkParameter(text, after);
      if (!used.has(spelling)) used.set(spelling, text.replace(/[\\{}]/g, ''));
    });

    const [, twice] = [...used].find(([spelling]) => this.reserved.has(spelling)) ?? [];
    if (twice) {
      throw new Error(
        `${quoted(twice)} stands both for a parameter and for the ${/^e$/i.test(twice) ? 'number e. Write exp( ) for its powers, or rename' : 'function. Rename'} the parameter.`,
      );
    }
    const unused = this.declared.find((name) => !used.has(spellingOf(name)));
    if (unused !== undefined) {
      throw new Error(
        `The formula has no parameter ${quoted(unused)}. Its parameters are ${listed([...used.values()])}.`,
      );
    }
    return [...this.declared, ...[...used.values()].filter((name) => !this.isDeclared(name))];
  }

  private checkParameter(word: string, after: string): void {
    if (/^[a-z]{3,}$/.test(word) && after.startsWith('(')) {
      throw new Error(
        `${quoted(word)} is not a known function, such as exp, log, sqrt or sin. If it is a parameter, write * before the bracket.`,
      );
    }
    this.refuseMisspelt(word);
    const notice = this.doubtAbout(word);
    if (notice && !this.notices.includes(notice)) this.notices.push(notice);
  }

  /** What else the writer may have meant by a word that is read as a parameter. */
  private doubtAbout(word: string): string | undefined {
    const [factor, rest] = this.productIn(word) ?? [];
    if (factor) return `${quoted(word)} is one parameter. For a product, write ${factor}*${rest}.`;
    if (word === 'e') return '“e” is a parameter here. For the number e, write exp(1).';
    const twin = this.columns.inAnyCase(word);
    if (!twin || this.pieces.some(({ column }) => column === twin)) return undefined;
    return `${quoted(word)} is a parameter, and not the column ${quoted(twin)}: letter case counts.`;
  }

  /** A column whose name the core cannot spell, or would confuse with another, gets a number. */
  private nameColumns(parameters: string[]): Map<string, string> {
    const taken = new Set([...this.reserved, ...parameters.map(spellingOf)]);
    const words = new Map<string, string>();
    for (const { column } of this.pieces) {
      if (!column || words.has(column)) continue;
      let word = this.columns.wordFor(column) ?? '';
      const serves = (): boolean =>
        isName(word) && !taken.has(spellingOf(word)) && this.reads(word, word);
      for (let stem = 'column'; !serves(); stem += 'n')
        word = `${stem}${this.columns.all.indexOf(column) + 1}`;
      taken.add(spellingOf(word));
      words.set(column, word);
    }
    return words;
  }
}

/** A name in `declared` is a parameter, even if it is a column's or a constant's too. */
export function readCurveFormula(
  core: FormulaReader,
  text: string,
  columns: readonly string[],
  declared: readonly string[] = [],
): CurveFormula {
  return new ModelReader(core, new ColumnNames(columns), declared).read(text);
}

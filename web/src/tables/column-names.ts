// What a formula may call a table's columns. A column "Flow rate (L/s)" answers to that, to
// "Flow rate" and to "Flow_rate", in backticks, in quotation marks or bare.

/** What may continue a name. Superscripts and π may not, since they are powers and a constant. */
export const NAME_PART = String.raw`(?:(?!π)[\p{Lu}\p{Ll}\p{Lo}\p{M}\d_₀-₉ₐ-ₜー々])`;
export const NAME = String.raw`(?![\d_])${NAME_PART}+`;

const ONE_NAME = new RegExp(`^${NAME}$`, 'u');
const WORDS = new RegExp(`${NAME_PART}+`, 'gu');
const UNIT = /(?<=.)(\s*\([^()]*\)|\s*\[[^[\]]*\]|\s+\/\s+\S+|,\s+\S+)$/;

export const isName = (text: string): boolean => ONE_NAME.test(text);

/** Equal for the ways of writing one name: k1, k_1, k_{1} and k₁. */
export const spellingOf = (name: string): string => name.normalize('NFKC').replace(/[\\_{}]/g, '');

const joined = (text: string): string => text.match(WORDS)?.join('_') ?? '';

/** Whether a letter was added, lost, changed or swapped with the next, whatever the letter case. */
function isSlip(typed: string, meant: string): boolean {
  let [a, b] = [[...typed.toLowerCase()], [...meant.toLowerCase()]];
  while (a.length > 0 && a[0] === b[0]) [a, b] = [a.slice(1), b.slice(1)];
  while (a.length > 0 && a.at(-1) === b.at(-1)) [a, b] = [a.slice(0, -1), b.slice(0, -1)];
  const isSwap = a.length === 2 && b.length === 2 && a[0] === b[1] && a[1] === b[0];
  return isSwap || Math.max(a.length, b.length) <= 1;
}

export class ColumnNames {
  private readonly exact: Set<string>;
  /** The columns that answer to each shorter form. */
  private readonly byForm = new Map<string, Set<string>>();

  constructor(readonly all: readonly string[]) {
    this.exact = new Set(all);
    for (const name of all) {
      for (const form of [name.replace(UNIT, ''), name].map((text) => spellingOf(joined(text))))
        this.byForm.set(form, (this.byForm.get(form) ?? new Set<string>()).add(name));
    }
  }

  /** The columns that a text may mean. */
  meantBy(text: string): string[] {
    return this.exact.has(text) ? [text] : [...(this.byForm.get(spellingOf(joined(text))) ?? [])];
  }

  /** The names in a formula that are more than one word, the longest first. */
  phrasesIn(formula: string): string[] {
    return this.all
      .flatMap((name) => [`'${name}'`, name, name.replace(UNIT, '')])
      .filter((form) => formula.includes(form) && /\p{L}/u.test(form) && !isName(form))
      .sort((a, b) => b.length - a.length);
  }

  /** One word that means this column alone, if there is one. */
  wordFor(name: string): string | undefined {
    return [name, joined(name.replace(UNIT, '')), joined(name)].find(
      (word) => isName(word) && this.meantBy(word).join('\n') === name,
    );
  }

  /** The shortest way to type a column. */
  typed(name: string): string {
    return this.wordFor(name) ?? `\`${name}\``;
  }

  /** A column that a word would mean, but for its letter case. */
  inAnyCase(word: string): string | undefined {
    const typed = spellingOf(word).toLowerCase();
    return this.firstWhere((form) => form.toLowerCase() === typed);
  }

  /** The column that a word misspells. Short words, and dose0 beside dose, are parameters. */
  misspeltAs(word: string): string | undefined {
    const typed = spellingOf(word);
    if (typed.length < 4 || /\d$/.test(typed)) return undefined;
    return this.firstWhere((form) => form.length >= 4 && isSlip(typed, form));
  }

  private firstWhere(matches: (form: string) => boolean): string | undefined {
    const [, columns = []] = [...this.byForm].find(([form]) => matches(form)) ?? [];
    return [...columns][0];
  }
}

import MiniSearch from 'minisearch';
import type { Passage } from '../../base/text/passage';

const MOST_RESULTS = 20;
const EXCERPT = { before: 50, length: 190 };
const WORD = /[\p{L}\p{M}\p{N}]+/gu;

/** Letters that the lectures write and readers spell out. */
const GREEK = new Map(
  Object.entries({
    α: 'alpha',
    β: 'beta',
    γ: 'gamma',
    η: 'eta',
    κ: 'kappa',
    λ: 'lambda',
    ρ: 'rho',
  }),
);

/** Case, accents, and -ise for -ize make no difference. */
function termOf(word: string): string {
  const bare = word.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return GREEK.get(bare) ?? bare.replace(/(?<=...)is(?=e|ing|ation)/, 'iz');
}

export interface Found extends Passage {
  /** Part of the text. The pieces at odd positions are the words that matched. */
  excerpt: string[];
}

function excerptOf(text: string, terms: string[]): string[] {
  const hits = [...text.matchAll(WORD)].filter(([word]) => terms.includes(termOf(word)));
  const near = (at: number) =>
    hits.filter(({ index }) => index >= at && index < at + EXCERPT.length - EXCERPT.before);
  const variety = (at: number): number => new Set(near(at).map(([word]) => termOf(word))).size;
  const [best = 0] = hits.map(({ index }) => index).sort((a, b) => variety(b) - variety(a));

  const from = best > EXCERPT.before ? text.lastIndexOf(' ', best - EXCERPT.before) + 1 : 0;
  const to = from + EXCERPT.length + text.slice(from + EXCERPT.length).search(/ |$/);
  const cuts = hits
    .filter(({ index }) => index >= from && index < to)
    .flatMap(({ 0: word, index }) => [index, index + word.length]);
  const pieces = [from, ...cuts].map((cut, i) => text.slice(cut, cuts[i] ?? to));
  if (from > 0) pieces[0] = `… ${pieces[0]}`;
  if (to < text.length) pieces[pieces.length - 1] += ' …';
  return pieces;
}

export type Finder = (query: string) => Found[];

/** Passages with every word, or its beginning. Only if there are none are misspellings allowed. */
export async function finderOf(passages: Passage[]): Promise<Finder> {
  const index = new MiniSearch({
    fields: ['heading', 'page', 'text'],
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: termOf,
    searchOptions: { boost: { heading: 5 }, combineWith: 'AND', prefix: (term) => term.length > 1 },
  });
  await index.addAllAsync(
    passages.map((passage, id) => ({ ...passage, id })),
    { chunkSize: 40 },
  );

  return (query) => {
    const exact = index.search(query);
    const results = exact.length > 0 ? exact : index.search(query, { fuzzy: 0.25, maxFuzzy: 2 });
    return results.slice(0, MOST_RESULTS).map(({ id, terms }) => {
      const passage = passages[id] as Passage;
      return { ...passage, excerpt: excerptOf(passage.text, terms) };
    });
  };
}

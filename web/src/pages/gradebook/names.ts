// Names and titles, apart from their case, accents, punctuation and spacing.

/** Unicode does not take these letters apart, but people type them so. */
const PLAIN_SPELLINGS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const MOST_WORDS = 40;

/** Marks that are no accents, such as the vowels of Indic scripts, are kept. */
export function wordsOf(text: string): string[] {
  const plain = text
    .replace(/['’ʼ`´\p{Cf}]/gu, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/\p{L}/gu, (letter) => PLAIN_SPELLINGS[letter] ?? letter);
  return (plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).slice(0, MOST_WORDS);
}

/**
 * Two names are the same if they share a key: their words in any order, or run together from any
 * word onwards. The second finds “Mc Name” for “McName”, and names that are written without spaces.
 */
export function nameKeys(name: string): string[] {
  const words = wordsOf(name);
  const runs = words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(''));
  return words.length > 0 ? [[...words].sort().join(' '), ...runs] : [];
}

// Recognizes Cyrillic and East Asian legacy encodings.
//
// chardet compares bytes with the statistics of prose, and a table may have only a few words. So
// it is shown those words alone, and its verdict is weighed with how they are spelled in each encoding.

import { analyse } from 'chardet';
import { decodeAs, type CodePage } from './code-pages';

/** The share of a text's non-ASCII characters that are in believable words. */
type Spelling = (text: string) => number;
type Range = [first: number, last: number];

const LEAST_BELIEVABLE = 0.75;
const MOST_WORDS = 20_000;
const LONGEST_WORD = 200;

const NOT_ASCII = /[^\0-\x7f]/gu;
const USUAL_SIGNS = /[\u00a0€№°±µ«»“”„–—…]/g;
const countIn = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const hasVariety = (word: string, least: number): boolean =>
  new Set(word.match(/\p{L}/gu)).size >= least;

/** Accents among Latin letters, and signs such as “€€€”, make no Cyrillic words. */
const cyrillic: Spelling = (text) => {
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) =>
    /^([А-ЯЁЄІЇЎҐЂЈЉЊЋЏ]?[а-џґ]+|[А-ЯЁЄІЇҐ]+)$/.test(word),
  );
  if (!words.some((word) => hasVariety(word, 3))) return 0;
  // Windows-1251 and KOI8-R read each other's small letters as capitals.
  const letters = words.join('');
  const believable = letters.length - 0.1 * countIn(letters, /\p{Lu}/gu);
  return believable / countIn(text.replace(USUAL_SIGNS, ''), NOT_ASCII);
};

function charactersOf(encoding: CodePage, leads: Range[], firstTrail: number): Set<string> {
  const bytes: number[] = [];
  for (const [first, last] of leads)
    for (let lead = first; lead <= last; lead++)
      for (let trail = firstTrail; trail < 0xff; trail++) bytes.push(lead, trail, 0x20);
  return new Set(decodeAs(encoding, Uint8Array.from(bytes)).match(/[^\0-\x7f\ufffd\p{Co}]/gu));
}

/** Each standard puts its signs and its everyday characters under a few lead bytes. */
const eastAsian =
  (encoding: CodePage, firstTrail: number, ...leads: Range[]): Spelling =>
  (text) => {
    const everyday = charactersOf(encoding, leads, firstTrail);
    // An accent and the letter after it make one character, so a few amid Latin letters say nothing.
    const telling = text.match(/[^\0-\x7f]{3,}|(?<![a-z])[^\0-\x7f]{2}(?![a-z])/giu) ?? [];
    if (!telling.some((word) => hasVariety(word, 2))) return 0;
    const words = text.match(/[^\0-\x7f]{2,}|(?<![a-z])[^\0-\x7f](?![a-z])/giu) ?? [];
    const believable = [...words.join('')].filter((character) => everyday.has(character));
    return (believable.length - 2 * countIn(text, /\ufffd/g)) / countIn(text, NOT_ASCII);
  };

/** On a tie the earlier wins. Korean seldom ties, since chardet knows most of its usual syllables. */
const SPELLINGS: [CodePage, Spelling][] = [
  ['windows-1251', cyrillic],
  ['koi8-r', cyrillic],
  ['ibm866', cyrillic],
  ['shift_jis', eastAsian('shift_jis', 0x40, [0x81, 0x83], [0x87, 0x98])],
  ['euc-jp', eastAsian('euc-jp', 0xa1, [0xa1, 0xa5], [0xb0, 0xcf])],
  ['gb18030', eastAsian('gb18030', 0xa1, [0xa1, 0xa3], [0xb0, 0xd7])],
  ['euc-kr', eastAsian('euc-kr', 0xa1, [0xa1, 0xa3], [0xa7, 0xa7], [0xb0, 0xc8])],
  ['big5', eastAsian('big5', 0x40, [0xa1, 0xc6])],
];

/** The different words that are not ASCII, between spaces. No second byte is below 0x30, or “;”. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const words = new Map<string, number[]>();
  let [start, seen, isForeign] = [0, 0, false];
  for (let i = 0; i <= bytes.length && seen < MOST_WORDS; i++) {
    const byte = bytes[i] ?? 0;
    isForeign ||= byte > 0x7f;
    if (byte >= 0x30 && byte !== 0x3b) continue;
    if (isForeign) {
      const word = [...bytes.subarray(start, Math.min(i, start + LONGEST_WORD)), 0x20];
      // A sign beside many different numbers counts once.
      words.set(word.filter((each) => each > 0x39).join(), word);
      seen++;
    }
    [start, isForeign] = [i + 1, false];
  }
  return Uint8Array.from([...words.values()].slice(0, 2000).flat());
}

/** The encodings in which the bytes are believable text, the likeliest first. Often none. */
export function likelyCodePages(bytes: Uint8Array): CodePage[] {
  const words = foreignWords(bytes);
  // It passes no judgement on ten characters or fewer.
  const copies = Math.ceil(100 / (words.length + 1));
  const matches = analyse(Uint8Array.from(Array.from({ length: copies }, () => [...words]).flat()));
  const confidenceIn = (encoding: CodePage): number =>
    (matches.find(({ name }) => name.toLowerCase() === encoding)?.confidence ?? 0) / 100;
  return SPELLINGS.map(([encoding, spelling]) => ({
    encoding,
    share: spelling(decodeAs(encoding, words)),
  }))
    .filter(({ share }) => share >= LEAST_BELIEVABLE)
    .map(({ encoding, share }) => ({ encoding, score: share + confidenceIn(encoding) / 8 }))
    .sort((a, b) => b.score - a.score)
    .map(({ encoding }) => encoding);
}

// Text into rows of cells.

import Papa from 'papaparse';
import { isMissingNumber, isNumber, trimmed } from './cells';
import { checkCells } from './limits';
import { quoted, type Report } from './report';

const NAMES: Record<string, string> = {
  '\t': 'tabs',
  ';': 'semicolons',
  ',': 'commas',
  '|': 'bars',
  ' ': 'spaces',
};
/** How a document begins. A mere tag may be a column's name. */
const MARKUP = /^\s*(<(\?xml|!doctype|html|table)[\s>]|<\w+>\s*\n\s*<|\[\s*[[{]|\{\s*")/i;
const SAMPLE_LINES = 300;
/** A quoted phrase, or a run of anything but blanks. A no-break space only groups digits. */
const WORD = /"((?:[^"]|"")*)"(?![^ \t])|[^ \t]+/g;

export const isComment = (text: string): boolean =>
  /^\s*(#|%\s|%%|\/\/)/.test(text) && !isMissingNumber(text);

/** Aligned columns. Two spaces between them leave room for one inside a name. */
function splitAtBlanks(text: string): string[][] {
  const lines = text.split('\n');
  const words = (line: string): string[] =>
    [...line.matchAll(WORD)].map((word) => word[1]?.replaceAll('""', '"') ?? word[0]);
  const rows = lines.map((line) =>
    isComment(line) ? words(line.replace(/^\s*([#%]) +/, '$1')) : words(line),
  );
  const width = commonest(
    rows
      .slice(0, SAMPLE_LINES)
      .map((row) => row.length)
      .filter(Boolean),
  );
  return rows.map((row, i) => {
    const phrases = row.length > width ? (lines[i] ?? '').trim().split(/ {2,}|\t+/) : row;
    return phrases.length <= width && (phrases.length > 1 || !row.some(isNumber)) ? phrases : row;
  });
}

function rowsOf(text: string, separator: string): { rows: string[][]; badQuote?: number } {
  if (separator === ' ') return { rows: splitAtBlanks(text) };
  // People type a space after the separator, and Papa Parse would then miss the quote.
  const tight =
    text.includes(' "') && separator !== 'none' ? withoutSpaceBeforeQuotes(text, separator) : text;
  const { data, errors } = Papa.parse<string[]>(tight, {
    delimiter: separator === 'none' ? '\x01' : separator,
    newline: '\n',
  });
  const broken = errors.find(({ type }) => type === 'Quotes');
  return { rows: data, badQuote: broken && (broken.row ?? 0) + 1 };
}

function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  return text.replace(
    /(^|[^ ]) {0,40}("[^"]*(?:""[^"]*)*")/gm,
    (whole, before: string, phrase: string) =>
      before === separator || before === '' || before === '\n' ? before + phrase : whole,
  );
}

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  // On a tie the later one wins, since titles come before data.
  return [...counts].reduce((best, entry) => (entry[1] >= best[1] ? entry : best), [0, 0])[0];
}

/** Higher where the rows come out equally long and their cells as numbers; 0 for no split at all. */
function merit(sample: string, separator: string): number {
  const rows = rowsOf(sample, separator).rows.filter((row) =>
    row.some((cell) => cell.trim() !== ''),
  );
  const width = commonest(rows.map((row) => row.length));
  if (width < 2) return 0;
  const regular = rows.filter((row) => row.length === width);
  const cells = regular
    .slice(-30)
    .flatMap((row) => row.slice(0, 100))
    .map(trimmed);
  const numeric = cells.filter(isNumber).length / cells.length;
  const holdsOthers =
    cells.filter((cell) => !isNumber(cell) && /[;\t|,]/.test(cell)).length / cells.length;
  if (separator === ' ' && numeric === 0) return 0;
  return regular.length / rows.length + numeric - holdsOthers - (separator === ' ' ? 0.3 : 0);
}

/** A name above lines such as 1,5 is more likely one column than two that lack a name. */
function isOneColumn([name = '', ...lines]: string[]): boolean {
  return (
    !/[,;\t|]/.test(name) &&
    name.trim() !== '' &&
    lines.length > 0 &&
    lines.every(
      (line) => /^[^;\t|]*$/.test(line) && (isNumber(line.trim()) || isMissingNumber(line.trim())),
    ) &&
    !(/\S +\S/.test(name) && lines.some((line) => /\d +\S/.test(line)))
  );
}

function detectSeparator(text: string, report: Report): string {
  const lines = text
    .slice(0, 4e6)
    .split('\n', SAMPLE_LINES)
    .filter((line) => line.trim() !== '' && !/^\s*(# |% |\/\/)/.test(line));
  const sample = lines.filter((_, i) => i < 10 || (lines[i]?.length ?? 0) < 5000).join('\n');
  const [best, second] = Object.keys(NAMES)
    .map((separator) => ({ separator, merit: merit(sample, separator) }))
    .sort((a, b) => b.merit - a.merit);
  if (!best || best.merit <= 0) return 'none';
  const choice = (separator: string) => ({
    label: NAMES[separator] ?? 'one column',
    options: { separator },
  });
  if (isOneColumn(lines)) {
    const why = `A line such as ${quoted(lines.find((line) => line.includes(best.separator)))} could be one number or two. There is one name above, so it was read as one.`;
    report.guess(why, [choice('none'), choice(best.separator)]);
    return 'none';
  }
  if (second && second.separator !== ' ' && second.merit > 0 && best.merit - second.merit < 0.1) {
    const why = `The lines split evenly at both ${NAMES[best.separator]} and ${NAMES[second.separator]}. They were split at ${NAMES[best.separator]}.`;
    report.guess(why, [choice(best.separator), choice(second.separator)]);
  }
  return best.separator;
}

/** Counts before splitting, so that a table beyond the limit is refused before it fills the memory. */
function checkSize(text: string, separator: string): void {
  const [mark, quote, newline] = [separator === 'none' ? 10 : separator.charCodeAt(0), 34, 10];
  let [cells, inQuotes, previous] = [0, false, newline];
  for (let i = 0; i < text.length; i++) {
    const code = separator === ' ' && text[i] === '\t' ? mark : text.charCodeAt(i);
    const follows = previous === mark || previous === newline;
    if (code === quote && (inQuotes || follows || previous === quote)) inQuotes = !inQuotes;
    else if (!inQuotes && (code === mark || code === newline) && !(separator === ' ' && follows))
      checkCells(++cells);
    previous = code;
  }
}

export function split(
  raw: string,
  given: string | undefined,
  report: Report,
): { rows: string[][]; separator: string } {
  const tidy = (raw.includes('\r') ? raw.replace(/\r+\n?/g, '\n') : raw).replace(/^\ufeff+/, '');
  const whole = tidy.endsWith('\x1a') ? tidy.slice(0, -1) : tidy; // the end-of-file mark of DOS
  if (MARKUP.test(whole.slice(0, 200))) {
    throw new Error('This looks like HTML, XML or JSON, not a table. Save it as CSV or .xlsx.');
  }
  if (!/[^\s,;|"]/.test(whole)) return { rows: [], separator: 'none' };
  const [hint = '', declared] = /^"?sep=(.)"?[^\n]*/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const separator = given ?? declared ?? detectSeparator(text, report);
  checkSize(text, separator);
  const { rows, badQuote } = rowsOf(text, separator);
  if (badQuote)
    throw new Error(
      `Row ${badQuote} opens a quotation mark that is not closed at the end of its cell.`,
    );
  for (const row of rows) row.forEach((cell, j) => (row[j] = trimmed(cell)));
  return { rows, separator };
}

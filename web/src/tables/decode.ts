import { CODE_PAGES, decodeAs, type CodePage } from './code-pages';
import { likelyCodePages } from './detect-code-page';
import { quoted, type Report } from './report';

const NOT_TABLES: [signature: string, advice: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook, or one with a password. Save it as .xlsx or CSV'],
  ['\x1f\x8b', 'compressed with gzip. Unpack it first'],
  ['%PDF', 'a PDF. Copy the table out of it and paste it'],
  ['PAR1', 'in Parquet format. Save it as CSV'],
  ['\x89PNG', 'a picture, not a table'],
  ['\xff\xd8\xff', 'a picture, not a table'],
  ['\xff\xfe\0\0', 'in UTF-32. Save it as UTF-8'],
  ['\0\0\xfe\xff', 'in UTF-32. Save it as UTF-8'],
];

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, i) => bytes[i] === letter.charCodeAt(0));
}

/** Without its mark, UTF-16 still shows by a zero in every other byte of digits and separators. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 2000);
  const zeros = (side: number): number =>
    head.filter((byte, i) => byte === 0 && i % 2 === side).length;
  if (startsWith(bytes, '\xff\xfe') || (zeros(1) > head.length / 4 && zeros(0) < head.length / 20))
    return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff') || (zeros(0) > head.length / 4 && zeros(1) < head.length / 20))
    return 'utf-16be';
  return undefined;
}

const lineOf = (text: string, position: number): number =>
  text.slice(0, position).split('\n').length;

function guessCodePage(bytes: Uint8Array, likely: CodePage[], report: Report): string {
  const [taken = 'windows-1252'] = likely;
  const text = decodeAs(taken, bytes);
  const [example] = /\p{L}{0,20}[\x80-\uffff]\p{L}{0,20}/u.exec(text.slice(0, 1e5)) ?? [];
  const offered = new Set([...likely, ...(Object.keys(CODE_PAGES) as CodePage[])]);
  report.guess(
    `The file is not UTF-8 and does not name its encoding. It was read as ${CODE_PAGES[taken]}${example ? `, which gives ${quoted(example)}` : ''}.`,
    [...offered].map((encoding) => ({ label: CODE_PAGES[encoding], options: { encoding } })),
  );
  return text;
}

function detect(bytes: Uint8Array, report: Report): string {
  const wide = wideEncoding(bytes);
  if (wide) return decodeAs(wide, bytes);
  try {
    return decodeAs('utf-8', bytes, true);
  } catch {
    const lenient = decodeAs('utf-8', bytes);
    const sample = lenient.slice(0, 1e6);
    const damaged = sample.split('\ufffd').length - 1;
    const letters = sample.match(/[\xc0-\ufffc]/g)?.length ?? 0;
    // Only a few East Asian words form valid UTF-8 letters by chance.
    const likely = letters > 4 * damaged ? [] : likelyCodePages(bytes);
    if (letters <= damaged || likely.length > 0) return guessCodePage(bytes, likely, report);
    const line = lineOf(lenient, lenient.indexOf('\ufffd'));
    report.note(`The file is UTF-8 with damaged bytes, the first in line ${line}. They show as �.`);
    return lenient;
  }
}

export function decode(bytes: Uint8Array, encoding: string | undefined, report: Report): string {
  const [, advice] = NOT_TABLES.find(([signature]) => startsWith(bytes, signature)) ?? [];
  if (advice) throw new Error(`This file is ${advice}.`);
  const text = (encoding ? decodeAs(encoding, bytes) : detect(bytes, report)).replace(
    /\0{1,4096}$/,
    '',
  );
  if (text.includes('\0')) {
    const line = lineOf(text, text.indexOf('\0'));
    throw new Error(
      `Line ${line} holds a zero byte, so the file is binary or damaged. Save it as CSV or .xlsx.`,
    );
  }
  return text;
}

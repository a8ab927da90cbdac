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

export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  macintosh: 'Mac',
  shift_jis: 'Japanese',
  gb18030: 'Chinese',
};

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((letter, i) => bytes[i] === letter.charCodeAt(0));
}

function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  // Outside a stream, some versions of Node read Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding, { fatal });
  return encoding === 'utf-8'
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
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

function detect(bytes: Uint8Array, report: Report): string {
  const wide = wideEncoding(bytes);
  if (wide) return decodeAs(wide, bytes);
  try {
    return decodeAs('utf-8', bytes, true);
  } catch {
    const lenient = decodeAs('utf-8', bytes);
    const sample = lenient.slice(0, 1e6);
    const damaged = sample.split('\ufffd').length - 1;
    // Other encodings hardly ever form valid UTF-8 letters by chance.
    if ((sample.match(/[\xc0-\ufffc]/g)?.length ?? 0) > damaged) {
      const line = lineOf(lenient, lenient.indexOf('\ufffd'));
      report.note(
        `The file is UTF-8 with damaged bytes, the first in line ${line}. They show as �.`,
      );
      return lenient;
    }
    const text = decodeAs('windows-1252', bytes);
    const [example] = /\p{L}{0,20}[\x80-\uffff]\p{L}{0,20}/u.exec(text.slice(0, 1e5)) ?? [];
    report.guess(
      `The file is not UTF-8 and does not name its encoding. It was read as Windows-1252${example ? `, which gives ${quoted(example)}` : ''}.`,
      Object.entries(CODE_PAGES).map(([encoding, label]) => ({ label, options: { encoding } })),
    );
    return text;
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

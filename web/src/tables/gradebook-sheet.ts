// A gradebook export as rows of text, and back. `readTable` would not do: it tidies cells and turns
// ids into numbers, and here every cell must return as it came.

import Papa from 'papaparse';
import { counted } from '../base/text/numbers';
import { isMissingNumber, isNumber, type Cell } from './cells';
import { decode, startsWith } from './decode';
import { Report } from './report';
import { readWorkbook } from './workbook';

export interface Sheet {
  /** The headings come first. All rows are equally long, and none is blank. */
  rows: string[][];
  separator: string;
  newline: string;
  hasByteOrderMark: boolean;
  /** Sentences on whatever was guessed or changed in reading. */
  notices: string[];
}

const MOST_MEGABYTES = 20;
/** Those that Moodle offers. Canvas uses the first two. */
const SEPARATORS = [',', ';', '\t', ':'];
const WHICH_EXPORT = 'In Moodle, export a “Plain text file” or an “Excel spreadsheet”.';

const isFilled = (row: string[]): boolean => row.some((cell) => cell.trim() !== '');

/** Line breaks inside a quoted cell are left as they are. */
function withPlainNewlines(text: string, separator: string): string {
  const quotedOrBreak = new RegExp(`((?:^|${separator})"[^"]*(?:""[^"]*)*")|\\r+\\n?`, 'gm');
  return text.replace(quotedOrBreak, (_, quoted?: string) => quoted ?? '\n');
}

interface Split {
  separator: string;
  rows: string[][];
  /** How many rows have as many cells as the headings. */
  evenRows: number;
  fault?: string;
}

function splitAt(text: string, separator: string): Split {
  const { data, errors } = Papa.parse<string[]>(withPlainNewlines(text, separator), {
    delimiter: separator,
    newline: '\n',
  });
  const rows = data.filter(isFilled);
  const width = rows[0]?.length ?? 0;
  const uneven = rows.filter((row) => row.length !== width);
  const fault = errors[0]
    ? `Row ${(errors[0].row ?? 0) + 1} has a quotation mark out of place.`
    : uneven[0] &&
      `The first row has ${counted(width, 'cell')}, but row ${data.indexOf(uneven[0]) + 1} has ${uneven[0].length}.`;
  return { separator, rows, evenRows: width > 1 ? rows.length - uneven.length : 0, fault };
}

function readText(bytes: Uint8Array, report: Report): Omit<Sheet, 'notices'> {
  const text = decode(bytes, undefined, report).replace(/^\ufeff*("?sep=.*[\r\n]+)?/i, '');
  if (/^\s*[<{[]/.test(text))
    throw new Error(`This is XML, HTML or JSON, not a table. ${WHICH_EXPORT}`);
  const widthOf = ({ rows }: Split): number => rows[0]?.length ?? 0;
  const { separator, rows, fault } = SEPARATORS.map((each) => splitAt(text, each)).reduce(
    (best, next) =>
      (next.evenRows - best.evenRows || widthOf(next) - widthOf(best)) > 0 ? next : best,
  );
  if (fault) throw new Error(`${fault} Export the gradebook again, and give it here unedited.`);
  return {
    rows,
    separator,
    newline: /^[^\n]*\r\n/.test(text) ? '\r\n' : '\n',
    hasByteOrderMark: startsWith(bytes, '\xef\xbb\xbf'),
  };
}

/** Text is inert in a workbook, but in the CSV made from it a spreadsheet would run a formula. */
function textOf(cell: Cell): string {
  const isFormula = /^[=+\-@]/.test(String(cell)) && !isNumber(cell) && !isMissingNumber(cell);
  return isFormula ? `'${cell}` : String(cell);
}

async function readExcel(bytes: Uint8Array, report: Report): Promise<Omit<Sheet, 'notices'>> {
  // A zip file lists the names of its parts as plain text.
  if (new TextDecoder().decode(bytes).includes('META-INF/manifest.xml'))
    throw new Error(`This is an OpenDocument file, which cannot be read here. ${WHICH_EXPORT}`);
  const { rows } = await readWorkbook(bytes, undefined, report);
  report.note('The workbook comes back as CSV, which is what Canvas and Moodle import.');
  return {
    rows: rows.map((row) => row.map(textOf)).filter(isFilled),
    separator: ',',
    newline: '\r\n',
    hasByteOrderMark: true,
  };
}

/** Rejects with an `Error` that tells the instructor what is wrong with the file. */
export async function readSheet(file: Blob): Promise<Sheet> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`It is too large to be a gradebook: the limit is ${MOST_MEGABYTES} MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const report = new Report();
  const sheet = startsWith(bytes, 'PK\x03\x04')
    ? await readExcel(bytes, report)
    : readText(bytes, report);
  if (sheet.rows.length === 0) throw new Error('It is empty.');
  if (sheet.rows[0]?.length === 1)
    throw new Error('Its first row has no columns between commas, semicolons, colons or tabs.');
  return { ...sheet, notices: report.notices };
}

/**
 * No apostrophe is put before a cell that looks like a formula. The course system wrote that cell,
 * and would import the apostrophe as a change to it.
 */
export function writeSheet({ rows, separator, newline, hasByteOrderMark }: Sheet): string {
  const text = Papa.unparse(rows, { delimiter: separator, newline });
  return `${hasByteOrderMark ? '\ufeff' : ''}${text}${newline}`;
}

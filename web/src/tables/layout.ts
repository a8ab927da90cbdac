// Finds the table among a file's rows: past titles and comments, under its header, above its notes.

import type { TableOptions } from '../api/types';
import { counted } from '../text/numbers';
import { isMissingNumber, isNumber, isWord, type Cell } from './cells';
import { checkCells, checkColumns } from './limits';
import { quoted, type Report } from './report';
import { commonest, isComment } from './split';

export interface Row {
  /** Its place in the file, from 1. */
  number: number;
  cells: Cell[];
}

export interface Layout {
  header?: Row;
  body: Row[];
  width: number;
}

const LONGEST_PREAMBLE = 100;
const RULE = /^[\s:|+]*[-=_]{3,}[-=_\s:|+]*$/;
const UNIT =
  /^([[(].*[\])]|[-%°$€1]|°[CF]|[kmcµnM]?(m|g|s|l|L|Hz|Pa|V|W)[²³23]?(\/\w+)?|h|min|years?|USD|EUR)$/;
const SUMMARY = /^(grand )?(totals?|sum|summe|gesamt|mean|average):?$/i;

const filledIn = ({ cells }: Row): Cell[] => cells.filter((cell) => cell !== '');
const isBlank = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === '') ||
  (typeof cells[0] === 'string' &&
    /^[-=_:|+]{3}|^$/.test(cells[0]) &&
    cells.every((cell) => cell === '' || RULE.test(String(cell))));
const opensComment = ({ cells: [first] }: Row): boolean =>
  typeof first === 'string' && isComment(first);
const preview = (row: Row): string => quoted(filledIn(row).join(', '));

/** What the rows of data look like, judged from the end of a sample, where no title is. */
class Shape {
  readonly length: number;
  readonly used: number;
  private readonly numeric: number[];

  constructor(rows: Row[]) {
    const sample = rows
      .slice(0, 2 * LONGEST_PREAMBLE)
      .filter((row) => !opensComment(row) || row.cells.slice(1).some(isNumber));
    this.length = commonest(sample.map(({ cells }) => cells.length));
    checkColumns(this.length);
    const regular = sample.filter(({ cells }) => cells.length === this.length);
    const withNumbers = regular.filter(({ cells }) => cells.some(isNumber));
    const late =
      withNumbers.length > 0
        ? withNumbers.slice(Math.floor(withNumbers.length / 3)).slice(-30)
        : regular.slice(-30);
    const columns = Array.from({ length: this.length }, (_, j) =>
      late.map(({ cells }) => cells[j] ?? ''),
    );
    this.used = columns.filter((cells) => cells.some((cell) => cell !== '')).length;
    this.numeric = columns.flatMap((cells, j) =>
      cells.filter(isNumber).length > cells.filter(isWord).length ? j : [],
    );
  }

  get hasNumbers(): boolean {
    return this.numeric.length > 0;
  }

  /** Its cells above the columns of numbers. R leaves out the name of its column of row labels. */
  private overNumbers({ cells }: Row): Cell[] {
    const shift = cells.length === this.length - 1 && cells.every(isWord) ? 1 : 0;
    return this.numeric.map((j) => cells[j - shift] ?? '');
  }

  isData(row: Row): boolean {
    const cells = this.overNumbers(row);
    const isBroad =
      this.used < 3 ||
      filledIn(row).length > 2 ||
      !row.cells.some(isWord) ||
      filledIn(row).length >= this.used - 1;
    return isBroad && cells.some(isNumber) && !cells.some(isWord) && !this.isRemark(row);
  }

  hasNames(row: Row): boolean {
    return !this.hasNumbers || this.overNumbers(row).some(isWord);
  }

  isUnits(row: Row): boolean {
    return (
      !this.isData(row) &&
      row.cells.some(isWord) &&
      filledIn(row).every((cell) => UNIT.test(String(cell)))
    );
  }

  isRemark(row: Row): boolean {
    if (!opensComment(row)) return false;
    return (
      this.numeric.includes(0) ||
      row.cells.length !== this.length ||
      (this.hasNumbers && !this.overNumbers(row).some(isNumber))
    );
  }

  /** One phrase on a row of its own, where data would have more, or a number. */
  isNote(row: Row): boolean {
    const [first = ''] = row.cells;
    const isAlone =
      this.used > 1 &&
      filledIn(row).length === 1 &&
      (row.cells.length < this.length || this.numeric.includes(0) || /\s/.test(String(first)));
    return isWord(first) && (isAlone || SUMMARY.test(String(first)));
  }
}

/** pandas names unnamed columns 0, 1, 2, ... */
function isNumbered([first, ...rest]: Row[]): boolean {
  const names = first?.cells.slice(first.cells[0] === '' ? 1 : 0) ?? [];
  const fractions = (j: number): boolean =>
    rest.slice(0, 20).some(({ cells }) => /[.,]\d*[1-9]/.test(String(cells[j])));
  return (
    names.length > 1 &&
    names.every((name, j) => String(name) === String(j)) &&
    (first?.cells[0] === '' || (names.length > 2 && names.every((_, j) => fractions(j))))
  );
}

function findHeader(rows: Row[], shape: Shape, report: Report): Row | undefined {
  const choice = (row?: Row) => ({
    label: row ? `row ${row.number}` : 'no names',
    options: { header: row?.number ?? false } as TableOptions,
  });
  const firstData = shape.hasNumbers
    ? rows.slice(0, LONGEST_PREAMBLE).findIndex((row) => shape.isData(row))
    : -1;
  const leading = rows
    .slice(0, firstData < 0 ? 10 : firstData)
    .filter((row) => shape.hasNames(row));
  const breadth = (row: Row): number =>
    Math.min(
      shape.used,
      filledIn(row).length + (row.cells[0] === '' && row.cells.at(-1) !== '' ? 1 : 0),
    );
  // numpy writes the names as a comment, so the last comment counts if it is as wide as the data.
  const plain = leading.filter(
    (row) =>
      !opensComment(row) ||
      row.cells[0] === '#' ||
      (row === leading.at(-1) && shape.used > 1 && row.cells.length === shape.length),
  );
  const widest = Math.max(shape.used / 2 + 0.1, ...plain.map(breadth));
  const full = plain.filter(
    (row) => breadth(row) === widest && filledIn(row).length <= Math.max(shape.length, 1) + 1,
  );
  const candidates = full.filter(
    (row, i) => i === 0 || !(shape.isUnits(row) || opensComment(row) || row.cells.some(isNumber)),
  );

  const header = shape.hasNumbers && firstData >= 0 ? candidates.at(-1) : candidates[0];
  const [first] = rows.slice(Math.max(0, firstData));
  if (header && shape.hasNumbers && candidates.length > 1) {
    const others = candidates.filter((row) => row !== header).slice(-4);
    report.guess(
      `Several rows could hold the names. Row ${header.number}, ${preview(header)}, was taken.`,
      [header, ...others].map(choice),
    );
  } else if (header && !shape.hasNumbers) {
    report.guess(
      `No column holds numbers, so it is a guess that row ${header.number} holds the names.`,
      [choice(header), choice()],
    );
  } else if (!header && isNumbered(rows.slice(Math.max(0, firstData)))) {
    report.guess('The first row counts 0, 1, …, so it was taken to hold the names.', [
      choice(first),
      choice(),
    ]);
    return first;
  } else if (!header) {
    report.guess('The first row looks like data, so the columns were numbered.', [
      choice(),
      choice(first),
    ]);
  }
  return header;
}

function noteSkipped(rows: Row[], what: string, report: Report): void {
  const [first] = rows;
  if (first)
    report.note(
      `Skipped ${counted(rows.length, 'row')} ${what}, from row ${first.number}: ${preview(first)}.`,
    );
}

function checkLengths(body: Row[], width: number, report: Report): void {
  const long = body.find(
    ({ cells }) => cells.length > width && cells.slice(width).some((cell) => cell !== ''),
  );
  if (long) {
    throw new Error(
      `Row ${long.number} has ${long.cells.length} cells, but the table has ${counted(width, 'column')}: ${preview(long)}. A cell that holds the separator needs quotation marks around it.`,
    );
  }
  const usual = Math.min(width, commonest(body.slice(0, 1000).map(({ cells }) => cells.length)));
  const short = body.filter(({ cells }) => cells.length < usual);
  if (short[0])
    report.note(
      `Too few cells in ${counted(short.length, 'row')}, from row ${short[0].number}. The last columns count as missing there.`,
    );
}

export function findLayout(cells: Cell[][], options: TableOptions, report: Report): Layout {
  const rows = cells
    .map((row, i) => ({ number: i + 1, cells: row }))
    .filter((row) => !isBlank(row));
  if (rows.length === 0) throw new Error('The file is empty: it has no rows of data.');
  const shape = new Shape(rows);

  const header =
    options.header === undefined
      ? findHeader(rows, shape, report)
      : rows.find(({ number }) => number === options.header);
  if (!header && options.header)
    throw new Error(
      `Row ${options.header} is empty or beyond the end, so it cannot hold the names.`,
    );
  let from = header ? rows.indexOf(header) + 1 : 0;
  const isPreamble = (row?: Row): boolean =>
    row !== undefined &&
    (header ? shape.isUnits(row) && shape.hasNumbers : shape.isNote(row) || shape.isRemark(row));
  while (isPreamble(rows[from])) from++;
  let to = rows.length;
  while (
    to > from + 1 &&
    (shape.isNote(rows[to - 1] as Row) || shape.isRemark(rows[to - 1] as Row))
  )
    to--;

  const isAside = (row: Row): boolean =>
    shape.isRemark(row) ||
    (row.cells[0] === header?.cells[0] &&
      shape.hasNames(row) &&
      row.cells.join() === header?.cells.join());
  const middle = rows.slice(from, to);
  const body = middle.filter((row) => !isAside(row));
  noteSkipped(
    rows.slice(0, from).filter((row) => row !== header),
    'above the data',
    report,
  );
  noteSkipped(middle.filter(isAside), 'of comments or repeated names', report);
  noteSkipped(rows.slice(to), 'below the data', report);
  if (body.length === 0)
    throw new Error(
      `The file has no rows of data${header ? ` under its names, ${preview(header)}` : ''}.`,
    );

  const lacksIndexName =
    header?.cells.length === shape.length - 1 &&
    body.some((row) => (row.cells[shape.length - 1] ?? '') !== '');
  if (header && lacksIndexName) {
    const labels = body.map((row) => row.cells[0] ?? '');
    const areLabels =
      new Set(labels).size === labels.length &&
      labels.every(
        (label, i) =>
          !isMissingNumber(label) && (isWord(label) || Number(label) > Number(labels[i - 1] ?? -1)),
      );
    if (areLabels) header.cells = ['', ...header.cells];
  }
  if (header && opensComment(header) && header.cells[0] !== '#')
    header.cells[0] = String(header.cells[0]).replace(/^[#%/]+\s*/, '');
  const width = header?.cells.length ?? shape.length;
  checkColumns(width);
  checkCells(width * body.length);
  checkLengths(body, width, report);
  return { header, body, width };
}

// Finds the table among a file's rows: past titles and comments, under its header, above its notes.

import { counted } from '../base/text/numbers';
import { isMissingNumber, isWord, type Cell } from './cells';
import { findHeader } from './header';
import { checkCells, checkColumns } from './limits';
import type { Report } from './report';
import { Shape, isTotal, opensComment, preview, type Row } from './shape';
import { commonest } from './split';
import type { TableOptions } from './types';

export interface Layout {
  header?: Row;
  body: Row[];
  width: number;
}

const RULE = /^[\s:|+]*[-=_]{3,}[-=_\s:|+]*$/;

const isBlank = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === '') ||
  (typeof cells[0] === 'string' &&
    /^[-=_:|+]{3}|^$/.test(cells[0]) &&
    cells.every((cell) => cell === '' || RULE.test(String(cell))));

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
      `Row ${long.number} has ${long.cells.length} cells, but the table has ${counted(width, 'column')}: ${preview(long)}. A cell that holds the separator, as with a decimal comma among commas, needs quotation marks around it.`,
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
  const subtotal = body.find(isTotal);
  if (subtotal) {
    report.note(
      `Row ${subtotal.number}, ${preview(subtotal)}, may be a sum of other rows. It was read as data.`,
    );
  }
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

// Finds the row that names the columns.

import { isNumber, isWord, type Cell } from './cells';
import type { Report } from './report';
import { LONGEST_PREAMBLE, filledIn, opensComment, preview, type Row, type Shape } from './shape';
import type { TableOptions } from './types';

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

const isYear = (cell: Cell): boolean => /^(19|20)\d\d$/.test(String(cell));

/** Statistical offices give each year a column. */
function isYearly([first, ...rest]: Row[]): boolean {
  const numbers = first?.cells.filter(isNumber) ?? [];
  return (
    numbers.length > (first?.cells.some(isWord) ? 1 : 2) &&
    numbers.every((cell, j) => isYear(cell) && Number(cell) > Number(numbers[j - 1] ?? 0)) &&
    !rest.slice(0, 20).some(({ cells }) => cells.filter(isYear).length >= numbers.length)
  );
}

/** Decimal commas among commas give two whole numbers for each name. */
function isHalved(names: Row | undefined, data: Row | undefined): boolean {
  const count = names?.cells.every(isWord) ? names.cells.length : 0;
  return (
    count > 1 &&
    data?.cells.length === 2 * count &&
    data.cells.every((cell) => /^-?\d+$/.test(String(cell)))
  );
}

/** The first row of data may have text for a number, but a name is rarely “<5” or a category. */
function resemblesData({ cells }: Row, data: Row[]): boolean {
  const names = cells.join();
  const others = data.filter((row) => row.cells.join() !== names);
  return cells.some(
    (cell, j) =>
      isNumber(cell) ||
      /^([<>≤≥~≈]|ca\.) ?\d/.test(String(cell)) ||
      (isWord(cell) && others.some((row) => row.cells[j] === cell)),
  );
}

export function findHeader(rows: Row[], shape: Shape, report: Report): Row | undefined {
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
  const data = rows.slice(Math.max(0, firstData), LONGEST_PREAMBLE + 30);
  const candidates = full.filter(
    (row, i) => i === 0 || !(shape.isUnits(row) || opensComment(row) || resemblesData(row, data)),
  );

  const header = shape.hasNumbers && firstData >= 0 ? candidates.at(-1) : candidates[0];
  const [first] = data;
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
  } else if (header && 2 * header.cells.filter(isNumber).length > filledIn(header).length) {
    report.guess(`Row ${header.number} is mostly numbers, but was taken to hold the names.`, [
      choice(header),
      choice(),
    ]);
  } else if (!header && isHalved(leading.at(-1), first)) {
    return leading.at(-1);
  } else if (!header && (isNumbered(data) || isYearly(data))) {
    const what = isYearly(data) ? 'lists years' : 'counts 0, 1, …';
    report.guess(`The first row ${what}, so it was taken to hold the names.`, [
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

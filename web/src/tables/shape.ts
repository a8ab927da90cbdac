// Tells a file's rows of data from its titles, names, units and notes.

import { isNumber, isWord, type Cell } from './cells';
import { checkColumns } from './limits';
import { quoted } from './report';
import { commonest, isComment } from './split';

export interface Row {
  /** Its place in the file, from 1. */
  number: number;
  cells: Cell[];
}

export const LONGEST_PREAMBLE = 100;
const UNIT =
  /^([[(].*[\])]|[-%°$€1]|°[CF]|[kmcµnM]?(m|g|s|l|L|mol|cal|Hz|Pa|V|Wh?)[²³23]?(\/\w+)?|h|min|days?|years?|mmHg|bpm|ppm|lbs?|USD|EUR)$/;
const TOTAL = /^(grand |sub-?)?(totals?|sum|summe|gesamt):?$/i;
const MEAN = /^(mean|average):?$/i;

export const filledIn = ({ cells }: Row): Cell[] => cells.filter((cell) => cell !== '');
export const opensComment = ({ cells: [first] }: Row): boolean =>
  typeof first === 'string' && isComment(first);
export const isTotal = ({ cells: [first] }: Row): boolean =>
  typeof first === 'string' && TOTAL.test(first);
export const preview = (row: Row): string => quoted(filledIn(row).join(', '));

/** What the rows of data look like, judged from the end of a sample, where no title is. */
export class Shape {
  readonly length: number;
  readonly used: number;
  private readonly numeric: number[];

  constructor(private readonly rows: Row[]) {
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
      (row.cells.some(isWord) || this.overNumbers(row).every((cell) => cell === '-')) &&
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
    // “Average” is also a grade, but then other rows have it too.
    const isMean =
      MEAN.test(String(first)) &&
      !this.rows.some((other) => other !== row && other.cells[0] === first);
    return isWord(first) && (isAlone || isMean || isTotal(row));
  }
}

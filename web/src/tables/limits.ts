const MOST_CELLS = 6_000_000;
const MOST_COLUMNS = 100_000;
const MOST_MEGABYTES = 250;

const written = (count: number): string => count.toLocaleString('en-US');

export function checkCells(count: number): void {
  if (count > MOST_CELLS) {
    throw new Error(
      `The table is too large: the limit is ${written(MOST_CELLS)} cells. Keep fewer rows or columns.`,
    );
  }
}

export function checkColumns(count: number): void {
  if (count > MOST_COLUMNS) {
    throw new Error(
      `The table is too large: it has ${written(count)} columns, and the limit is ${written(MOST_COLUMNS)}.`,
    );
  }
}

export function checkBytes(count: number, what = 'The file'): void {
  if (count > MOST_MEGABYTES * 1e6) {
    throw new Error(`${what} is too large: the limit is ${MOST_MEGABYTES} MB.`);
  }
}

import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { DataSet } from '../data/selection';
import { ContentError } from './errors';

/** Plain CSV: a header, then numbers only. */
function readDataSet(file: string): DataSet {
  const [header = '', ...lines] = readFileSync(file, 'utf8').trimEnd().split(/\r?\n/);
  const names = header.split(',');
  const rows = lines.map((line, i) => {
    const cells = line.split(',').map((cell) => (cell.trim() === '' ? NaN : Number(cell)));
    if (cells.length === names.length && cells.every(Number.isFinite)) return cells;
    throw new ContentError(file, i + 2, `This row must hold ${names.length} numbers.`);
  });
  return { names, columns: names.map((_, j) => rows.map((row) => row[j] ?? NaN)) };
}

export function readDataSets(folder: string): Map<string, DataSet> {
  const files = existsSync(folder)
    ? readdirSync(folder).filter((name) => name.endsWith('.csv'))
    : [];
  return new Map(files.map((name) => [basename(name, '.csv'), readDataSet(join(folder, name))]));
}

import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Table } from '../api/types';
import type { DataSet } from '../data/selection';
import { readTable } from '../tables/read-table';
import { quoted } from '../tables/report';
import { messageOf } from '../text/errors';
import { ContentError, type Mistakes, type Remark } from './errors';
import { filesIn } from './folder';

const TABLE = /^data\/(?!README|LICEN[CS]E)[^/]+\.(csv|tsv|tab|txt|dat|xlsx)$/i;

function dataSetOf({ columns }: Table): DataSet {
  const odd = columns.find(({ values }) => values.some((value) => typeof value !== 'number'));
  if (odd) throw new Error(`Column ${quoted(odd.name)} must have a number in every row.`);
  return {
    names: columns.map(({ name }) => name),
    columns: columns.map(({ values }) => values as number[]),
  };
}

const lineNamedIn = (message: string): number =>
  Number(/\b(?:row|line) (\d+)/i.exec(message)?.[1] ?? 1);

/** The tables in a course's data folder. One that cannot be read is there, but has no value. */
export async function readDataSets(
  folder: string,
  mistakes: Mistakes,
  warn: (remark: Remark) => void,
): Promise<Map<string, DataSet | undefined>> {
  const sets = new Map<string, DataSet | undefined>();
  for (const path of filesIn(folder).filter((each) => TABLE.test(each))) {
    const file = join(folder, path);
    const name = basename(path, extname(path))
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\w-]+/g, '-');
    const tell = (message: string): void => warn({ file, line: lineNamedIn(message), message });
    try {
      if (sets.has(name)) throw new Error(`Another file is already the data set "${name}".`);
      sets.set(name, undefined);
      const table = await readTable(readFileSync(file));
      table.notices.forEach(tell);
      sets.set(name, dataSetOf(table));
    } catch (error) {
      mistakes.add(new ContentError(file, lineNamedIn(messageOf(error)), messageOf(error)));
    }
  }
  return sets;
}

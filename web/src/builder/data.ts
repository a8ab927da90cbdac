import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../base/errors';
import { isTree } from '../base/paths';
import { hash } from '../elements/exercise/language/random';
import { holdsNumbers } from '../tables/curve';
import { numbersOf, type DataSet } from '../tables/data-set';
import { designOf } from '../tables/design';
import { readTable } from '../tables/read-table';
import { quoted } from '../tables/report';
import type { Table } from '../tables/types';
import { variableOf } from '../tables/variables';
import { ContentError, type Mistakes, type Remark } from './errors';
import { filesIn } from './folder';

const TABLE = /^data\/(?!README|LICEN[CS]E)[^/]+\.(csv|tsv|tab|txt|dat|xlsx)$/i;

/** Numbers stay as they are. Text becomes indicators, and rows with missing cells are dropped. */
function linearSetOf(columns: Table['columns'], tell: (notice: string) => void): DataSet {
  const variables = columns.map(variableOf);
  const usable = variables.slice(0, -1).filter(({ name, refusal }) => {
    if (refusal) tell(`Column ${quoted(name)} was left out: it ${refusal}.`);
    return !refusal;
  });
  const { names, X, y, response, notices } = designOf(variables, {
    response: variables.at(-1)?.name,
    columns: usable.map(({ name }) => name),
  });
  notices.forEach(tell);
  const predictors = names.map((_, j) => [...X.values.subarray(j * X.rows, (j + 1) * X.rows)]);
  return { names: [...names, response], columns: [...predictors, [...y]] };
}

/** A table that suits no linear model as it is, as with remarks in its last column, may suit a curve. */
function dataSetOf({ columns, rowNumbers }: Table, tell: (notice: string) => void): DataSet {
  const numeric = columns.filter((column) => holdsNumbers(variableOf(column)));
  let set: DataSet;
  try {
    set = linearSetOf(columns, tell);
  } catch (error) {
    if (numeric.length < 2) throw error;
    set = linearSetOf(numeric, tell);
    tell(`${messageOf(error)} The data set has only the columns of numbers.`);
  }
  const numbers = { columns: numeric, rowNumbers };
  return isDeepStrictEqual(numbers, numbersOf(set)) ? set : { ...set, numbers };
}

const lineNamedIn = (message: string): number =>
  Number(/\b(?:row|line) (\d+)/i.exec(message)?.[1] ?? 1);

/** A set's name is also that of a script, so it is plain ASCII. */
const setNameOf = (stem: string): string =>
  stem
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '-');

const distinctNameOf = (stem: string): string =>
  setNameOf(stem) + hash(stem.normalize()).toString(36);

/** A declaration in which each data set that is named as its file is has its name in the site. */
export function withSetNames<Value>(declaration: Value, sets: ReadonlyMap<string, unknown>): Value {
  const renamed = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => renamed(item, ''));
    if (!isTree(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => {
        const isSet = name === 'data.set' || (name === 'set' && key === 'data');
        if (!isSet || typeof item !== 'string' || sets.has(item))
          return [name, renamed(item, name)];
        const stem = item.replace(/\.(csv|tsv|tab|txt|dat|xlsx)$/i, '');
        return [
          name,
          [distinctNameOf(stem), setNameOf(stem)].find((each) => sets.has(each)) ?? item,
        ];
      }),
    );
  };
  return renamed(declaration, '') as Value;
}

/** The tables in a course's data folder. One that cannot be read is there, but has no value. */
export async function readDataSets(
  folder: string,
  mistakes: Mistakes,
  warn: (remark: Remark) => void,
): Promise<Map<string, DataSet | undefined>> {
  const sets = new Map<string, DataSet | undefined>();
  for (const path of filesIn(folder).filter((each) => TABLE.test(each))) {
    const file = join(folder, path);
    const stem = basename(path, extname(path));
    // Names in another script all come to a hyphen, which only the first can have.
    const isTaken = sets.has(setNameOf(stem)) && /[^\p{ASCII}\p{M}]/u.test(stem.normalize('NFD'));
    const name = isTaken ? distinctNameOf(stem) : setNameOf(stem);
    const tell = (message: string): void => warn({ file, line: lineNamedIn(message), message });
    try {
      if (sets.has(name)) throw new Error(`Another file is already the data set "${name}".`);
      sets.set(name, undefined);
      const table = await readTable(readFileSync(file));
      table.notices.forEach(tell);
      sets.set(name, dataSetOf(table, tell));
    } catch (error) {
      mistakes.add(new ContentError(file, lineNamedIn(messageOf(error)), messageOf(error)));
    }
  }
  return sets;
}

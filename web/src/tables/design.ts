// From a table's columns to a model's X and y. Nothing here touches the page.
//
//   const design = designOf(table.columns.map(variableOf), { response: 'price' });

import { counted } from '../base/text/numbers';
import type { Design } from './data-set';
import { quoted } from './report';
import type { Variable } from './variables';

const MOST_CELLS = 12_000_000;
const RESPONSE_NAME = /^(y|target|response|outcome|label|class)$/i;

export interface DesignChoices {
  /** By default a column with a name such as `target`, or else the last that can serve. */
  response?: string;
  /** By default every other column that has no refusal or doubt. */
  columns?: readonly string[];
  /** Whether y must be 0 or 1, as for logistic and hinge loss. A response of text always is. */
  classify?: boolean;
  /** The class that counts as 1, against all the others. By default the last in order. */
  positive?: string;
}

export interface TableDesign extends Design {
  response: string;
  /** The class that counts as 1, if the response was turned into 0 and 1. */
  positive?: string;
  /** How many rows were dropped because a cell in use is missing. */
  dropped: number;
  /** Sentences on the rows dropped and on how text became numbers. */
  notices: string[];
  /** A sentence for each column that the default choice left out. */
  leftOut: string[];
}

export const isUsual = ({ refusal, doubt }: Variable): boolean => !refusal && !doubt;

export function defaultResponse(variables: readonly Variable[]): Variable | undefined {
  return (
    variables.findLast((each) => isUsual(each) && RESPONSE_NAME.test(each.name)) ??
    variables.findLast(isUsual) ??
    variables.at(-1)
  );
}

export function listed(names: readonly string[]): string {
  const more = names.length > 8 ? ` and ${names.length - 8} more` : '';
  return names.slice(0, 8).map(quoted).join(', ') + more;
}

/** Gives a function that finds a usable column by name, or says why there is none. */
export function finderOf(variables: readonly Variable[]): (name: string) => Variable {
  const byName = new Map(variables.map((each) => [each.name, each]));
  return (name) => {
    const found = byName.get(name);
    if (!found) {
      const known = listed([...byName.keys()]);
      throw new Error(`The table has no column ${quoted(name)}. Its columns are ${known}.`);
    }
    if (found.refusal) throw new Error(`Column ${quoted(name)} ${found.refusal}.`);
    return found;
  };
}

export function completeRows(used: Variable[], count: number, notices: string[]): number[] {
  const gappy = used.filter(({ missing }) => missing > 0).sort((a, b) => b.missing - a.missing);
  const rows = Array.from({ length: count }, (_, i) => i).filter(
    (i) => !gappy.some(({ values }) => Number.isNaN(values[i])),
  );
  const where = listed(gappy.map(({ name }) => name));
  if (rows.length < 2) {
    throw new Error(
      count < 2
        ? `A fit needs at least 2 rows, but the table has ${count}.`
        : `A fit needs at least 2 complete rows, but ${count - rows.length} of the ${count} have missing cells. Leave out some of ${where}.`,
    );
  }
  if (rows.length < count)
    notices.push(`Dropped ${count - rows.length} of ${count} rows for missing cells in ${where}.`);
  return rows;
}

/** One column of X: a variable's numbers, or the indicator of one of its levels. */
interface Term {
  name: string;
  values: Float64Array;
  level?: number;
}

/** The first level is the baseline and gets no indicator, as in R and with pandas' drop_first. */
function termsOf({ name, values, levels }: Variable, rows: number[], notices: string[]): Term[] {
  if (!levels) return [{ name, values }];
  const present = [...new Set(rows.map((i) => values[i] as number))].sort((a, b) => a - b);
  const [baseline = 0, ...others] = present;
  notices.push(
    others.length > 0
      ? `Column ${quoted(name)} became ${counted(others.length, 'indicator')}, with ${quoted(levels[baseline])} as the baseline.`
      : `Column ${quoted(name)} is the same in every complete row, so it was left out.`,
  );
  return others.map((level) => ({ name: `${name}: ${levels[level]}`, values, level }));
}

function matrixOf(terms: Term[], rows: number[]): TableDesign['X'] {
  if (terms.length === 0) throw new Error('Choose at least one column besides the response.');
  if (terms.length * rows.length > MOST_CELLS) {
    throw new Error(
      `With its indicators the table has ${terms.length} columns of ${rows.length} rows, and the limit is ${MOST_CELLS.toLocaleString('en-US')} cells. Leave out some text columns.`,
    );
  }
  const matrix = new Float64Array(terms.length * rows.length);
  let next = 0;
  for (const { values, level } of terms) {
    for (let k = 0; k < rows.length; k++) {
      const value = values[rows[k] as number] as number;
      matrix[next++] = level === undefined ? value : Number(value === level);
    }
  }
  return { rows: rows.length, columns: terms.length, values: matrix };
}

/** y as 0 and 1. */
function labelsOf(
  { name, levels, classes }: Variable,
  y: Float64Array,
  wanted: string | undefined,
  notices: string[],
): { y: Float64Array; positive: string } {
  const positive = wanted ?? classes.at(-1);
  if (classes.length === 0 || positive === undefined) {
    throw new Error(
      `Column ${quoted(name)} has too many different numbers to be class labels. Choose another response, or fit ridge or the lasso.`,
    );
  }
  if (!classes.includes(positive)) {
    throw new Error(
      `Column ${quoted(name)} has no class ${quoted(positive)}. Its classes are ${listed(classes)}.`,
    );
  }
  const code = levels ? levels.indexOf(positive) : Number(positive);
  const labels = y.map((value) => Number(value === code));
  const count = labels.reduce((sum, label) => sum + label, 0);
  if (count === 0 || count === y.length) {
    throw new Error(
      `${count === 0 ? 'No' : 'Every'} complete row has ${quoted(positive)} in column ${quoted(name)}, so there are not two classes to tell apart.`,
    );
  }
  notices.push(
    `In ${quoted(name)}, ${quoted(positive)} counts as 1 (${counted(count, 'row')}) and the rest as 0 (${y.length - count}).`,
  );
  return { y: labels, positive };
}

/** Throws an `Error` that names the column at fault. No missing cell is ever filled in. */
export function designOf(variables: readonly Variable[], choices: DesignChoices = {}): TableDesign {
  const find = finderOf(variables);
  const response = find(choices.response ?? defaultResponse(variables)?.name ?? '');
  const others = variables.filter((each) => each !== response);
  const columns = choices.columns
    ? [...new Set(choices.columns)].map(find)
    : others.filter(isUsual);
  if (columns.includes(response))
    throw new Error(
      `Column ${quoted(response.name)} is the response, so it cannot also predict it.`,
    );
  const leftOut = (choices.columns ? [] : others.filter((each) => !isUsual(each))).map(
    ({ name, refusal, doubt }) => `Column ${quoted(name)} was left out: it ${refusal ?? doubt}.`,
  );

  const notices: string[] = [];
  const rows = completeRows([response, ...columns], response.values.length, notices);
  const terms = columns.flatMap((column) => termsOf(column, rows, notices));
  const y = new Float64Array(rows.map((i) => response.values[i] as number));
  const hasClasses = choices.classify || response.levels || choices.positive !== undefined;
  return {
    names: terms.map(({ name }) => name),
    ...(hasClasses ? labelsOf(response, y, choices.positive, notices) : { y }),
    X: matrixOf(terms, rows),
    response: response.name,
    dropped: response.values.length - rows.length,
    notices,
    leftOut,
  };
}

// A table's columns in compact form, each with what a model could make of it.

import { counted } from '../base/text/numbers';
import type { Column } from './types';

const MOST_LEVELS = 100;
/** Numbers with more different values than this are measurements, not class labels. */
const MOST_NUMERIC_CLASSES = 20;
const IDENTIFIER_NAME = /(^|[\s_.-])(id|index|key|nr|no\.?|number)$|^id[\s_.-]/i;
/** As in 2024-01-31, 31.01.2024, 31 Jan 2024 and January 31, 2024. */
const DATE =
  /^(\d{1,4}([-./])\d\d?\2\d{1,4}|\d\d?\.?[- ]\p{L}{3,9}\.?[- ]\d{2,4}|\p{L}{3,9}\.? \d\d?, \d{4})($|[ T])/u;

export interface Variable {
  name: string;
  /** NaN for a missing cell. For text, each cell's position in `levels`. */
  values: Float64Array;
  /** The different texts, sorted. Absent for numbers. */
  levels?: string[];
  missing: number;
  /** The values that could be class labels, in order. Empty if there are too many. */
  classes: string[];
  /** Why no model can use it. Like `doubt`, it completes a sentence that begins with the name. */
  refusal?: string;
  /** Why it is left out unless asked for. */
  doubt?: string;
}

function textVariable(name: string, cells: Column['values'], missing: number): Variable {
  const levels = [...new Set(cells)].filter((cell) => typeof cell === 'string').sort();
  const positions = new Map<unknown, number>(levels.map((level, k) => [level, k]));
  const values = new Float64Array(cells.map((cell) => positions.get(cell) ?? NaN));
  const [count, present] = [levels.length, cells.length - missing];
  const refusal =
    count === 1
      ? 'is the same in every row'
      : (count > 2 && count === present) || (count > 12 && count > present / 2)
        ? `looks like an identifier: ${count} different texts in ${counted(present, 'row')}`
        : count > MOST_LEVELS
          ? `has ${count} different texts, and the limit is ${MOST_LEVELS}`
          : undefined;
  const areDates = count > 2 && levels.every((level) => DATE.test(level));
  const doubt = areDates ? 'holds dates, and each would become an indicator' : undefined;
  return { name, values, levels, missing, classes: refusal ? [] : levels, refusal, doubt };
}

function numericVariable(name: string, cells: Column['values'], missing: number): Variable {
  const values = new Float64Array(cells.length);
  const seen = new Set<number>();
  cells.forEach((cell, i) => {
    values[i] = typeof cell === 'number' ? cell : NaN;
    if (typeof cell === 'number' && seen.size <= MOST_NUMERIC_CLASSES) seen.add(cell);
  });
  const classes = seen.size > MOST_NUMERIC_CLASSES ? [] : [...seen].sort((a, b) => a - b);
  const isIdentifier =
    (IDENTIFIER_NAME.test(name) || /[a-z](Id|ID)$/.test(name)) &&
    values.every(Number.isInteger) &&
    new Set(values).size === values.length;
  return {
    name,
    values,
    missing,
    classes: classes.map(String),
    refusal: seen.size === 0 ? 'is empty' : undefined,
    doubt:
      seen.size === 1
        ? 'is the same in every row'
        : isIdentifier
          ? 'looks like an identifier: a different whole number in every row'
          : undefined,
  };
}

export function variableOf({ name, values: cells }: Column): Variable {
  const missing = cells.reduce<number>((sum, cell) => sum + Number(cell === null), 0);
  const isText = cells.some((cell) => typeof cell === 'string');
  const variable = (isText ? textVariable : numericVariable)(name, cells, missing);
  if (missing > cells.length / 2)
    variable.doubt ??= `is missing in ${missing} of ${counted(cells.length, 'row')}`;
  return variable;
}

/** A cell as it was read. */
export function cellOf({ values, levels }: Variable, row: number): string | number | null {
  const value = values[row] ?? NaN;
  return Number.isNaN(value) ? null : (levels?.[value] ?? value);
}

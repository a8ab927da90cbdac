// From a table's columns and a typed model to the core's curve problem. The data lab, the command
// and the figures share it.
//
//   const { problem } = curveOf(engine, { variables, rowNumbers }, { formula: 'a*exp(-k*time)' });

import { readCurveFormula, type FormulaReader } from './curve-formula';
import { completeRows, defaultResponse, finderOf, isUsual, listed } from './design';
import { quoted } from './report';
import type { Variable } from './variables';

const UNCERTAINTY =
  /(^|[^\p{L}])(sigma|σ|sd|sem?|std|stdev|stderr|errs?|errors?|unc|uncertainty|dy)($|[^\p{L}])|±/iu;

export interface CurveTable {
  variables: readonly Variable[];
  /** Each row's place in its file. */
  rowNumbers: ArrayLike<number>;
}

export interface CurveChoices {
  formula: string;
  /** By default the column before the formula's equals sign, or else `usualResponse`. */
  response?: string;
  /** The column that holds the standard deviation of each response. */
  sigma?: string;
  /** Parameters that come first, in this order. The formula's other ones follow. */
  parameters?: readonly string[];
}

export interface TableCurve {
  problem: {
    model: 'curve';
    formula: string;
    parameters: string[];
    data: Record<string, Float64Array>;
    y: Float64Array;
    sigma?: Float64Array;
    rowNumbers: Float64Array;
  };
  tex: string;
  /** The columns in `data`, as the table names them. */
  predictors: string[];
  response: string;
  /** How many rows were dropped because a cell in use is missing. */
  dropped: number;
  notices: string[];
}

export const holdsNumbers = ({ levels, refusal }: Variable): boolean => !levels && !refusal;

/** The likeliest of these columns to be what was measured, rather than its uncertainty. */
export function usualResponse(variables: readonly Variable[]): Variable | undefined {
  const numeric = variables.filter(holdsNumbers);
  const measured = numeric.filter((each) => isUsual(each) && !UNCERTAINTY.test(each.name));
  return defaultResponse(measured.length > 0 ? measured : numeric);
}

function checkRoles(predictors: string[], response: string, sigma: string | undefined): void {
  if (predictors.includes(response))
    throw new Error(`Column ${quoted(response)} is the response, so it cannot also predict it.`);
  if (sigma === response)
    throw new Error(`Column ${quoted(response)} cannot hold its own standard deviations.`);
}

function checkSigma(name: string, sigma: Float64Array, rowNumbers: Float64Array): void {
  const i = sigma.findIndex((value) => value <= 0);
  if (i < 0) return;
  throw new Error(
    `A standard deviation must be above 0, but column ${quoted(name)} has ${sigma[i]} in row ${rowNumbers[i]}.`,
  );
}

/** Throws an `Error` that names the word, column or row at fault. */
export function curveOf(core: FormulaReader, table: CurveTable, choices: CurveChoices): TableCurve {
  const { variables } = table;
  const names = variables.map(({ name }) => name);
  const read = readCurveFormula(core, choices.formula, names, choices.parameters);
  const predictors = [...read.words.keys()];
  if (read.response && choices.response && read.response !== choices.response) {
    throw new Error(
      `The formula is for ${quoted(read.response)}, but the response is ${quoted(choices.response)}.`,
    );
  }
  const others = variables.filter(({ name }) => name !== choices.sigma && !read.words.has(name));
  const response = choices.response ?? read.response ?? usualResponse(others)?.name;
  if (response === undefined)
    throw new Error('The formula leaves no column of numbers to be the response.');
  checkRoles(predictors, response, choices.sigma);

  const find = finderOf(variables);
  const used = [response, ...predictors, ...(choices.sigma ? [choices.sigma] : [])];
  const text = variables.find(({ name, levels }) => levels && used.includes(name));
  if (text) {
    throw new Error(
      `Column ${quoted(text.name)} holds text such as ${quoted(text.levels?.[0])}, but a curve needs numbers.`,
    );
  }
  const notices = [...read.notices];
  const count = find(response).values.length;
  const rows = completeRows([...new Set(used)].map(find), count, notices);
  const inRows = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(rows, (i) => values[i] ?? NaN);
  const column = (name: string): Float64Array => inRows(find(name).values);

  const problem: TableCurve['problem'] = {
    model: 'curve',
    formula: read.formula,
    parameters: read.parameters,
    data: Object.fromEntries([...read.words].map(([name, word]) => [word, column(name)])),
    y: column(response),
    rowNumbers: inRows(table.rowNumbers),
  };
  if (choices.sigma) {
    problem.sigma = column(choices.sigma);
    checkSigma(choices.sigma, problem.sigma, problem.rowNumbers);
  }
  return { problem, tex: read.tex, predictors, response, dropped: count - rows.length, notices };
}

/** Sentences on each standard error that is not a number. */
export function notesOnErrors(
  { problem: { parameters, y } }: TableCurve,
  { f, status, standardErrors = [] }: { f: number; status: string; standardErrors?: number[] },
): string[] {
  if (!Number.isFinite(f) || status === 'undefined-at-start') return [];
  const held = parameters.filter((_, j) => Number.isNaN(standardErrors[j]));
  const loose = parameters.filter((_, j) => standardErrors[j] === Infinity);
  const free = parameters.length - held.length;
  return [
    held.length > 0 &&
      `A parameter that ends on a bound has no standard error, and counts as a constant for the others: ${listed(held)}.`,
    loose.length > 0 &&
      (y.length <= free
        ? `With ${y.length} rows for ${free} parameters no degree of freedom is left, so the standard errors are infinite.`
        : `The data do not determine ${listed(loose)} at this point: other values fit as well, so the standard error is infinite.`),
  ].filter((note) => note !== false);
}

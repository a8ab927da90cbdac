// The spec that fits a typed curve to a table, from the options of `descent-lab solve`.

import type { Result, Spec } from '../../engine/types/api';
import { createEngine } from '../../engine/wasm/engine';
import { curveOf, notesOnErrors, type CurveTable } from '../../tables/curve';
import { UsageError, type Given, type Option } from './command';

export interface Task {
  spec: Spec;
  /** What a table's result needs in order to be read. */
  about?: object;
  notesOn?(result: Result): string[];
}

/** Whatever was skipped, changed or guessed goes to `tell`. */
export type TableFit = (table: CurveTable, tell: (notice: string) => void) => Promise<Task> | Task;

export const curveOptions: Record<string, Option> = {
  formula: { value: 'TEXT', help: "a curve in the columns' names; other names are parameters" },
  start: { value: 'A=1,B=2', help: "the parameters' starting values; by default 1" },
  lower: { value: 'A=0,...', help: 'lower bounds on some parameters' },
  upper: { value: 'A=9,...', help: 'upper bounds on some parameters' },
  sigma: { value: 'COLUMN', help: 'the standard deviation of each response' },
};

function valuesIn(options: Given['options'], option: string): Map<string, number> {
  const pairs = (options[option]?.split(',') ?? []).map((item): [string, number] => {
    const [, name = '', text] = /^\s*([^=\s]+)\s*=\s*(\S+)\s*$/.exec(item) ?? [];
    if (Number.isFinite(Number(text))) return [name, Number(text)];
    throw new UsageError(`--${option} must name each value, as in a=2,k=0.5, but has "${item}".`);
  });
  const values = new Map(pairs);
  if (values.size < pairs.length) throw new UsageError(`--${option} names a parameter twice.`);
  return values;
}

/** Checks the options at once, and gives the function that applies them to a table. */
export function curveTask(options: Given['options']): TableFit {
  const { formula, response, sigma } = options;
  if (!formula) throw new UsageError('Give the curve with --formula, as in "a*exp(-k*time)".');
  const start = valuesIn(options, 'start');
  const lower = valuesIn(options, 'lower');
  const upper = valuesIn(options, 'upper');
  for (const [name, least] of lower) {
    if (least > (upper.get(name) ?? Infinity))
      throw new UsageError(`The lower bound of ${name} is above its upper bound.`);
  }

  return async (table, tell) => {
    const curve = curveOf(await createEngine(), table, {
      formula,
      response,
      sigma,
      parameters: [...start.keys()],
    });
    const { parameters, y } = curve.problem;
    const unknown = [...lower.keys(), ...upper.keys()].find((name) => !parameters.includes(name));
    if (unknown !== undefined)
      throw new Error(
        `There is a bound on ${unknown}, but the parameters are ${parameters.join(', ')}.`,
      );
    curve.notices.forEach(tell);
    const unstarted = parameters.filter((name) => !start.has(name));
    if (unstarted.length > 0)
      tell(`Without a value in --start, ${unstarted.join(', ')} started at 1.`);

    const side = (values: Map<string, number>) =>
      parameters.map((name) => values.get(name) ?? null);
    const bounds = lower.size + upper.size > 0 ? { lower: side(lower), upper: side(upper) } : null;
    const spec: Spec = {
      problem: { ...curve.problem, bounds },
      start: parameters.map((name) => start.get(name) ?? 1),
      method: { name: options.method ?? 'levenberg-marquardt' },
    };
    return {
      spec,
      about: { parameters, columns: curve.predictors, response: curve.response, rows: y.length },
      notesOn: (result) => notesOnErrors(curve, result),
    };
  };
}

// The spec that fits a model to a table, from the options of `descent-lab solve`.

import { designOf } from '../../tables/design';
import { readTable } from '../../tables/read-table';
import type { TableOptions } from '../../tables/types';
import { variableOf } from '../../tables/variables';
import { UsageError, type Given, type Option } from './command';
import { curveOptions, curveTask, type TableFit, type Task } from './curve-spec';

const MODELS = new Map([
  ['ridge', { method: 'closed-form', classify: false }],
  ['lasso', { method: 'coordinate-descent', classify: false }],
  ['logistic', { method: 'trust-region', classify: true }],
  ['hinge', { method: 'subgradient', classify: true }],
]);
const MODEL_NAMES = [...MODELS.keys(), 'curve'].join(', ');
const LINEAR_OPTIONS = ['lambda', 'columns', 'positive', 'standardize', 'no-intercept'];

export const tableOptions: Record<string, Option> = {
  model: { value: 'NAME', help: `fit a table: ${MODEL_NAMES}` },
  lambda: { value: 'NUMBER', help: 'the penalty λ; a path or cross-validation needs none' },
  response: { value: 'COLUMN', help: 'by default one named like "target", or else the last' },
  columns: { value: 'A,B,...', help: 'the predictors; by default every other usable column' },
  positive: { value: 'CLASS', help: 'the class that counts as 1; by default the last in order' },
  standardize: { help: "fit to standardized columns; weights stay in the data's units" },
  'no-intercept': { help: 'fit without an intercept' },
  ...curveOptions,
  method: { value: 'NAME', help: 'such as lars or cross-validation; each model has a default' },
  tolerance: { value: 'NUMBER', help: 'a bound on the gradient or the duality gap' },
  'max-iterations': { value: 'NUMBER', help: 'the other stop rule' },
  separator: { value: 'CHARACTER', help: 'what parts the cells; like the rest, usually detected' },
  decimal: { value: 'MARK', help: 'a point or a comma' },
  header: { value: 'ROW', help: 'the row that holds the names, or "none"' },
  encoding: { value: 'NAME', help: 'such as windows-1250' },
  sheet: { value: 'NAME', help: "a workbook's sheet" },
};

function numberIn(options: Given['options'], name: string): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw new UsageError(`--${name} must be a number such as 0.5, but is "${text}".`);
}

function tableOptionsIn(options: Given['options']): TableOptions {
  const { separator, decimal, encoding, sheet } = options;
  return {
    separator: separator === '\\t' ? '\t' : separator,
    decimal: decimal as TableOptions['decimal'],
    header: options.header === 'none' ? false : numberIn(options, 'header'),
    encoding,
    sheet,
  };
}

function linearTask(options: Given['options']): TableFit {
  const { model = '', response, positive } = options;
  const usual = MODELS.get(model);
  if (!usual) throw new UsageError(`--model must be one of ${MODEL_NAMES}, but is "${model}".`);
  const lambda = numberIn(options, 'lambda');
  if (lambda === undefined && !options.method)
    throw new UsageError(
      'Give the penalty with --lambda, or choose it with --method cross-validation.',
    );

  return ({ variables }, tell) => {
    const columns = options.columns?.split(',').map((name) => name.trim());
    const design = designOf(variables, { response, columns, positive, classify: usual.classify });
    [...design.leftOut, ...design.notices].forEach(tell);

    const problem = {
      model,
      X: design.X,
      y: design.y,
      lambda,
      standardize: 'standardize' in options,
      intercept: !('no-intercept' in options),
    };
    return {
      spec: { problem, method: { name: options.method ?? usual.method } },
      about: {
        columns: design.names,
        response: design.response,
        positive: design.positive,
        rows: design.y.length,
      },
    };
  };
}

/** Whatever was skipped, changed or guessed goes to `tell`. */
export async function tableTask(
  bytes: Uint8Array,
  options: Given['options'],
  tell: (notice: string) => void,
): Promise<Task> {
  const { model = 'curve' } = options;
  const foreign = model === 'curve' ? LINEAR_OPTIONS : Object.keys(curveOptions);
  const stray = foreign.find((name) => name in options);
  if (stray) throw new UsageError(`--${stray} does not apply to the ${model} model.`);
  const fit = model === 'curve' ? curveTask(options) : linearTask(options);
  const stop = {
    tolerance: numberIn(options, 'tolerance'),
    maxIterations: numberIn(options, 'max-iterations'),
  };

  const { columns, rowNumbers, notices } = await readTable(bytes, tableOptionsIn(options));
  notices.forEach(tell);
  const task = await fit({ variables: columns.map(variableOf), rowNumbers }, tell);
  return { ...task, spec: { ...task.spec, stop } };
}

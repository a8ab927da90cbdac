// The things that a name in `let` can stand for, besides an expression.

import * as v from 'valibot';
import { isTree, valueAt, type Tree } from '../../../base/paths';
import { DeclarationError, checked, finite } from '../../../base/schema';
import { rounded } from '../../../base/text/numbers';
import { withToleranceAt } from '../../../scene/tolerance';
import type { Design } from '../../../tables/data-set';
import { designOf, figureValues, withDesign, type GradingContext } from './runs';

/** What a definition may ask of the `Scope` that it is in. */
interface DefiningScope {
  context: GradingContext;
  draw(key: string): number;
  valueOf(name: string): unknown;
  compute(given: unknown, path: string): unknown;
  fill(given: unknown, path: string): unknown;
}

type Definition = (given: Tree, scope: DefiningScope, path: string) => unknown;

const rangeSchema = v.strictObject({
  from: finite,
  to: finite,
  step: v.optional(v.pipe(finite, v.gtValue(0)), 1),
});

const range: Definition = (given, scope, path) => {
  const { from, to, step } = checked(rangeSchema, scope.fill(given, path), path);
  if (to < from) throw new DeclarationError(`${path}.to`, 'must not be below from');
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  const value = from + step * Math.floor(scope.draw(path) * count);
  return Math.abs(value) < 1e-9 * step ? 0 : rounded(value, 12);
};

const pick: Definition = (given, scope, path) => {
  const list = v.pipe(v.array(v.unknown()), v.minLength(1, 'must list something'));
  const { pick } = checked(v.strictObject({ pick: list }), scope.fill(given, path), path);
  return pick[Math.floor(scope.draw(path) * pick.length)];
};

/** The object under `key`, and the data that may stand beside it. */
function requestOf(key: string, given: Tree, scope: DefiningScope, path: string): [Tree, unknown] {
  const schema = v.strictObject({ [key]: v.looseObject({}), data: v.optional(v.unknown()) });
  const fields = checked(schema, scope.fill(given, path), path);
  return [fields[key] as Tree, fields.data];
}

const run: Definition = (given, scope, path) => {
  const [spec, data] = requestOf('run', given, scope, path);
  return figureValues(scope.context, { spec: withToleranceAt(spec), data });
};

/** A question to the core. Without a `problem`, it is about the figure's. */
const query =
  (name: string): Definition =>
  (given, scope, path) => {
    const [request, data] = requestOf(name, given, scope, path);
    const problem = request.problem ?? valueAt(scope.valueOf('figure'), 'problem');
    const design = designOf(scope.context, data);
    return scope.context.engine.ask(name, { ...request, problem: withDesign(problem, design) });
  };

const data: Definition = (given, scope, path) => {
  const fields = checked(
    v.strictObject({ data: v.looseObject({}) }),
    scope.fill(given, path),
    path,
  );
  const { names, X, y } = designOf(scope.context, fields.data) as Design;
  const [values, n] = [Array.from(X.values), y.length];
  const columns = Array.from({ length: X.columns }, (_, j) => values.slice(j * n, (j + 1) * n));
  const rows = Array.from(y, (_, i) => columns.map((column) => column[i]));
  return { names, columns, X: rows, y: Array.from(y) };
};

const value: Definition = (given, scope, path) =>
  checked(v.strictObject({ value: v.unknown() }), scope.fill(given, path), path).value;

const QUERIES = [
  'evaluate',
  'facts',
  'cases',
  'batches',
  'subdifferential',
  'differences',
  'adjoints',
];

const definitions: Record<string, Definition> = {
  from: range,
  pick,
  run,
  ...Object.fromEntries(QUERIES.map((name) => [name, query(name)])),
  data,
  value,
};

export const isRandom = (given: unknown): boolean =>
  isTree(given) && ('from' in given || 'pick' in given);

export function define(given: unknown, scope: DefiningScope, path: string): unknown {
  if (!isTree(given)) return scope.compute(given, path);
  const [, definition] = Object.entries(definitions).find(([key]) => key in given) ?? [];
  if (definition) return definition(given, scope, path);
  const keys = Object.keys(definitions).join(', ');
  throw new DeclarationError(path, `must be an expression, or have one of the fields ${keys}`);
}

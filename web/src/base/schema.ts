import * as v from 'valibot';

export const finite = v.pipe(v.number(), v.finite());
export const pair = v.strictTuple([finite, finite]);
export const interval = v.pipe(
  pair,
  v.check(([low, high]) => low < high, 'must be [low, high], with low below high'),
);

export type OptionsOf<Entries extends v.ObjectEntries> = v.InferOutput<
  v.StrictObjectSchema<Entries, undefined>
>;

/** A mistake in a figure's declaration, with the path of the field at fault. */
export class DeclarationError extends Error {
  constructor(
    readonly path: string,
    complaint: string,
  ) {
    super(`${path || 'The figure'} ${complaint}.`);
  }
}

const isUnknownField = ({ expected, type }: v.BaseIssue<unknown>): boolean =>
  expected === 'never' && type === 'strict_object';

function complaintOf(issue: v.BaseIssue<unknown>, schema: v.GenericSchema): string {
  if (isUnknownField(issue)) {
    const known = 'entries' in schema && issue.path?.length === 1 ? schema.entries : undefined;
    return `is not a known field${known ? `. The fields here are ${Object.keys(known).join(', ')}` : ''}`;
  }
  if (issue.received === 'undefined') return 'is missing';
  if (issue.message.startsWith('must')) return issue.message;
  return `must be ${issue.expected ?? 'valid'}, but is ${issue.received}`;
}

export function errorOf(
  issue: v.BaseIssue<unknown>,
  schema: v.GenericSchema,
  path: string,
): DeclarationError {
  const place = [path, v.getDotPath(issue)].filter(Boolean).join('.');
  return new DeclarationError(place, complaintOf(issue, schema));
}

/** Checks `input`, which sits at `path` in a declaration, and fills in its defaults. */
export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  path: string,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, input);
  if (parsed.success) return parsed.output;
  // A misspelt field is also a missing one, and the misspelling is the cause.
  throw errorOf(parsed.issues.find(isUnknownField) ?? parsed.issues[0], schema, path);
}

/** `name` is short for `{[key]: name}`. */
export function expand(item: unknown, key: string): unknown {
  return typeof item === 'string' ? { [key]: item } : item;
}

/** The member of a registry that a declaration names at `path`. */
export function named<Item>(registry: Record<string, Item>, name: unknown, path: string): Item {
  const item = typeof name === 'string' && Object.hasOwn(registry, name) && registry[name];
  if (item) return item;
  const names = Object.keys(registry).join(', ');
  throw new DeclarationError(path, `must be one of ${names}, but is ${JSON.stringify(name)}`);
}

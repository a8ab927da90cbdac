import * as v from 'valibot';
import { accessSchema } from '../../base/access';
import { isTree } from '../../base/paths';
import { DeclarationError, checked, named } from '../../base/schema';
import { kinds, predictions } from './kinds';
import { iterations, type Kind } from './question/kind';

const idSchema = v.pipe(
  v.string(),
  v.regex(/^[a-z][a-z0-9-]{0,39}$/, 'must be up to 40 small letters, digits and hyphens'),
);

const nameSchema = v.pipe(
  v.string(),
  v.regex(/^\p{L}[\p{L}\d_]*$/u, 'must be a name of letters and digits'),
  v.notValues(
    ['figure', 'answer', 'tuned', 'e', 'pi', 'and', 'or'],
    'must have another name: this one has a meaning already',
  ),
);

const commonEntries = {
  version: v.optional(v.literal(1), 1),
  id: idSchema,
  kind: v.string(),
  title: v.string(),
  let: v.optional(v.record(nameSchema, v.unknown()), {}),
  /** Conditions on the numbers, which are drawn again until all hold. */
  where: v.optional(v.array(v.string()), []),
  prompt: v.string(),
  figure: v.optional(v.looseObject({})),
  /** Until the student has finished, the figure stops after this many iterations. */
  after: v.optional(iterations),
  /** Changes to the figure, by path, for when the student has finished. */
  reveal: v.optional(v.record(v.string(), v.unknown()), {}),
  hints: v.optional(v.array(v.string()), []),
  solution: v.string(),
  /** Which buttons a student gets. */
  access: v.optional(
    v.strictObject({ hints: accessSchema, solution: accessSchema, restart: accessSchema }),
    {},
  ),
  penalty: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1))),
  /** Earlier declarations of this exercise, on which students may hold work. */
  retired: v.optional(v.array(v.looseObject({})), []),
  /** Not public: that of the whole exercise, where `withAccess` has left out its code. */
  fingerprint: v.optional(v.string()),
};

/** An exercise with its defaults filled in. docs/exercises.md describes it. */
export type Exercise = v.InferOutput<v.LooseObjectSchema<typeof commonEntries, undefined>>;

export function kindOf({ kind, what = 'point' }: { kind?: unknown; what?: unknown }): Kind {
  return kind === 'predict' ? named(predictions, what, 'what') : named(kinds, kind, 'kind');
}

/** Throws a `DeclarationError`. Reading what has been read changes nothing. */
export function readExercise(input: unknown, path = ''): Exercise {
  if (!isTree(input)) throw new DeclarationError('An exercise', 'must be an object with fields');
  if ((input.version ?? 1) !== 1)
    throw new DeclarationError('version', 'must be 1: this exercise needs a newer Descent Lab');
  return checked(v.strictObject({ ...commonEntries, ...kindOf(input).fields }), input, path);
}

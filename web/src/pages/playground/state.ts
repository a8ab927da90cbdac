// What a link holds. Every released link must open for ever: see docs/playground.md before any change.

import * as v from 'valibot';
import { finite, interval } from '../../base/schema';

export const MOST_METHODS = 6;
export const MOST_VARIABLES = 50;
export const MOST_CHARACTERS = 4000;

const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const word = v.pipe(v.string(), v.maxLength(60));
// The core checks options, so a wrong one is shown at its control and spoils nothing else.
const option = v.union([finite, v.boolean(), word]);
const options = v.optional(v.record(word, option), {});
const named = { name: word };
const sides = v.optional(v.pipe(v.array(v.nullable(finite)), v.maxLength(MOST_VARIABLES)), []);

export const stateSchema = v.strictObject({
  problem: v.union([
    v.strictObject({ formula: v.pipe(v.string(), v.maxLength(MOST_CHARACTERS)) }),
    v.objectWithRest({ builtin: word }, option),
  ]),
  start: v.pipe(v.array(finite), v.minLength(1), v.maxLength(MOST_VARIABLES)),
  lower: sides,
  upper: sides,
  methods: v.pipe(
    v.array(v.objectWithRest(named, v.union([option, v.objectWithRest(named, option)]))),
    v.maxLength(MOST_METHODS),
  ),
  lead: v.optional(index, 0),
  stop: options,
  derivatives: options,
  view: v.optional(v.picklist(['contours', 'surface', 'starts']), 'contours'),
  axes: v.optional(v.strictTuple([index, index]), [0, 1]),
  window: v.optional(v.strictObject({ x: interval, y: interval })),
  camera: v.optional(
    v.strictObject({ azimuth: finite, elevation: v.pipe(finite, v.minValue(5), v.maxValue(90)) }),
  ),
  by: v.optional(v.picklist(['iteration', 'evaluations']), 'iteration'),
  inner: v.optional(v.boolean(), true),
  table: v.optional(v.boolean(), false),
  at: v.optional(v.union([v.literal('end'), index]), 'end'),
});

export type State = v.InferOutput<typeof stateSchema>;
export type Window = NonNullable<State['window']>;
export type MethodChoice = State['methods'][number];

/** Fills in the defaults. */
export function stateOf(given: v.InferInput<typeof stateSchema>): State {
  return v.parse(stateSchema, given);
}

/** The text of a typed function; nothing for a built-in one. */
export function typedText({ problem }: Pick<State, 'problem'>): string | undefined {
  return 'builtin' in problem ? undefined : problem.formula;
}

/** A copy with one field set, or left out if the value is undefined. */
export function withField<Fields extends object>(
  fields: Fields,
  name: string,
  value: unknown,
): Fields {
  const entries = Object.entries({ ...fields, [name]: value });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined)) as Fields;
}

// The whole of an embedding: what a link, a self-contained file or a SCORM package holds.

import * as v from 'valibot';

const THEMES = ['light', 'dark', 'auto'] as const;
export const MOST_DECLARATIONS = 200;
/** SCORM's schema allows no longer a title. */
export const LONGEST_TITLE = 200;

// Each element checks its own declaration, so they pass through here unread.
export const setupSchema = v.strictObject({
  title: v.string(),
  theme: v.optional(v.picklist(THEMES), 'light'),
  kind: v.picklist(['figure', 'exercise']),
  /** Gives every student the same numbers. */
  seed: v.optional(v.string()),
  /** The exercises check their own points. */
  assignment: v.optional(v.strictObject({ id: v.string(), points: v.array(v.number()) })),
  declarations: v.pipe(
    v.array(v.looseObject({})),
    v.minLength(1, 'must hold a declaration'),
    v.maxLength(MOST_DECLARATIONS, `must hold at most ${MOST_DECLARATIONS} declarations`),
  ),
});

export type Setup = v.InferOutput<typeof setupSchema>;

/** Those of the element for one of the declarations. */
export function attributesOf(setup: Setup, index: number): [string, string][] {
  const { theme, seed, title, assignment } = setup;
  const points = assignment?.points[index];
  const named = assignment && { assignment: assignment.id, 'assignment-title': title, points };
  return Object.entries({ theme, seed, ...named }).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)] as [string, string]],
  );
}

/** JSON that may stand inside a `<script>`. Typed arrays become plain ones. */
export function jsonOf(value: unknown): string {
  const plain = (_: string, item: unknown): unknown =>
    item instanceof Float64Array ? [...item] : item;
  return JSON.stringify(value, plain).replaceAll('<', '\\u003c');
}

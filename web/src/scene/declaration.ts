import * as v from 'valibot';
import { accessSchema } from '../base/access';
import { valueAt } from '../base/paths';
import { DeclarationError, checked, expand, finite, named } from '../base/schema';
import { selectionSchema } from './data';
import type { PanelOptions } from './panel';
import { fullPath } from './paths';
import { withToleranceAt } from './tolerance';

const markSchema = v.union([
  v.picklist(['1/L', '2/L', 'λmax']),
  v.strictObject({ label: v.string(), fact: v.string() }),
  v.strictObject({ label: v.string(), at: finite }),
]);

const controlSchema = v.strictObject({
  /** One path, or several that move together. */
  set: v.optional(v.union([v.string(), v.array(v.string())]), []),
  label: v.optional(v.string()),
  access: accessSchema,
  min: v.optional(finite),
  max: v.optional(finite),
  log: v.optional(v.boolean()),
  whole: v.optional(v.boolean()),
  /** Puts the largest value on the left, to match a plot. */
  falling: v.optional(v.boolean(), false),
  marks: v.optional(v.array(markSchema), []),
  /** Each choice has a `value` for `set`, or sets paths of its own. */
  choices: v.optional(
    v.array(
      v.strictObject({
        label: v.string(),
        value: v.optional(v.unknown()),
        set: v.optional(v.record(v.string(), v.unknown())),
      }),
    ),
  ),
});

export type ControlDeclaration = v.InferOutput<typeof controlSchema>;

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Of a caption in Markdown, in characters. */
export const LONGEST_CAPTION = 20_000;

// The core checks specs, so they pass through here unread.
const declarationSchema = v.strictObject({
  version: v.optional(
    v.picklist([1, 2], 'must be 1 or 2: this figure needs a newer Descent Lab'),
    1,
  ),
  spec: v.looseObject({}),
  data: v.optional(selectionSchema),
  runs: v.optional(
    v.array(v.looseObject({ label: v.optional(v.string()), backdrop: v.optional(v.boolean()) })),
  ),
  lead: v.optional(count),
  views: v.pipe(v.array(v.unknown()), v.minLength(1, 'must list at least one view')),
  controls: v.optional(v.array(v.unknown()), []),
  pace: v.optional(v.picklist(['iteration', 'event']), 'iteration'),
  at: v.optional(v.union([v.literal('end'), count]), 'end'),
  dragging: accessSchema,
  transport: accessSchema,
  /** Light markup in version 1, and Markdown in version 2. A chapter's own captions are HTML. */
  caption: v.optional(v.string()),
});

/** A figure's whole state. Dragging or sliding gives a changed copy. docs/authoring.md describes it. */
export type Declaration = Omit<v.InferOutput<typeof declarationSchema>, 'views' | 'controls'> & {
  views: PanelOptions[];
  controls: ControlDeclaration[];
};

/** The views on offer, by name. Each checks and completes its own options. */
type ViewReaders = Record<string, { read(options: unknown, path: string): PanelOptions }>;

function readView(item: unknown, path: string, views: ViewReaders): PanelOptions {
  const options = expand(item, 'view');
  return named(views, valueAt(options, 'view'), `${path}.view`).read(options, path);
}

/** Throws a `DeclarationError`. */
export function readDeclaration(input: unknown, views: ViewReaders): Declaration {
  const declaration = checked(declarationSchema, input, '');
  if (declaration.version > 1 && (declaration.caption ?? '').length > LONGEST_CAPTION)
    throw new DeclarationError('caption', `must have at most ${LONGEST_CAPTION} characters`);
  const read = {
    ...declaration,
    views: declaration.views.map((item, i) => readView(item, `views.${i}`, views)),
    controls: declaration.controls.map((item, i) =>
      checked(controlSchema, expand(item, 'set'), `controls.${i}`),
    ),
  };
  // A slider needs a number to start from.
  return read.controls
    .flatMap(({ set, choices }) => (choices ? [] : [set].flat().map(fullPath)))
    .filter((path) => path.endsWith('.stop.tolerance'))
    .reduce((all, path) => withToleranceAt(all, path), read);
}

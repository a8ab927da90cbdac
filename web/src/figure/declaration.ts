import * as v from 'valibot';
import { selectionSchema } from '../data/selection';
import { views } from '../views';
import type { PanelOptions } from '../views/view';
import { accessSchema } from './access';
import { controlSchema, type ControlDeclaration } from './controls';
import { valueAt } from './paths';
import { checked, expand, named } from './schema';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

// The core checks specs, so they pass through here unread.
const declarationSchema = v.strictObject({
  version: v.optional(v.literal(1, 'must be 1: this figure needs a newer Descent Lab'), 1),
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
  /** Light markup. The site's own captions are HTML, and stand outside the declaration. */
  caption: v.optional(v.string()),
});

/** A figure's whole state. Dragging or sliding gives a changed copy. docs/authoring.md describes it. */
export type Declaration = Omit<v.InferOutput<typeof declarationSchema>, 'views' | 'controls'> & {
  views: PanelOptions[];
  controls: ControlDeclaration[];
};

function readView(item: unknown, path: string): PanelOptions {
  const options = expand(item, 'view');
  return named(views, valueAt(options, 'view'), `${path}.view`).read(options, path);
}

/** Throws a `DeclarationError`. */
export function readDeclaration(input: unknown): Declaration {
  const declaration = checked(declarationSchema, input, '');
  return {
    ...declaration,
    views: declaration.views.map((item, i) => readView(item, `views.${i}`)),
    controls: declaration.controls.map((item, i) =>
      checked(controlSchema, expand(item, 'set'), `controls.${i}`),
    ),
  };
}

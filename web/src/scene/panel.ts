import * as v from 'valibot';
import { finite, type OptionsOf } from '../base/schema';

/** The options that every view has. */
export const panelEntries = {
  view: v.string(),
  title: v.optional(v.string()),
  /** Its share of a row. */
  width: v.optional(v.pipe(finite, v.minValue(0.1), v.maxValue(1))),
  height: v.optional(v.pipe(finite, v.minValue(60), v.maxValue(1200))),
  /** Whether it goes under the panel before it, in the same column. */
  under: v.optional(v.boolean()),
};

export type PanelOptions = OptionsOf<typeof panelEntries>;

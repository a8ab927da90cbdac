import type { TemplateResult } from 'lit';
import * as v from 'valibot';
import type { Draggable } from '../../base/plot/handle';
import { checked, type OptionsOf } from '../../base/schema';
import { panelEntries, type PanelOptions } from '../../scene/panel';
import type { Scene, ShownRun } from '../../scene/scene';
import type { PanelCache } from './cache';
import type { LegendEntry } from './legend';

/** What a view is given each time that it draws. */
export interface Panel<Options = object> {
  scene: Scene;
  options: Options;
  width: number;
  height: number;
  /** A canvas's pixels to each of the panel's, where the usual 2 are too few. */
  density?: number;
  cache: PanelCache;
  /** For `handle`, which adds to it. */
  handles: Draggable[];
  /** Changes one of the view's own options, as a drag does. */
  setOption(name: string, value: unknown): void;
}

/** Text in a table is markup. */
export interface Table {
  title: string;
  columns: string[];
  rows: (number | string)[][];
  /** The row of the transport's moment. */
  current?: number;
}

/** Steps of a view's own, which are not those of a run. They count from 0. */
export interface Stepper {
  step: number;
  last: number;
  go(step: number): void;
}

export interface Drawing {
  picture: TemplateResult;
  title?: string;
  legend?: LegendEntry[];
  /** A sentence with the view's live numbers, shown with the narration. */
  remark?: string;
  /** What a clicker steps, in a figure that has no run. */
  stepper?: Stepper;
  /** The numbers behind the picture. */
  table?: () => Table | Table[];
}

export interface View {
  /** Whether it stands beside the narration rather than among the plots. */
  aside?: boolean;
  /** Whether it can draw the end of a run from an outline of its trace, as it may have to during a drag. */
  outlineSuffices?: boolean;
  styles?: string;
  read(options: unknown, path: string): PanelOptions;
  draw(panel: Panel<PanelOptions>): Drawing;
}

/** A view is a function from a scene to a picture, with a schema for its options. */
export function defineView<Entries extends v.ObjectEntries>(definition: {
  options: Entries;
  aside?: boolean;
  outlineSuffices?: boolean;
  styles?: string;
  /** Checks and completes what a schema cannot. */
  refine?(options: OptionsOf<Entries>, path: string): OptionsOf<Entries>;
  draw(panel: Panel<OptionsOf<Entries>>): Drawing;
}): View {
  const schema = v.strictObject({ ...panelEntries, ...definition.options });
  return {
    ...definition,
    read(input, path) {
      const options = checked(schema, input, path) as OptionsOf<Entries>;
      return (definition.refine?.(options, path) ?? options) as PanelOptions;
    },
    draw: (panel) => definition.draw(panel as Panel<OptionsOf<Entries>>),
  };
}

/** The lead run, for a view that makes no sense without one. */
export function leadRun({ scene, options }: Panel): ShownRun {
  if (scene.lead) return scene.lead;
  throw new Error(`The ${(options as PanelOptions).view} view needs a spec with a method.`);
}

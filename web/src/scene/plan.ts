import { isTree, type Tree } from '../base/paths';
import type { Spec } from '../engine/types/api';
import { withData, type FigureData } from './data';
import type { Declaration } from './declaration';

/** One run that a figure asks for. */
export interface PlannedRun {
  label: string;
  spec: Spec;
  /** Equal for runs that must give the same trace. */
  key: string;
  /** A backdrop is always drawn whole, and is not on the timeline. */
  backdrop: boolean;
  /** For a curve on a table, what the table calls its predictors and then its response. */
  columns?: string[];
}

/** A patch that changes one of these is another thing altogether, with other options. */
const IDENTIFYING = ['name', 'builtin', 'model', 'formula'];

function merge(base: unknown, patch: unknown): unknown {
  if (!isTree(base) || !isTree(patch)) return patch;
  const identified = IDENTIFYING.some((key) => key in base);
  if (identified && IDENTIFYING.some((key) => key in patch && patch[key] !== base[key]))
    return patch;
  const changes = Object.entries(patch).map(([key, value]) => [key, merge(base[key], value)]);
  const merged = Object.entries({ ...base, ...Object.fromEntries(changes) });
  return Object.fromEntries(merged.filter(([key]) => patch[key] !== null));
}

function filled(spec: Tree, design: FigureData | undefined): Pick<PlannedRun, 'spec' | 'columns'> {
  if (!design || !isTree(spec.problem)) return { spec: spec as unknown as Spec };
  const { problem, columns } = withData(spec.problem, design);
  return { spec: { ...spec, problem } as unknown as Spec, columns };
}

/** The figure's own spec, with its data in place. It has no method if the figure has no run. */
export function baseSpec(declaration: Declaration, design: FigureData | undefined): Spec {
  return filled(declaration.spec, design).spec;
}

/** Each of `runs` is a patch on `spec`. Without `runs`, a spec with a method is the one run. */
export function planRuns(declaration: Declaration, design: FigureData | undefined): PlannedRun[] {
  const patches = declaration.runs ?? (declaration.spec.method ? [{}] : []);
  return patches.map(({ label = '', backdrop = false, ...patch }) => {
    const spec = merge(declaration.spec, patch) as Tree;
    const key = JSON.stringify([spec, declaration.data]);
    return { label, backdrop, key, ...filled(spec, design) };
  });
}

/** The run that is stepped event by event and narrated. −1 if there is none. */
export function leadOf(declaration: Declaration, runs: readonly PlannedRun[]): number {
  const { lead = -1 } = declaration;
  return runs[lead]?.backdrop === false ? lead : runs.findIndex((run) => !run.backdrop);
}

// Runs and data as values that an expression can look into.

import { isTree, type Tree } from '../../../base/paths';
import { checked } from '../../../base/schema';
import type { RunEvent, Spec } from '../../../engine/types/api';
import type { Engine } from '../../../engine/wasm/engine';
import { factsOf } from '../../../scene/build-scene';
import { generate, selectionSchema, withData, type FigureData } from '../../../scene/data';
import { readDeclaration } from '../../../scene/declaration';
import { fromSet } from '../../../scene/from-set';
import { baseSpec, leadOf, planRuns } from '../../../scene/plan';
import type { DataSet } from '../../../tables/data-set';
import { views } from '../../../views';
import type { Runner } from '../sandbox/protocol';

/** What posing and grading need: the core, and the data sets that the exercise names. */
export interface GradingContext {
  engine: Engine;
  dataSets: ReadonlyMap<string, DataSet | undefined>;
  /** Runs a student's code. By default a sandbox does, which needs a browser. */
  runCode?: Runner;
}

const MOST_EVENTS = 100_000;

export function designOf(
  { engine, dataSets }: GradingContext,
  data: unknown,
): FigureData | undefined {
  if (data === undefined) return undefined;
  const selection = checked(selectionSchema, data, 'data');
  if ('generate' in selection) return generate(engine, selection.generate);
  const set = dataSets.get(selection.set);
  if (set) return fromSet(engine, set, selection);
  throw new Error(`data.set names "${selection.set}", but there is no such data set.`);
}

export function withDesign(problem: unknown, design: FigureData | undefined): unknown {
  return design && isTree(problem) ? withData(problem, design).problem : problem;
}

function runValues(engine: Engine, spec: Spec): Tree {
  const session = engine.start(spec);
  try {
    const events: Record<string, RunEvent[]> = {};
    const all = session.events(MOST_EVENTS);
    for (const event of all) (events[event.kind] ??= []).push(event);
    const moments = all.flatMap(({ kind }, i) => (kind === 'iterate' ? i : []));
    return { ...session.result(), events, iterates: events.iterate ?? [], moments };
  } finally {
    session.dispose();
  }
}

/** The lead run's result and events, as a chapter quotes them, and what else the figure knows. */
export function figureValues(context: GradingContext, figure: Tree): Tree {
  const declaration = readDeclaration({ views: ['table'], ...figure }, views);
  const design = designOf(context, declaration.data);
  const planned = planRuns(declaration, design);
  const lead = leadOf(declaration, planned);
  const spec = planned[lead]?.spec ?? baseSpec(declaration, design);
  const runs = planned.map((run) => runValues(context.engine, run.spec));
  const facts = factsOf(context.engine, spec);
  return { ...runs[lead], ...spec, runs, facts, names: design?.names ?? [] };
}

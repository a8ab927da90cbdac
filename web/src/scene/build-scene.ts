import { messageOf } from '../base/errors';
import type { Spec } from '../engine/types/api';
import type { Facts } from '../engine/types/catalogue';
import type { EventOf } from '../engine/types/events';
import type { Engine } from '../engine/wasm/engine';
import type { FigureData } from './data';
import type { Declaration } from './declaration';
import { baseSpec, leadOf, planRuns, type PlannedRun } from './plan';
import type { Scene, ShownRun } from './scene';
import { Timeline } from './timeline';
import type { Trace } from './trace';

/** One for each of the theme's colours, so that no run is known by its colour alone. */
const DASHES = ['none', '9 4', '0.5 4', '9 4 0.5 4', '3 4', '16 4 3 4'];

/** The current event of a run that has given none yet. */
const BEFORE_START: EventOf<'iterate'> = {
  kind: 'iterate',
  iteration: 0,
  x: [],
  f: NaN,
  optimality: NaN,
  evaluations: 0,
  passes: 0,
};

/** Blanks the long arrays of a problem, to make a key of the rest. */
export const DATA_LEFT_OUT = { X: 0, y: 0, data: 0, sigma: 0, rowNumbers: 0 };

/** What is known of a declaration before its runs are made. */
export interface FigurePlan {
  planned: PlannedRun[];
  lead: number;
  spec: Spec;
  problemKey: string;
  facts: Facts;
  names: string[];
}

/** What a declaration came to. It stays on show until the next one's runs are in. */
export interface FigureRuns extends FigurePlan {
  runs: (PlannedRun & { trace: Trace })[];
}

export function factsOf(engine: Engine, { problem, start }: Spec): Facts {
  try {
    const facts = engine.ask<Facts>('facts', { problem, x: start });
    if ('parameters' in problem) return { variables: problem.parameters, ...facts };
    if (!('formula' in problem) || 'model' in problem) return facts;
    const { variables } = engine.ask<Facts>('formula', {
      formula: problem.formula,
      dimension: facts.dimension,
    });
    return { variables, ...facts };
  } catch (error) {
    // The query calls its point x, but the reader knows it as the start.
    throw new Error(messageOf(error).replace(/^x\b/, 'start'), { cause: error });
  }
}

/** `previous` spares asking for the same facts again. */
export function planFigure(
  engine: Engine,
  declaration: Declaration,
  design: FigureData | undefined,
  previous?: FigurePlan,
): FigurePlan {
  const planned = planRuns(declaration, design);
  const lead = leadOf(declaration, planned);
  const spec = planned[lead]?.spec ?? baseSpec(declaration, design);
  const withoutData = design
    ? { ...spec.problem, ...DATA_LEFT_OUT, X: declaration.data }
    : spec.problem;
  const problemKey = JSON.stringify([withoutData, spec.start?.length]);
  const facts = previous?.problemKey === problemKey ? previous.facts : factsOf(engine, spec);
  const names = 'X' in spec.problem ? (design?.names ?? []) : [];
  return { planned, lead, spec, problemKey, facts, names };
}

export function timelineOf({ runs, lead }: FigureRuns): Timeline | undefined {
  const racing = runs.filter((run) => !run.backdrop).map((run) => run.trace);
  return runs[lead] && new Timeline(runs[lead].trace, racing);
}

export function sceneOf(
  figureRuns: FigureRuns,
  at: number | 'end',
  figure: Pick<Scene, 'client' | 'declaration' | 'set' | 'seek'>,
): Scene {
  const timeline = timelineOf(figureRuns);
  const moment = Math.min(at === 'end' ? Infinity : at, timeline?.last ?? 0);
  let racing = 0;
  const runs = figureRuns.runs.map((run): ShownRun => {
    const { trace, backdrop } = run;
    const position =
      backdrop || !timeline ? trace.events.length - 1 : timeline.positionIn(trace, moment);
    const place = backdrop ? 0 : racing++ % DASHES.length;
    return {
      ...run,
      colour: backdrop ? 'var(--muted)' : `var(--run-${place})`,
      dashes: backdrop ? '5 4' : (DASHES[place] ?? 'none'),
      position,
      event: trace.events[position] ?? BEFORE_START,
      completed: trace.completedAt(position),
    };
  });
  const { spec, problemKey, facts, names } = figureRuns;
  return {
    ...figure,
    spec,
    problemKey,
    facts,
    names,
    runs,
    lead: runs[figureRuns.lead],
    timeline,
    moment,
  };
}

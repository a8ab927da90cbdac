// The lab's runs as scenes, so that the lectures' views can draw them.

import { sceneOf } from '../../scene/build-scene';
import { readDeclaration } from '../../scene/declaration';
import type { Scene } from '../../scene/scene';
import { Trace } from '../../scene/trace';
import { views } from '../../views';
import type { FitResults } from './fits';
import type { DataLabModel } from './model';
import type { Run } from './task';

/** What a scene needs beyond its runs. */
export interface SceneOptions extends Partial<Pick<Scene, 'set' | 'seek'>> {
  view: object;
  /** The room for a column's name, in letters. */
  letters: number;
  lead?: number;
  at?: number | 'end';
}

/** A long name loses its end, or its middle if only the end tells it from another. */
function shortened(names: string[], letters: number): string[] {
  const counts = new Map<string, number>();
  const startOf = (name: string): string => name.slice(0, letters - 1);
  for (const name of names.filter(({ length }) => length > letters))
    counts.set(startOf(name), (counts.get(startOf(name)) ?? 0) + 1);
  return names.map((name) => {
    if (name.length <= letters) return name;
    const signs = [...name];
    const end = counts.get(startOf(name)) === 1 ? [] : signs.slice(-7);
    return `${signs
      .slice(0, letters - 1 - end.length)
      .join('')
      .trimEnd()}…${end.join('')}`;
  });
}

/** The fit as a run at its λ that consists of the solution alone. */
export function solutionRun({ lambda, ...run }: NonNullable<FitResults['fit']>): Run {
  const trace = new Trace();
  const { result, iterates } = run.trace;
  trace.append(
    iterates.slice(-1).map((last) => ({ ...last, x: result?.x ?? last.x, iteration: 0 })),
  );
  trace.result = result;
  return { ...run, trace, spec: { ...run.spec, problem: { ...run.spec.problem, lambda } } };
}

/** Asking the core for a problem's facts would take the page's thread through all of the data. */
export function sceneFor(
  { client }: DataLabModel,
  { key, design, fit }: FitResults,
  runs: Run[],
  { view, letters, lead = 0, at = 'end', set = () => {}, seek = () => {} }: SceneOptions,
): Scene {
  const { spec } = runs[lead] as Run;
  const result = fit?.trace.result;
  const isSolved =
    result?.status === 'converged' && 'X' in spec.problem && spec.problem.lambda === fit?.lambda;
  const figureRuns = {
    planned: runs,
    runs,
    lead,
    spec,
    problemKey: key,
    facts: {
      dimension: design.X.columns + 1,
      methods: [],
      minimum: isSolved ? result.f : undefined,
    },
    names: shortened(design.names, letters),
  };
  const declaration = readDeclaration({ spec: {}, views: [view] }, views);
  return sceneOf(figureRuns, at, { client, declaration, set, seek });
}

// From a state to the figure that shows it, and back again after a drag.

import * as v from 'valibot';
import { valueAt, type Tree } from '../../base/paths';
import { literal } from '../../base/text/markup';
import type { Declaration } from '../../scene/declaration';
import type { RaceEntry, Race } from './race';
import { stateSchema, type State } from './state';
import { isRoughlySquare } from './window';

const HEIGHT = 420;
/** The gap and the title between two panels of one column. */
const BETWEEN = 30;
/** A layer draws nothing for a method that has no such step. */
function innerLayers({ spec }: Race, lead?: RaceEntry): string[] {
  if (spec.problem.bounds) return []; // the box shows the inner steps among bounds itself
  const innerCg = lead?.method.name === 'newton-cg' ? ['inner-steps'] : [];
  return ['model', 'trust-region', 'two-loops', ...innerCg];
}

function landscape(state: State, race: Race, lead?: RaceEntry): Tree {
  const { start, view, axes, inner, camera, window = { x: [-2, 2], y: [-2, 2] } } = state;
  const panel = { ...window, width: 0.6, height: HEIGHT };
  if (start.length === 1)
    return { view: 'graph', ...panel, zoom: true, layers: inner ? ['box', 'model'] : ['box'] };
  if (view === 'surface') return { view, ...panel, axes, ...camera };

  const plane = { view: 'contours', ...panel, axes, zoom: true, equal: isRoughlySquare(window) };
  if (view === 'starts' && lead) return { ...plane, title: undefined, layers: ['basins', 'box'] };
  const title =
    start.length > 2 ? 'Contours of $f$, with the other variables held still' : undefined;
  return { ...plane, title, layers: ['box', ...(inner ? innerLayers(race, lead) : [])] };
}

function viewsOfRuns({ by, table }: State, { facts, spec }: Race, lead: RaceEntry): Tree[] {
  // Runs may end in different minima, or in none, so only a known minimum can measure them all.
  const measure = facts.minimum === undefined || spec.problem.bounds ? 'optimality' : 'excess';
  const height = lead.hasStepRule ? (HEIGHT - BETWEEN) / 2 : HEIGHT;
  return [
    { view: 'convergence', measure, by, width: 0.4, height },
    ...(lead.hasStepRule ? [{ view: 'slice', under: true, height }] : []),
    ...(table ? [{ view: 'table', width: 1, height: 190 }] : []),
    { view: 'pseudocode' },
  ];
}

/** `before` lends the options that belong to the figure alone, such as whether its C++ is open. */
export function declarationOf(state: State, race: Race, before?: Declaration): Tree {
  const { entries } = race;
  const lead = entries.find(({ index }) => index === state.lead) ?? entries[0];
  const views = [landscape(state, race, lead), ...(lead ? viewsOfRuns(state, race, lead) : [])];
  return {
    spec: race.spec,
    runs: entries.map(({ label, method }) => ({ label: literal(label), method })),
    lead: lead && entries.indexOf(lead),
    views: views.map((view) => ({
      ...before?.views.find((old) => old.view === view.view),
      ...view,
    })),
    at: state.at,
  };
}

/** What was changed inside the figure. The window is undefined if it is to be fitted anew. */
export function changesIn(now: Declaration, before: Declaration, race: Race): Partial<State> {
  const differs = (path: string): boolean =>
    JSON.stringify(valueAt(now, path)) !== JSON.stringify(valueAt(before, path));
  const { x, y, azimuth, elevation } = now.views[0] as Tree;
  const camera = { azimuth: Number(azimuth), elevation: Number(elevation) };
  const window = v.safeParse(stateSchema.entries.window, { x, y });
  return {
    ...(differs('spec.start') && { start: now.spec.start as number[] }),
    ...(differs('spec.problem.bounds') && (valueAt(now, 'spec.problem.bounds') as Partial<State>)),
    ...((differs('views.0.azimuth') || differs('views.0.elevation')) && { camera }),
    ...(differs('lead') && { lead: race.entries[now.lead ?? 0]?.index ?? 0 }),
    ...((differs('views.0.x') || differs('views.0.y')) && {
      window: window.success ? window.output : undefined,
    }),
  };
}

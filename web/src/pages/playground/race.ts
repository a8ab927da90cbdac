// Puts each part of a state to the core on its own, so that one bad part does not spoil the rest.

import { messageOf } from '../../base/errors';
import { isTree } from '../../base/paths';
import { num } from '../../base/text/numbers';
import type { Client } from '../../engine/client';
import type { Method, Problem, Spec } from '../../engine/types/api';
import type { Catalogue, Facts, Heuristic } from '../../engine/types/catalogue';
import { factsOf } from '../../scene/build-scene';
import { heuristicsOf } from '../../scene/options';
import { scriptsOf } from '../../views/narration/narrate';
import type { MethodChoice, State } from './state';

export interface RaceEntry {
  label: string;
  method: Method;
  /** Its place in the state's methods. */
  index: number;
  hasStepRule: boolean;
  /** Those that it runs with, on this function and with these options. */
  heuristics: Heuristic[];
}

/** What can be run, and the core's complaint about each part that cannot. */
export interface Race {
  spec: Omit<Spec, 'method'>;
  facts: Facts;
  entries: RaceEntry[];
  /** Completes "It ..." for each method of the catalogue that does not fit. */
  misfits: Map<string, string>;
  faults: { bounds?: string; stop?: string; derivatives?: string; methods: (string | undefined)[] };
}

function faultOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** The options that were set, in a few words. */
function optionsInWords(catalogue: Catalogue, choice: object): string[] {
  return Object.entries(choice).flatMap(([key, value]) => {
    if (key === 'name' || key === 'textbook') return [];
    if (typeof value === 'number') return `${key} ${num(value)}`;
    if (typeof value === 'boolean') return value ? key : `not ${key}`;
    if (!isTree(value)) return String(value);
    const rule = catalogue.steps.find(({ name }) => name === value.name);
    return [rule?.label ?? key, ...optionsInWords(catalogue, value)];
  });
}

export function summaryOf(catalogue: Catalogue, choice: object): string {
  return optionsInWords(catalogue, choice).join(', ');
}

function nameOf(catalogue: Catalogue, { name, textbook }: MethodChoice): string {
  const label = catalogue.methods.find((entry) => entry.name === name)?.label ?? '';
  return textbook === true && heuristicsOf(catalogue, name).length > 0
    ? `${label} (textbook)`
    : label;
}

/** A method that races itself in the same form is told apart by its place in the list. */
function labelOf(catalogue: Catalogue, methods: MethodChoice[], index: number): string {
  const names = methods.map((method) => nameOf(catalogue, method));
  const label = names[index] ?? '';
  const twins = names.flatMap((name, i) => (name === label ? i : []));
  return twins.length > 1 ? `${label} ${twins.indexOf(index) + 1}` : label;
}

function activeHeuristics({ engine, catalogue }: Client, spec: Spec): Heuristic[] {
  const session = engine.start(spec);
  const { heuristics } = session.result();
  session.dispose();
  return heuristicsOf(catalogue, spec.method.name, heuristics);
}

/** The state's function must be one that the core can read. */
export function planRace(client: Client, state: State): Race {
  const { engine, catalogue } = client;
  const { start, lower, upper } = state;
  const tryRun = (spec: object): string | undefined => faultOf(() => engine.start(spec).dispose());
  const factsFor = (problem: Problem): Facts =>
    factsOf(engine, { problem, start } as unknown as Spec);

  const free = state.problem as Problem;
  const side = (bounds: State['lower']) => start.map((_, i) => bounds[i] ?? null);
  const bounds = { lower: side(lower), upper: side(upper) };
  const isBounded = [...bounds.lower, ...bounds.upper].some((bound) => bound !== null);
  const probe = { problem: free, start, method: { name: 'gradient-descent' } };
  const faults = {
    bounds: isBounded ? faultOf(() => factsFor({ ...free, bounds })) : undefined,
    stop: tryRun({ ...probe, stop: state.stop }),
    derivatives: tryRun({ ...probe, derivatives: state.derivatives }),
  };
  const spec = {
    problem: isBounded && !faults.bounds ? { ...free, bounds } : free,
    start,
    stop: faults.stop ? {} : state.stop,
    derivatives: faults.derivatives ? {} : state.derivatives,
  };

  const facts = factsFor(spec.problem);
  const fitIfFree = spec.problem === free ? facts.methods : factsFor(free).methods;
  const misfits = new Map(
    catalogue.methods
      .filter(({ name }) => !facts.methods.includes(name))
      .map(({ name, needs }) => [
        name,
        fitIfFree.includes(name) ? 'cannot keep to bounds' : `needs ${needs}`,
      ]),
  );
  const methods = state.methods.map((method) =>
    misfits.has(method.name) ? `It ${misfits.get(method.name)}.` : tryRun({ ...spec, method }),
  );
  const entries = state.methods.flatMap((choice, index) => {
    if (methods[index]) return [];
    const method = choice as Method;
    const hasStepRule = scriptsOf(catalogue, { ...spec, method }).step !== undefined;
    const heuristics = activeHeuristics(client, { ...spec, method });
    return {
      label: labelOf(catalogue, state.methods, index),
      method,
      index,
      hasStepRule,
      heuristics,
    };
  });
  return { spec, facts, entries, misfits, faults: { ...faults, methods } };
}

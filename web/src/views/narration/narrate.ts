import type { Spec } from '../../engine/types/api';
import type { Catalogue, Heuristic } from '../../engine/types/catalogue';
import type { EventKind, EventOf } from '../../engine/types/events';
import { heuristicsOf, withDefaults } from '../../scene/options';
import type { Scene, ShownRun } from '../../scene/scene';
import {
  STEP_RULE,
  listingKey,
  sourcesOf,
  withoutTolerance,
  type Form,
  type Line,
  type Say,
  type Script,
  type Source,
} from './common/script';
import { commonSentences } from './common/sentences';
import { methodScripts } from './methods';
import { stepScripts } from './steps';

/** A line of pseudocode at a run's current event. */
export interface ShownLine {
  text: string;
  isLit: boolean;
  heuristic?: Heuristic;
}

function formOf(catalogue: Catalogue, spec: Spec, heuristics: string[]): Form {
  const options = withDefaults(catalogue, spec.method);
  return { spec, options, uses: (heuristic) => heuristics.includes(heuristic) };
}

function linesOf(script: Script | undefined, form: Form): Line[] {
  const lines = typeof script?.lines === 'function' ? script.lines(form) : (script?.lines ?? []);
  const hasTolerance = typeof form.spec.stop?.tolerance === 'number';
  return lines
    .filter(({ heuristic }) => !heuristic || form.uses(heuristic))
    .map((line) => (hasTolerance ? line : withoutTolerance(line)));
}

/**
 * The scripts of a spec's method and of the step rule that it calls, if any. A method that only
 * reads a schedule from its rule, as SGD does, calls none.
 */
export function scriptsOf(catalogue: Catalogue, spec: Spec): { method?: Script; step?: Script } {
  const form = formOf(catalogue, spec, []);
  const method = methodScripts[spec.method.name];
  const callsRule = linesOf(method, form).some(({ text }) => text.endsWith(STEP_RULE));
  return { method, step: callsRule ? stepScripts[String(form.options.step?.name)] : undefined };
}

/** The scripts and the form of a run, and where it stands. */
function stateOf(catalogue: Catalogue, { spec, trace, event, position }: ShownRun) {
  const { method, step } = scriptsOf(catalogue, spec);
  const form = formOf(catalogue, spec, trace.heuristics);
  const events = trace.during(event.iteration, position);
  return {
    method,
    step,
    form,
    events,
    isRuleAtWork: method?.usesStepRule?.(events, form) !== false,
  };
}

export function pseudocodeOf(catalogue: Catalogue, run: ShownRun): ShownLine[] {
  const { method, step, form, events, isRuleAtWork } = stateOf(catalogue, run);
  const heuristics = heuristicsOf(catalogue, run.spec.method.name);
  const shown = ({ text, on = [], heuristic }: Line): ShownLine => ({
    text,
    isLit: typeof on === 'function' ? on(run.event, events) : [on].flat().includes(run.event.kind),
    heuristic: heuristics.find(({ name }) => name === heuristic),
  });
  return linesOf(method, form).flatMap((line) =>
    line.text.endsWith(STEP_RULE)
      ? linesOf(step, form).map((inner) =>
          shown({
            ...inner,
            text: line.text.replace(STEP_RULE, () => inner.text),
            on: isRuleAtWork ? inner.on : [],
          }),
        )
      : shown(line),
  );
}

/** The C++ that a run executes. */
export function listingsOf(catalogue: Catalogue, run: ShownRun): Source[] {
  const { method, step, form } = stateOf(catalogue, run);
  const running = [method, step]
    .flatMap((script) => (script ? sourcesOf(script) : []))
    .filter(({ when }) => when?.(form) ?? true);
  return [...new Map(running.map((source) => [listingKey(source), source])).values()];
}

/** One sentence, in markup, for a run's current event. */
export function narrate(scene: Scene, run: ShownRun): string {
  const { trace, event } = run;
  const { method, step, form, events, isRuleAtWork } = stateOf(scene.client.catalogue, run);
  const rule = isRuleAtWork ? step : undefined;
  // A method's own sentences may look back at the inner events.
  const own = trace.isOutline ? undefined : (rule?.say[event.kind] ?? method?.say[event.kind]);
  const say = (own ?? commonSentences[event.kind]) as Say<EventKind> | undefined;
  const before = trace.iterates[Math.max(0, event.iteration - 1)] as EventOf<'iterate'>;
  return (
    say?.(event, { ...form, scene, before, events }) ?? `Iteration ${event.iteration} is under way.`
  );
}

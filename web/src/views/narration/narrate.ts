import type { RunEvent, Spec } from '../../engine/types/api';
import type { Catalogue } from '../../engine/types/catalogue';
import type { Iterate } from '../../engine/types/events';
import type { Scene, ShownRun } from '../../scene/scene';
import { STEP_RULE, type Line, type Script } from './common/script';
import { commonSentences } from './common/sentences';
import { methodScripts } from './methods';
import { stepScripts } from './steps';

/** The scripts of a spec's method and of the step rule that it runs with, if any. */
export function scriptsOf(
  catalogue: Catalogue,
  { method }: Spec,
): { method?: Script; step?: Script } {
  const options = catalogue.methods.find(({ name }) => name === method.name)?.options;
  const step = method.step?.name ?? options?.find(({ type }) => type === 'step')?.default;
  return { method: methodScripts[method.name], step: stepScripts[String(step)] };
}

/** A spec with the default for each option of its method that it leaves out, bar the step rule. */
function completed(catalogue: Catalogue, spec: Spec): Spec {
  const options = catalogue.methods.find(({ name }) => name === spec.method.name)?.options ?? [];
  const defaults = options.filter(({ type }) => type !== 'step').map((o) => [o.name, o.default]);
  return { ...spec, method: { ...Object.fromEntries(defaults), ...spec.method } };
}

export function pseudocodeOf(catalogue: Catalogue, given: Spec): Line[] {
  const spec = completed(catalogue, given);
  const { method, step } = scriptsOf(catalogue, spec);
  const linesOf = (script?: Script): Line[] =>
    typeof script?.lines === 'function' ? script.lines(spec) : (script?.lines ?? []);
  return linesOf(method).flatMap((line) =>
    line.text.endsWith(STEP_RULE)
      ? linesOf(step).map((inner) => ({
          on: (event: RunEvent) =>
            method?.usesStepRule?.(event, spec) !== false && isLit(inner, event),
          text: line.text.replace(STEP_RULE, () => inner.text),
        }))
      : line,
  );
}

export function isLit({ on = [] }: Line, event: RunEvent): boolean {
  return typeof on === 'function' ? on(event) : [on].flat().includes(event.kind);
}

/** One sentence, in markup, for a run's current event. */
export function narrate(scene: Scene, run: ShownRun): string {
  const { trace, event, position } = run;
  const { method, step } = scriptsOf(scene.client.catalogue, run.spec);
  const spec = completed(scene.client.catalogue, run.spec);
  const rule = method?.usesStepRule?.(event, spec) === false ? undefined : step;
  // A method's own sentences may look back at the inner events.
  const own = trace.isOutline ? undefined : (rule?.say[event.kind] ?? method?.say[event.kind]);
  const say = own ?? commonSentences[event.kind];
  const before = trace.iterates[Math.max(0, event.iteration - 1)] as Iterate;
  const events = trace.during(event.iteration, position);
  return (
    say?.(event as never, { scene, run, before, events }) ??
    `Iteration ${event.iteration} is under way.`
  );
}

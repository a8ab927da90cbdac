// Checks a declared figure by running and drawing it, so that its mistakes fail the build.

import { messageOf } from '../base/errors';
import { valueAt, withValue } from '../base/paths';
import { DeclarationError } from '../base/schema';
import type { Client } from '../engine/client';
import type { Result, RunEvent, Spec } from '../engine/types/api';
import type { Catalogue, Facts } from '../engine/types/catalogue';
import type { Engine } from '../engine/wasm/engine';
import { factsOf, sceneOf, planFigure, type FigureRuns } from '../scene/build-scene';
import { resolveControl, type Changes } from '../scene/controls';
import { generate, type FigureData } from '../scene/data';
import { readDeclaration, type Declaration } from '../scene/declaration';
import { fromSet } from '../scene/from-set';
import { fullPath } from '../scene/paths';
import { baseSpec, planRuns } from '../scene/plan';
import type { Scene } from '../scene/scene';
import { Trace } from '../scene/trace';
import type { DataSet } from '../tables/data-set';
import { views } from '../views';
import { PanelRenderer } from '../views/renderer';
import type { YamlBlock } from './yaml';

export interface BuildContext {
  engine: Engine;
  catalogue: Catalogue;
  /** A set whose file has a mistake has no value. */
  dataSets: Map<string, DataSet | undefined>;
}

/** What the prose may quote from a run. */
type Quotable = Result & { events: Record<string, RunEvent[]> };

export interface CheckedFigure {
  id: string;
  /** What goes into the page. */
  declared: object;
  quotable: Partial<Quotable> & { facts: Facts; runs: Quotable[] };
  /** The figure as it opens. Its long jobs are never answered. */
  scene: Scene;
}

/** Runs `work`, and blames an error on the field that the core names, or else on `fallback`. */
function withErrorPath<Value>(block: YamlBlock, places: string[], work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof DeclarationError) throw block.errorAt(error.path, error.message);
    const field = (/^[\w.[\]-]*/.exec(messageOf(error))?.[0] ?? '').replace(/\[(\d+)\]/g, '.$1');
    const paths = places.map((place) => `${place}.${field}`);
    throw block.errorAt(
      paths.find((path) => valueAt(block.fields, path) !== undefined) ?? paths[0] ?? '',
      messageOf(error),
    );
  }
}

function designOf(
  { data }: Declaration,
  { dataSets, engine }: BuildContext,
): FigureData | undefined {
  if (!data) return undefined;
  if ('generate' in data) return generate(engine, data.generate);
  const set = dataSets.get(data.set);
  if (set) return fromSet(engine, set, data);
  if (dataSets.has(data.set)) throw new DeclarationError('data.set', 'could not be read');
  throw new DeclarationError(
    'data.set',
    `must be one of ${[...dataSets.keys()].join(', ')}, but is "${data.set}"`,
  );
}

function traceOf(engine: Engine, spec: Spec): Trace {
  const session = engine.start(spec);
  const trace = new Trace();
  trace.append(session.events(1_000_000));
  trace.result = session.result();
  session.dispose();
  return trace;
}

function quotableOf({ events, result }: Trace): Quotable {
  const byKind: Record<string, RunEvent[]> = {};
  for (const event of events) (byKind[event.kind] ??= []).push(event);
  return { ...(result as Result), events: byKind };
}

/** Every choice, and both ends of every slider, must give specs that the core accepts. */
function checkControl(
  index: number,
  declaration: Declaration,
  figureRuns: FigureRuns,
  context: BuildContext,
): void {
  const control = resolveControl(index, {
    ...figureRuns,
    declaration,
    catalogue: context.catalogue,
  });
  const extremes: Changes[] =
    control.type === 'choice'
      ? control.choices.map(({ changes }) => changes)
      : [control.min, control.max].map(control.changesFor);
  for (const changes of extremes) {
    const changed = Object.entries(changes).reduce(
      (root, [path, value]) => withValue(root, fullPath(path), value),
      declaration,
    );
    const design = designOf(readDeclaration(changed, views), context);
    const runs = planRuns(changed, design);
    for (const { spec } of runs) context.engine.start(spec).dispose();
    if (runs.length === 0) factsOf(context.engine, baseSpec(changed, design));
  }
}

const ignore = (): void => undefined;

function openingScene(declaration: Declaration, runs: FigureRuns, context: BuildContext): Scene {
  const client = { ...context, run: () => new Promise(() => undefined) } as unknown as Client;
  return sceneOf(runs, declaration.at, { client, declaration, set: ignore, seek: ignore });
}

function checkViews(block: YamlBlock, scene: Scene): void {
  const renderer = new PanelRenderer(ignore);
  const { error } = renderer.draw(scene, 1000);
  renderer.stop();
  if (error) throw block.errorAt(`views.${error.view}`, error.message);
}

export function checkFigure(block: YamlBlock, context: BuildContext): CheckedFigure {
  const { id, caption, ...declared } = block.fields;
  if (typeof id !== 'string' || !/^[a-z][\w:-]*$/i.test(id)) {
    throw block.errorAt(
      'id',
      'A figure needs an id: a letter, and then letters, digits, hyphens, underscores or colons.',
    );
  }
  if (typeof caption !== 'string') throw block.errorAt('caption', 'A figure needs a caption.');

  const declaration = withErrorPath(block, [], () => readDeclaration(declared, views));
  const design = withErrorPath(block, ['data'], () => designOf(declaration, context));
  const planned = withErrorPath(block, ['spec.problem.formula'], () =>
    planRuns(declaration, design),
  );
  const traces = planned.map(({ spec }, i) =>
    withErrorPath(block, declaration.runs ? [`runs.${i}`, 'spec'] : ['spec'], () =>
      traceOf(context.engine, spec),
    ),
  );
  const setting = withErrorPath(block, ['spec'], () =>
    planFigure(context.engine, declaration, design),
  );
  const figureRuns: FigureRuns = {
    ...setting,
    runs: planned.map((run, i) => ({ ...run, trace: traces[i] as Trace })),
  };
  declaration.controls.forEach((_, i) =>
    withErrorPath(block, [`controls.${i}`], () =>
      checkControl(i, declaration, figureRuns, context),
    ),
  );
  const scene = openingScene(declaration, figureRuns, context);
  checkViews(block, scene);

  const runs = traces.map(quotableOf);
  return {
    id,
    declared: { version: 1, ...declared },
    quotable: { ...runs[figureRuns.lead], facts: figureRuns.facts, runs },
    scene,
  };
}

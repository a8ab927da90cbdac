// The figures of our own pages as declarations and specs, for tests that need no browser.

import { readFileSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { parse } from 'yaml';
import { createEngine } from '../../build/web/engine.mjs';
import { withValue } from '../../web/src/base/paths.ts';
import { readDataSets } from '../../web/src/builder/data.ts';
import { Mistakes } from '../../web/src/builder/errors.ts';
import { planFigure } from '../../web/src/scene/build-scene.ts';
import { resolveControl } from '../../web/src/scene/controls.ts';
import { generate } from '../../web/src/scene/data.ts';
import { readDeclaration } from '../../web/src/scene/declaration.ts';
import { fromSet } from '../../web/src/scene/from-set.ts';
import { fullPath } from '../../web/src/scene/paths.ts';
import { planRuns } from '../../web/src/scene/plan.ts';
import { inProject } from './project.mjs';

export const engine = await createEngine();
export const catalogue = engine.ask('catalogue');

const dataSets = new Map();
for (const course of ['content', 'web/starter']) {
  const sets = await readDataSets(inProject(course), new Mistakes(), () => undefined);
  sets.forEach((set, name) => dataSets.set(name, set));
}

const filesIn = (folder) => readdirSync(inProject(folder)).map((file) => `${folder}/${file}`);

/** Each page's Markdown, by a name such as `newton`. */
export const pages = new Map(
  ['content/index.md', ...filesIn('content/chapters'), ...filesIn('web/starter/chapters')].map(
    (path) => [basename(path, '.md').replace(/^\d+-/, ''), readFileSync(inProject(path), 'utf8')],
  ),
);

/** The real views import style sheets, which Node cannot load. The build checks their options. */
const readersOf = (views) =>
  Object.fromEntries(views.map((each) => [each.view ?? each, { read: (options) => options }]));

/** Declarations, by a name such as `newton#trust`. */
export const figures = new Map(
  [...pages].flatMap(([page, markdown]) =>
    [...markdown.matchAll(/^```figure\n([^]*?)^```/gm)].map(([, text]) => {
      const { id, ...declared } = parse(text);
      return [`${page}#${id}`, readDeclaration(declared, readersOf(declared.views))];
    }),
  ),
);

function designOf({ data }) {
  if (!data) return undefined;
  return data.generate
    ? generate(engine, data.generate)
    : fromSet(engine, dataSets.get(data.set), data);
}

export const runsOf = (declaration) => planRuns(declaration, designOf(declaration));

/** The declaration after a control has set these paths. */
export const changed = (declaration, changes) =>
  Object.entries(changes).reduce(
    (root, [path, value]) => withValue(root, fullPath(path), value),
    declaration,
  );

/** A figure's controls, but for the sliders of its views. */
export function controlsOf(declaration) {
  const setting = planFigure(engine, declaration, designOf(declaration));
  const context = { ...setting, runs: runsOf(declaration), declaration, catalogue };
  const slidesView = ({ set, choices }) => !choices && String(set).startsWith('views.');
  return declaration.controls.flatMap((control, i) =>
    slidesView(control) ? [] : resolveControl(i, context),
  );
}

/** A run's result with its events, after at most `mostEvents` of them. */
export function traceOf(spec, mostEvents = 1_000_000) {
  const session = engine.start(spec);
  const events = session.events(mostEvents);
  const result = session.result();
  session.dispose();
  return { ...result, events };
}

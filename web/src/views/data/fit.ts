import { nothing } from 'lit';
import * as v from 'valibot';
import { Frame, extent } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { along, nearbyLabels } from '../../base/plot/labels';
import { dot, line, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { literal } from '../../base/text/markup';
import { num } from '../../base/text/numbers';
import type { Evaluation, LinearModelProblem } from '../../engine/types/api';
import type { Scene } from '../../scene/scene';
import { variablesAt } from '../../scene/trace';
import { defineView, type Panel } from '../framework/view';
import { batchHalo, currentBatch } from '../parts/cases';
import { section, type Samples } from '../parts/section';

function modelOf({ spec: { problem } }: Scene): LinearModelProblem {
  if ('X' in problem && !problem.standardize) return problem;
  throw new Error('The fit view needs a linear model whose columns are not standardized.');
}

/** Each case's first column and its response. */
function casesOf({ X, y }: LinearModelProblem): Samples {
  return Array.from(y, (response, i) => [('rows' in X ? X.values[i] : X[i]?.[0]) ?? NaN, response]);
}

/** The prediction, as a formula in the first column for the core to evaluate. */
function predictor(model: string, features: string[], variables: readonly number[]): string {
  const terms = [...features, '1'];
  const linear = variables.map((weight, j) => `(${weight}) * (${terms[j]})`).join(' + ');
  return model === 'logistic' ? `1 / (1 + exp(-(${linear})))` : linear;
}

function caseHandles({ scene, handles }: Panel, frame: Frame, cases: Samples): Mark[] {
  return cases.map((value, i) =>
    handle(handles, frame, {
      label: `Case ${i + 1}`,
      value,
      colour: 'var(--curve)',
      set([x, y]) {
        scene.set(`problem.X.${i}.0`, x);
        scene.set(`problem.y.${i}`, y);
      },
    }),
  );
}

/** How the objective splits into loss and penalty. */
function describeObjective(
  scene: Scene,
  problem: LinearModelProblem,
  x: readonly number[],
): string {
  const valueWith = (lambda?: number): number =>
    scene.client.engine.ask<Evaluation>('evaluate', { problem: { ...problem, lambda }, x }).f;
  const loss = `The ${problem.reduction === 'sum' ? 'summed' : 'mean'} loss on the data is ${num(valueWith(0))}`;
  return problem.lambda
    ? `${loss}, and the penalty raises $f$ to ${num(valueWith(problem.lambda))}.`
    : `${loss}.`;
}

/** A linear model's data against its first column, with each run's current fit. */
export const fit = defineView({
  options: {
    x: v.optional(interval),
    y: v.optional(interval),
    /** Each column as a formula in the first, which is x. */
    features: v.optional(v.array(v.string()), ['x']),
    /** The formula that the data came from. */
    truth: v.optional(v.string()),
    /** Whether the cases can be dragged. They must be written in the spec, with one column. */
    drag: v.optional(v.boolean(), false),
  },

  draw(panel) {
    const { scene, options, cache } = panel;
    const model = modelOf(scene);
    const columns = scene.facts.dimension - (model.intercept === false ? 0 : 1);
    if (options.features.length !== columns)
      throw new Error(`The fit view needs a formula in features for each of ${columns} columns.`);
    if (options.drag && (scene.declaration.data || columns > 1 || 'rows' in model.X))
      throw new Error('The fit view can drag only cases that the spec lists, with one column.');

    const cases = casesOf(model);
    const range = (k: 0 | 1) =>
      cache.keep(`window ${k}`, [JSON.stringify(scene.declaration.data)], () =>
        extent(
          cases.map((each) => each[k]),
          0.1,
        ),
      );
    const across = scene.names[0] === undefined ? '$x$' : literal(scene.names[0]);
    const frame = new Frame(panel, {
      x: { domain: options.x ?? range(0), label: across },
      y: { domain: options.y ?? range(1), label: '$y$' },
    });
    const graphOf = (formula: string) =>
      section(
        { ...scene, spec: { ...scene.spec, problem: { formula } } },
        [0],
        [1],
        frame.xDomain,
      ).map(([x, y]) => frame.at(x, y));

    // Without a run, the start is the model on show.
    const fits = scene.runs.map((run) => ({ ...run, x: variablesAt(run.trace, run.position) }));
    const current = fits[scene.runs.findIndex((run) => run === scene.lead)] ?? {
      x: Array.from(scene.spec.start ?? new Float64Array(scene.facts.dimension)),
      colour: 'var(--accent)',
      dashes: 'none',
    };
    const predictAt = (x: number): number =>
      scene.client.engine.ask<Evaluation>('evaluate', {
        problem: { formula: predictor(model.model, options.features, current.x) },
        x: [x],
      }).f;
    const rows = cache.keep('rows', [scene.problemKey, String(current.x), options.features], () =>
      cases.map(([x, y]) => [x, y, predictAt(x)] as const),
    );
    const curves = [...fits.filter((each) => each !== current), current].map((each) => ({
      points: graphOf(predictor(model.model, options.features, each.x)),
      look: { colour: each.colour, dashes: each.dashes, style: each === current ? 'bold' : '' },
    }));
    const truth = options.truth === undefined ? [] : graphOf(options.truth);
    const truthTag = truth[Math.floor(0.72 * truth.length)];

    return {
      title: 'Data and fit',
      picture: plot(frame, {
        description: 'The cases, the fitted curve, and the residual of each case',
        clipped: [
          line(truth, { style: 'thin dashed', colour: 'var(--muted)' }),
          rows.map(([x, y, fitted]) =>
            line([frame.at(x, y), frame.at(x, fitted)], { style: 'thin', colour: 'var(--ink)' }),
          ),
          curves.map(({ points, look }) => line(points, look)),
          currentBatch(scene).map((i) => batchHalo(frame.at(...(cases[i] ?? [NaN, NaN])), 8)),
          options.drag
            ? nothing
            : cases.map(([x, y]) =>
                dot(frame.at(x, y), { style: 'current', colour: 'var(--curve)', radius: 5 }),
              ),
        ],
        above: [
          options.drag ? caseHandles(panel, frame, cases) : nothing,
          nearbyLabels(
            frame,
            truthTag ? [{ at: truthTag, text: 'truth', colour: 'var(--muted)' }] : [],
            [truth, ...curves.map(({ points }) => points)].flatMap(along),
          ),
        ],
      }),
      remark: describeObjective(scene, model, current.x),
      table: () => ({
        title: 'Cases',
        columns: [across, '$y$', 'prediction'],
        rows: rows.map((row) => [...row]),
        current: -1,
      }),
    };
  },
});

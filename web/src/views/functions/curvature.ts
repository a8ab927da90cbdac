import { nothing } from 'lit';
import * as v from 'valibot';
import { determinant, levelCurves, quadricOf, type Quadric } from '../../base/plot/conic';
import { Frame, type Pixel } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels, type Tag } from '../../base/plot/labels';
import { area, arrow, dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import type { Evaluation } from '../../engine/types/api';
import type { ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';
import { modelIn, type FullModel } from '../parts/models';
import { titled } from '../parts/tables';

const AXES = [0, 1] as const;
const GHOSTS = 2;
const ROOM = 1.3;

/** The newest matrix. An update's result is only seen in the next iteration's model. */
function latestModel(run: ShownRun): FullModel | undefined {
  const { kind, iteration } = run.event;
  const hasLearned = ['update', 'skip', 'iterate'].includes(kind);
  const next = hasLearned ? modelIn(run, iteration + 1) : undefined;
  return next ?? modelIn(run, iteration, run.position) ?? modelIn(run, iteration);
}

/** Half the width and height of the ellipse vᵀHv = 1, or a fair view of a hyperbola. */
function reachOf(H: Quadric): [number, number] {
  const det = determinant(H);
  if (det > 0 && H.xx > 0) return [Math.sqrt(H.yy / det), Math.sqrt(H.xx / det)];
  const reach = 3 / Math.sqrt(Math.hypot(H.xx, H.xy, H.yy) || 1);
  return [reach, reach];
}

/** The ellipse vᵀBv = 1 of a run's matrix, over that of the true Hessian at the same point. */
export const curvature = defineView({
  options: { run: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))) },

  draw(panel) {
    const { scene, options } = panel;
    if (scene.facts.dimension !== 2)
      throw new Error('The curvature view needs a function of two variables.');
    const run = options.run === undefined ? leadRun(panel) : scene.runs[options.run];
    if (!run) throw new Error(`The curvature view finds no run ${options.run}.`);
    const model = latestModel(run);
    const { hessian } = scene.client.engine.ask<Evaluation>('evaluate', {
      problem: run.spec.problem,
      x: model?.x ?? run.trace.iterates[run.completed]?.x,
    });
    const H = quadricOf(AXES, hessian);
    const [across, up] = reachOf(H);
    const frame = new Frame(panel, {
      x: { domain: [-ROOM * across, ROOM * across], label: '$v_1$' },
      y: { domain: [-ROOM * up, ROOM * up], label: '$v_2$' },
      equal: true,
      margins: { left: 50 },
    });
    const ellipse = (matrix?: number[][]): Pixel[][] =>
      matrix ? levelCurves(frame, quadricOf(AXES, matrix), 0.5) : [];
    const [truth, estimate] = [ellipse(hessian), ellipse(model?.hessian)];
    const steps = (model?.iteration ?? 1) - 1;
    const ghosts = Array.from({ length: Math.min(GHOSTS, steps) }, (_, k) =>
      ellipse(modelIn(run, steps - k)?.hessian),
    ).flat();

    // The last step's direction, drawn out to the true ellipse.
    const [pair] = ofKind(run.trace.during(steps), 'update');
    const [s1 = NaN, s2 = NaN] = pair?.s ?? [];
    const length = Math.sqrt(H.xx * s1 * s1 + 2 * H.xy * s1 * s2 + H.yy * s2 * s2);
    const [centre, tip] = [frame.at(0, 0), frame.at(s1 / length, s2 / length)];

    const [mine, theirs] = [{ colour: run.colour }, { colour: 'var(--muted)' }];
    const tags: Tag[] = [
      ...(frame.holds(tip) ? [{ at: tip, text: '$s$', colour: 'var(--ink)' }] : []),
      ...curveTag(frame, truth.flat(), { ...theirs, text: 'true $H$' }, 0.3),
      ...curveTag(frame, estimate.flat(), { ...mine, text: 'estimate $B$' }, 0.75),
    ];
    return {
      title: titled('Curvature', run),
      picture: plot(frame, {
        description: 'The ellipses of the estimated and the true Hessian',
        grid: false,
        clipped: [
          truth.map((curve) => [
            determinant(H) > 0 ? area(curve, theirs) : nothing,
            line(curve, { ...theirs, style: 'thin' }),
          ]),
          ghosts.map((curve) => line(curve, { ...mine, style: 'future' })),
          estimate.map((curve) => line(curve, { ...mine, style: 'bold' })),
          arrow(centre, tip, { colour: 'var(--ink)' }),
          dot(centre, { colour: 'var(--ink)', radius: 2.5 }),
        ],
        above: nearbyLabels(frame, tags, [...truth, ...estimate, [centre, tip]].flatMap(along)),
      }),
      table: () => ({
        title: titled('Curvature', run),
        columns: ['entry', 'estimate $B$', 'true $H$'],
        rows: AXES.flatMap((i) =>
          AXES.map((j) => [
            `${i + 1}, ${j + 1}`,
            model?.hessian[i]?.[j] ?? NaN,
            hessian[i]?.[j] ?? NaN,
          ]),
        ),
      }),
    };
  },
});

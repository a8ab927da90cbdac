import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { levelCurves, quadricOf } from '../../base/plot/conic';
import { Frame } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { area, dot, label, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { point } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import type { Facts } from '../../engine/types/catalogue';
import { variableName, type Scene } from '../../scene/scene';
import { defineView } from '../framework/view';
import { heading } from '../layers/compass';

/** The contours to draw besides the one that touches, as multiples of its width. */
const RINGS = [0.33, 0.66, 1.33, 1.66, 2, 2.33];

/** Gives every run the responses that the weights `w` fit exactly. */
function moveLeastSquares(scene: Scene, loss: object, w: number[]): void {
  const { predictions } = scene.client.engine.ask<{ predictions: number[] }>('cases', {
    problem: loss,
    x: w,
  });
  scene.set('problem.y', predictions);
  scene.declaration.runs?.forEach((run, i) => {
    if (valueAt(run, 'problem.y')) scene.set(`runs.${i}.problem.y`, predictions);
  });
}

/** Where a run on two weights ends: the penalty's ball through it, touched by a contour of the loss. */
export const ball = defineView({
  options: {
    x: interval,
    y: interval,
    run: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)), 0),
  },

  draw(panel) {
    const { scene, options, handles } = panel;
    const { engine } = scene.client;
    const run = scene.runs[options.run];
    const model = valueAt(run?.spec, 'problem.model');
    const w = run?.trace.iterates[run.completed]?.x;
    if (!run || w?.length !== 2 || (model !== 'lasso' && model !== 'ridge'))
      throw new Error('The ball view needs a run of lasso or ridge: two columns, no intercept.');

    const loss = { ...run.spec.problem, model: 'ridge', lambda: 0 };
    const { minimizer: centre = [], minimum = NaN } = engine.ask<Facts>('facts', { problem: loss });
    const { f, hessian } = engine.ask<Evaluation>('evaluate', { problem: loss, x: w });
    const frame = new Frame(panel, {
      x: { domain: options.x, label: variableName(scene, 0) },
      y: { domain: options.y, label: variableName(scene, 1) },
      equal: true,
    });
    const at = ([across = NaN, up = NaN]: readonly number[]) => frame.at(across, up);
    const ring = (width: number) =>
      levelCurves(frame, quadricOf([0, 1], hessian, centre), width ** 2 * (f - minimum));

    const isLasso = model === 'lasso';
    const radius = isLasso ? w.reduce((sum, each) => sum + Math.abs(each), 0) : Math.hypot(...w);
    const corners = isLasso ? 4 : 90;
    const outline = Array.from({ length: corners + 1 }, (_, k) =>
      at(heading((360 * k) / corners).map((part) => radius * part)),
    );
    const axes = [
      frame.xDomain.map((x) => frame.at(x, 0)),
      frame.yDomain.map((y) => frame.at(0, y)),
    ];
    const [centreX, centreY] = frame.clamp(at(centre));
    const colour = isLasso ? 'var(--run-0)' : 'var(--run-1)';

    return {
      title: isLasso ? 'Lasso: a diamond' : 'Ridge: a disc',
      picture: plot(frame, {
        description: 'Contours of the loss, one of which touches the ball of the penalty',
        grid: false,
        clipped: [
          axes.map((axis) => line(axis, { style: 'thin', colour: 'var(--rule-strong)' })),
          RINGS.flatMap(ring).map((loop) =>
            line(loop, { style: 'future', colour: 'var(--muted)' }),
          ),
          area(outline, { colour }),
          line(outline, { style: 'bold', colour }),
          ring(1).map((loop) => line(loop, { colour: 'var(--ink)' })),
          dot(at(w), { style: 'current', radius: 6, colour }),
        ],
        above: [
          handle(handles, frame, {
            label: `Least squares, beside the ${isLasso ? 'diamond' : 'disc'}`,
            value: centre.map((each) => Number(each.toFixed(9))),
            colour: 'var(--ink)',
            set: (to) => moveLeastSquares(scene, loss, to),
          }),
          label([centreX, centreY - 22], 'least squares', {
            colour: 'var(--ink)',
            anchor: 'middle',
          }),
        ],
      }),
      remark: `${isLasso ? 'The lasso' : 'Ridge'} has $w$ = ${point(w)}.`,
      table: () => ({
        title: isLasso ? 'The diamond' : 'The disc',
        columns: ['', '$w_1$', '$w_2$'],
        rows: [
          ['least squares', ...centre],
          ['with the penalty', ...w],
        ],
        current: -1,
      }),
    };
  },
});

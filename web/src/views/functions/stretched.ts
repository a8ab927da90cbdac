import * as v from 'valibot';
import { Frame, type Interval } from '../../base/plot/frame';
import { difference, power, principal, scaled, sum, times } from '../../base/plot/linear';
import { dot, line, star, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { finite } from '../../base/schema';
import type { Evaluation } from '../../engine/types/api';
import { metricOf } from '../parts/metric';
import type { Scene } from '../../scene/scene';
import { drawLayers, readLayers } from '../framework/layer';
import { defineView } from '../framework/view';
import { fixedNorm } from '../layers/norm';
import { parts } from '../layers/parts';
import { rightAngles } from '../layers/right-angles';
import { bandsOver, drawBands } from '../parts/bands';
import type { Plane } from '../parts/plane';
import { drawRunPaths } from '../parts/run-paths';
import { titled } from '../parts/tables';

const GRID_LINES = 40;

/** The layers that place everything through the plane, and so are true in any coordinates. */
const layers = { norm: fixedNorm, parts, 'right-angles': rightAngles };

/** P to the power `amount`/2, scaled to keep areas. */
function stretchOf(scene: Scene, by: 'hessian' | 'method', amount: number): number[][] {
  const { problem, start = [], method } = scene.spec;
  const { hessian } = scene.client.engine.ask<Evaluation>('evaluate', { problem, x: start });
  const matrix = by === 'hessian' ? hessian : metricOf(method, hessian);
  const { least, most } = principal(matrix);
  if (!(least > 0)) throw new Error('The stretched view needs a positive definite matrix.');
  return power(matrix, amount / 2).map((row) => scaled((least * most) ** (-amount / 4), row));
}

/** Lines of constant x₁ and x₂, which show what the stretch has done to the plane. */
function drawGrid({ at }: Plane, centre: readonly number[], spacing: number): Mark[] {
  const far = GRID_LINES * spacing;
  const look = { style: 'leader', colour: 'var(--rule-strong)' };
  return Array.from({ length: 2 * GRID_LINES + 1 }, (_, k) => k * spacing - far).flatMap(
    (offset) => [
      line(
        [-far, far].map((end) => at(sum(centre, [offset, end]))),
        look,
      ),
      line(
        [-far, far].map((end) => at(sum(centre, [end, offset]))),
        look,
      ),
    ],
  );
}

/** The contours and the runs in the coordinates y = P^½ x, where P's ellipses are circles. */
export const stretched = defineView({
  options: {
    /** Whether P is the Hessian at the start, or the lead method's norm or preconditioner. */
    by: v.optional(v.picklist(['hessian', 'method']), 'hessian'),
    /** How far the change has gone, from none at 0 to all at 1. */
    amount: v.optional(v.pipe(finite, v.minValue(0), v.maxValue(1)), 1),
    layers: v.optional(v.array(v.unknown()), []),
  },

  refine: (given, path) => readLayers(layers, given, path),

  draw(panel) {
    const { scene, options } = panel;
    const start = [...(scene.spec.start ?? [])];
    if (start.length !== 2) throw new Error('The stretched view needs a start of two variables.');
    const stretch = stretchOf(scene, options.by, options.amount);
    const { minimizer } = scene.facts;
    const centre = minimizer ?? scene.lead?.trace.result?.x ?? start;

    // The window looks at the middle of the journey, and keeps its size however that is turned.
    const [across = 0, up = 0] = times(stretch, scaled(0.5, sum(start, centre)));
    const reach = 0.85 * Math.hypot(...times(stretch, difference(start, centre))) || 1;
    const around = (middle: number): Interval => [middle - reach, middle + reach];
    const frame = new Frame(panel, {
      x: { domain: around(across), ticks: [], label: '$y_1$' },
      y: { domain: around(up), ticks: [], label: '$y_2$' },
      equal: true,
      margins: { left: 24 },
    });
    const plane: Plane = {
      frame,
      axes: [0, 1],
      at(x) {
        const [first = NaN, second = NaN] = times(stretch, Array.from(x));
        return frame.at(first, second);
      },
    };

    const drawn = drawLayers(layers, plane, panel);
    const title = `In the coordinates $y = ${options.by === 'hessian' ? 'H' : 'P'}^{1/2}x$`;
    return {
      title,
      picture: plot(frame, {
        description: `${title}, the contours of $f$ and the path of each run`,
        grid: false,
        clipped: [
          drawBands(
            frame,
            bandsOver(panel, frame, { through: [0, 0], axes: [0, 1], basis: power(stretch, -1) }),
          ),
          drawGrid(plane, centre, 2 ** Math.round(Math.log2(reach / 3))),
          drawn.below,
          minimizer ? star(plane.at(minimizer)) : [],
          drawRunPaths(plane, scene),
          dot(plane.at(start), { style: 'hollow', colour: 'var(--accent)' }),
          drawn.clipped,
        ],
        above: drawn.above,
      }),
      table: () =>
        scene.runs.map((run) => ({
          title: titled('Stretched iterates', run),
          columns: ['$k$', '$y_1$', '$y_2$'],
          rows: run.trace.iterates.map(({ iteration, x }) => [iteration, ...times(stretch, x)]),
          current: run.completed,
        })),
    };
  },
});

import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { Frame, extent } from '../../base/plot/frame';
import { along, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { finite } from '../../base/schema';
import { num } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import { defineView } from '../framework/view';
import { heading } from '../layers/compass';
import { section } from '../parts/section';

function verdict(slope: number, steepest: number): string {
  if (Math.abs(slope) < 0.03 * steepest)
    return 'so $d$ runs along the contour and $f$ hardly changes at first';
  if (slope > 0) return 'so $d$ leads uphill';
  if (slope < -0.999 * steepest) return 'and no unit direction falls faster';
  return `so $d$ is a descent direction, with ${Math.round((-100 * slope) / steepest)}% of the steepest slope`;
}

/** f and its first-order model, from the start along the direction of the figure's compass. */
export const taylor = defineView({
  options: { reach: v.optional(v.pipe(finite, v.gtValue(0)), 1) },

  draw(panel) {
    const { scene, options } = panel;
    const compass = scene.declaration.views
      .flatMap(
        (view) => (valueAt(view, 'layers') as { layer: string; angle: number }[] | undefined) ?? [],
      )
      .find(({ layer }) => layer === 'compass');
    if (!compass) throw new Error('The taylor view needs a contours view with a compass layer.');

    const { problem, start = [] } = scene.spec;
    const { f, gradient } = scene.client.engine.ask<Evaluation>('evaluate', { problem, x: start });
    const d = heading(compass.angle);
    const slope = (gradient[0] ?? 0) * d[0] + (gradient[1] ?? 0) * d[1];
    const steepest = Math.hypot(...gradient);
    const range = [-options.reach / 3, options.reach] as const;
    const curve = section(scene, start, d, range);

    const swing = 0.8 * steepest * options.reach;
    const frame = new Frame(panel, {
      x: { domain: range, label: 'distance $t$ along $d$' },
      y: { domain: extent([f - swing, f + swing]) },
    });
    const actual = curve.map(([t, value]) => frame.at(t, value));
    const model = curve.map(([t]) => frame.at(t, f + t * slope));
    const lastSeen = (points: typeof actual) =>
      points.findLast((at) => frame.holds(at)) ?? frame.at(0, f);

    return {
      title: '$f$ along $d$, and its linear model',
      picture: plot(frame, {
        description: 'The function along the chosen direction, with its tangent line',
        clipped: [
          line(model, { style: 'dashed', colour: 'var(--accent)' }),
          line(actual, { style: 'bold', colour: 'var(--curve)' }),
          dot(frame.at(0, f), { colour: 'var(--accent)' }),
        ],
        above: nearbyLabels(
          frame,
          [
            { at: lastSeen(actual), text: '$f(x + td)$', colour: 'var(--curve)' },
            { at: lastSeen(model), text: '$f(x) + t ∇f^Td$', colour: 'var(--accent)' },
          ],
          along([...actual, ...model.toReversed()]),
        ),
      }),
      remark: `The slope along $d$ is $∇f^Td$ = ${num(slope)}, ${verdict(slope, steepest)}.`,
      table: () => ({
        title: 'Along $d$',
        columns: ['$t$', '$f(x + td)$', 'model'],
        rows: curve.filter((_, i) => i % 10 === 0).map(([t, value]) => [t, value, f + t * slope]),
      }),
    };
  },
});

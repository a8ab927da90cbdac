import { nothing } from 'lit';
import * as v from 'valibot';
import { handle } from '../../base/plot/handle';
import { along, nearbyLabels } from '../../base/plot/labels';
import { area, arrow, line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { point } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import type { Scene } from '../../scene/scene';
import { variablesAt } from '../../scene/trace';
import { defineLayer } from '../parts/plane';
import { heading } from './compass';

const DIRECTIONS = 24;

/** The corners of ∂f(x), in order round it. They are the gradients on a tiny circle about x. */
function cornersAt({ client, spec: { problem } }: Scene, x: readonly number[]): number[][] {
  const gradients = Array.from({ length: DIRECTIONS }, (_, k) => {
    const way = heading((360 * (k + 0.37)) / DIRECTIONS);
    const near = x.map((value, i) => value + 1e-9 * (way[i] ?? 0));
    const { gradient } = client.engine.ask<Evaluation>('evaluate', { problem, x: near });
    return gradient.map((slope) => Number(slope.toFixed(6)) || 0);
  });
  const same = (a: number[], b: number[]): boolean =>
    a.every((slope, i) => Math.abs(slope - (b[i] ?? 0)) < 1e-5);
  return gradients.filter((g, k) => !gradients.slice(0, k).some((other) => same(g, other)));
}

function describe(corners: number[][]): string {
  const [first, second] = corners.map((g) => point(g));
  if (corners.length === 1) return `the only subgradient is the gradient, ${first}`;
  if (corners.length === 2) return `the subgradients fill the segment from ${first} to ${second}`;
  return `the subgradients fill the polygon with the corners ${corners.map((g) => point(g)).join(', ')}`;
}

/** The subdifferential at the lead run's point, or at a start that can be dragged onto the axes. */
export const subgradients = defineLayer({
  options: { scale: v.optional(v.pipe(finite, v.gtValue(0)), 1) },

  draw({ frame, at }, { scene, options, handles }) {
    if (scene.facts.dimension !== 2)
      throw new Error('The subgradients layer needs a function of two variables.');
    const { lead } = scene;
    const x = lead
      ? variablesAt(lead.trace, lead.position)
      : Array.from(scene.spec.start ?? [0, 0]);
    const corners = cornersAt(scene, x);
    const tips = corners.map((g) => at(x.map((value, i) => value + options.scale * (g[i] ?? 0))));
    const outline = [...tips, ...tips.slice(0, 1)];
    const look = { colour: 'var(--good)' };
    const text = corners.length > 1 ? '$∂f$' : '$∇f$';

    return {
      below: [area([at(x), ...tips].slice(tips.length > 2 ? 1 : 0), look)],
      clipped: [
        line(outline, { ...look, style: tips.length > 2 ? 'bold' : 'heavy' }),
        tips.map((tip) => arrow(at(x), tip, { colour: 'var(--ink)' })),
      ],
      above: [
        nearbyLabels(
          frame,
          tips
            .slice(0, 1)
            .map((tip) => ({ ...look, at: tip, instead: tips, text, style: 'strong' })),
          [...along(outline), ...tips.flatMap((tip) => along([at(x), tip]))],
        ),
        lead
          ? nothing
          : handle(handles, frame, {
              label: 'Point',
              value: x,
              stops: [0],
              set: (to) => scene.set('start', to),
            }),
      ],
      remark: `At ${point(x)}, ${describe(corners)}.`,
      table: () => ({
        title: 'Corners of the subdifferential',
        columns: ['$g_1$', '$g_2$'],
        rows: corners,
        current: -1,
      }),
    };
  },
});

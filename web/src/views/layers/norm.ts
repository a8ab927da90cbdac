import { nothing } from 'lit';
import { valueAt } from '../../base/paths';
import { handle } from '../../base/plot/handle';
import { along, nearbyLabels } from '../../base/plot/labels';
import {
  difference,
  inner,
  matrixOf,
  power,
  principal,
  scaled,
  sum,
  times,
  type Rows,
  type Vector,
} from '../../base/plot/linear';
import { area, arrow, line } from '../../base/plot/marks';
import type { Evaluation } from '../../engine/types/api';
import type { EventOf } from '../../engine/types/events';
import { metricOf } from '../parts/metric';
import { ofKind } from '../../scene/trace';
import type { LayerDrawing } from '../framework/layer';
import type { Panel } from '../framework/view';
import { defineLayer, type Plane } from '../parts/plane';
import { featuredEvents } from './featured';

/** The longest that the ellipse can be dragged, as a multiple of the circle with its area. */
const LONGEST = 6;

const chosenNorm = ({ scene }: Panel): EventOf<'norm'> | undefined =>
  ofKind(featuredEvents(scene), 'norm')[0];

function unitCircle(corners: number): Vector[] {
  return Array.from({ length: corners + 1 }, (_, k) => {
    const angle = (2 * Math.PI * k) / corners;
    return [Math.cos(angle), Math.sin(angle)];
  });
}

function unitBall({ scene }: Panel, { norm, x }: EventOf<'norm'>): Vector[] {
  if (norm === 'l1') return unitCircle(4);
  const { problem, method } = scene.spec;
  const { hessian } = scene.client.engine.ask<Evaluation>('evaluate', { problem, x });
  const root = power(metricOf(method, hessian), -0.5);
  return unitCircle(96).map((corner) => times(root, corner));
}

function drawBall({ frame, at }: Plane, panel: Panel, withGradient: boolean): LayerDrawing {
  if (panel.scene.facts.dimension !== 2) throw new Error('The norm layer needs two variables.');
  const chosen = chosenNorm(panel);
  if (!chosen) return {};
  const { x, gradient, step } = chosen;
  const from = (offset: Vector) => at(sum(x, offset));
  const corners = unitBall(panel, chosen);
  const outline = corners.map(from);
  const reach = Math.max(...corners.map((corner) => Math.hypot(...corner)));
  const downhill = scaled((-1.1 * reach) / Math.hypot(...gradient), gradient);
  const level = [-(downhill[1] ?? 0), downhill[0] ?? 0];
  const tangent = [-1, 1].map((share) => from(sum(step, scaled(share, level))));
  const path = panel.scene.lead?.trace.iterates.map((iterate) => at(iterate.x)) ?? [];
  const [ball, ink] = [{ colour: 'var(--good)' }, { colour: 'var(--ink)' }];
  return {
    below: [
      area(outline, ball),
      line(outline, ball),
      line(tangent, { ...ink, style: 'thin dashed' }),
    ],
    clipped: [
      withGradient ? arrow(at(x), from(downhill), { ...ink, style: 'thin' }) : nothing,
      arrow(at(x), from(step), { ...ball, style: 'bold' }),
    ],
    above: nearbyLabels(
      frame,
      [
        { at: from(step), text: 'steepest', ...ball },
        ...(withGradient ? [{ at: from(downhill), text: '$-∇f$', ...ink }] : []),
      ].filter((tag) => frame.holds(tag.at)),
      [outline, tangent, path, [at(x), from(downhill)]].flatMap((each) => along(each)),
    ),
    table: () => ({
      title: 'The steepest step of length one',
      columns: ['', '$x_1$', '$x_2$'],
      rows: [
        ['from', ...x],
        ['$∇f$', ...gradient],
        ['step', ...step],
      ],
    }),
  };
}

/** A handle at one end of the ellipse. It turns and stretches the ellipse, and keeps its area. */
function drawTip({ frame }: Plane, panel: Panel) {
  const { scene, cache, handles } = panel;
  const x = chosenNorm(panel)?.x;
  const matrix = scene.spec.method?.matrix as Rows | undefined;
  if (!x || !matrix) return nothing;
  const { least, most, angle } = principal(matrix);
  const radius = (least * most) ** -0.25;
  // The matrix cannot tell the ellipse's two ends apart, so remember which one was dragged.
  const dragged = cache.keep('norm tip', [], () => ({ toward: [-1, 0] }));
  const axis = scaled(least ** -0.5, [Math.cos(angle), Math.sin(angle)]);
  const tip = scaled(inner(axis, dragged.toward) < 0 ? -1 : 1, axis);

  return handle(handles, frame, {
    label: 'End of the ellipse',
    value: sum(x, tip),
    colour: 'var(--good)',
    set(point) {
      const [across = 1, up = 0] = (dragged.toward = difference(point, x));
      const stretch = Math.min(LONGEST, Math.max(1.001, Math.hypot(across, up) / radius));
      const shape = { least: (radius * stretch) ** -2, most: (radius / stretch) ** -2 };
      const own = scene.runs.findIndex((run) => run === scene.lead);
      const isOwn = valueAt(scene.declaration, `runs.${own}.method.matrix`) !== undefined;
      scene.set(
        `${isOwn ? `runs.${own}.` : ''}method.matrix`,
        matrixOf({ ...shape, angle: Math.atan2(up, across) }),
      );
    },
  });
}

/** The unit ball of steepest descent's norm, and the step to its lowest point. */
export const norm = defineLayer({
  options: {},
  draw(plane, panel) {
    const ball = drawBall(plane, panel, true);
    return { ...ball, above: [ball.above, drawTip(plane, panel)] };
  },
});

/** The same in other coordinates, where it cannot be dragged and the gradient is another. */
export const fixedNorm = defineLayer({
  options: {},
  draw: (plane, panel) => drawBall(plane, panel, false),
});

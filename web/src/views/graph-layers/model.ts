import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { MODEL_COLOUR, currentModel, modelTable } from '../parts/models';
import { defineGraphLayer } from './layer';

/** The lead run's parabola, and a drop from its vertex to the function. */
export const model = defineGraphLayer({
  options: {},

  draw({ frame, curve }, { scene: { lead } }) {
    const current = currentModel(lead);
    if (!lead || !current) return {};
    const [x = NaN, slope = NaN] = [current.x[0], current.gradient[0]];
    const curvature = current.hessian[0]?.[0] ?? NaN;
    const on = (at: number) =>
      frame.at(at, current.f + (at - x) * (slope + (curvature * (at - x)) / 2));
    const parabola = curve.map(([at]) => on(at));
    const vertex = on(x - slope / curvature);
    // The parabola is easiest to tell from f on the side away from where they touch.
    const farSide = slope / curvature > 0 ? 0.15 : 0.85;
    const look = { colour: MODEL_COLOUR };

    return {
      below: [
        line(
          [
            [vertex[0], frame.top],
            [vertex[0], frame.bottom],
          ],
          { ...look, style: 'thin dotted' },
        ),
        line(parabola, look),
        dot(vertex, { ...look, style: 'hollow' }),
      ],
      above: nearbyLabels(frame, curveTag(frame, parabola, { ...look, text: 'model' }, farSide), [
        ...along(parabola),
        ...along(curve.map(([at, f]) => frame.at(at, f))),
      ]),
      table: () => modelTable(lead, current),
    };
  },
});

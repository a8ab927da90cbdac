import { nothing } from 'lit';
import { centreOf, determinant, levelCurves, quadricOf } from '../../base/plot/conic';
import { along, nearbyLabels } from '../../base/plot/labels';
import { area, dot, line } from '../../base/plot/marks';
import { MODEL_COLOUR, currentModel, modelTable } from '../parts/models';
import { defineLayer } from '../parts/plane';

/** The mean radius in pixels below which the model's own contour is too small to show its shape. */
const LEAST_RADIUS = 30;

/** The contours of the lead run's quadratic model, boldest through the point where it was built. */
export const model = defineLayer({
  options: {},

  draw({ frame, axes, at }, { scene: { lead, runs } }) {
    const current = currentModel(lead);
    if (!lead || !current) return {};
    const { x, gradient, hessian } = current;
    const quadric = quadricOf(axes, hessian, x, gradient);
    const centre = centreOf(quadric);
    const look = { colour: MODEL_COLOUR };
    const own = levelCurves(frame, quadric, 0);
    const outline = own.map((curve) => line(curve, look));
    const table = () => modelTable(lead, current);
    if (!centre) return { below: outline, table };

    const pixelArea = Math.abs((frame.x(1) - frame.x(0)) * (frame.y(1) - frame.y(0)));
    const visible = (LEAST_RADIUS ** 2 * Math.sqrt(Math.abs(determinant(quadric)))) / 2 / pixelArea;
    const depth = Math.max(Math.abs(centre.level), visible);
    const shares = {
      minimum: [1 / 9, 4 / 9, 1],
      maximum: [-1 / 9, -4 / 9, -1],
      saddle: [-4, -1, 1e-9, 1, 4],
    }[centre.kind];
    const rings = shares.flatMap((share) =>
      levelCurves(frame, quadric, centre.level + share * depth),
    );

    // In a slice, or with a matrix that is not symmetric, the method aims somewhere else.
    const skew = Math.abs((hessian[axes[0]]?.[axes[1]] ?? 0) - quadric.xy);
    const isAim = x.length === 2 && skew <= 1e-6 * Math.hypot(quadric.xx, quadric.yy);
    const flat = frame.at(...centre.at);
    const paths = runs.map(({ trace, completed }) =>
      trace.iterates.slice(0, completed + 2).map((each) => at(each.x)),
    );
    return {
      below: [
        centre.kind === 'saddle' ? nothing : own.map((c) => area(c, { ...look, style: 'faded' })),
        rings.map((curve) => line(curve, { ...look, style: 'thin faded' })),
        outline,
        isAim ? dot(flat, { ...look, style: 'hollow', radius: 6 }) : nothing,
      ],
      above:
        isAim && frame.holds(flat)
          ? nearbyLabels(
              frame,
              [{ ...look, at: flat, text: `model’s ${centre.kind}` }],
              paths.flatMap(along),
            )
          : nothing,
      table,
    };
  },
});

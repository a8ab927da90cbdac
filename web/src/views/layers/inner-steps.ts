import type { Pixel } from '../../base/plot/frame';
import { along, nearbyLabels } from '../../base/plot/labels';
import { sum } from '../../base/plot/linear';
import { arrow, dot, line } from '../../base/plot/marks';
import { ofKind } from '../../scene/trace';
import { defineLayer } from '../parts/plane';
import { featuredEvents } from './featured';

const ARROW_PIXELS = 80;

/** Newton-CG's inner iterates on the model, and the direction of negative curvature that ends them. */
export const innerSteps = defineLayer({
  options: {},

  draw({ frame, at }, { scene }) {
    const events = featuredEvents(scene);
    const origin = ofKind(events, 'model')[0]?.x;
    if (!origin) return {};
    const steps = ofKind(events, 'inner-cg');
    const path = [origin, ...steps.map(({ point }) => point)].map((x) => at(x));
    const escapes = ofKind(events, 'negative-curvature').map(({ x, direction }): [Pixel, Pixel] => {
      const [from, to] = [at(x), at(sum(x, direction))];
      const share = ARROW_PIXELS / Math.hypot(to[0] - from[0], to[1] - from[1]);
      return [from, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
    });
    const [inside, down] = [{ colour: 'var(--ink)' }, { colour: 'var(--run-3)' }];
    const tags = [
      ...escapes.map(([, tip]) => ({ at: tip, text: 'negative curvature', ...down })),
      // An inner loop that runs its course ends on the model's minimum, which has a label of its own.
      ...(escapes.length > 0 ? steps.slice(0, 5) : []).map(({ inner, point }) => ({
        at: at(point),
        text: `inner step ${inner}`,
        ...inside,
      })),
    ];

    return {
      clipped: [
        line(path, inside),
        escapes.map((ends) => arrow(...ends, { ...down, style: 'bold' })),
        path.slice(1).map((corner) => dot(corner, { ...inside, radius: 3.5 })),
      ],
      above: nearbyLabels(
        frame,
        tags.filter((tag) => frame.holds(tag.at)),
        [path, ...escapes].flatMap((each) => along(each)),
      ),
      table: () => ({
        title: 'Inner steps',
        columns: ['step', '$‖r‖$', 'target'],
        rows: steps.map(({ inner, residualNorm, target }) => [inner, residualNorm, target]),
      }),
    };
  },
});

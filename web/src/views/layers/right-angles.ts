import type { Pixel } from '../../base/plot/frame';
import { difference, inner, scaled, sum } from '../../base/plot/linear';
import { line } from '../../base/plot/marks';
import { defineLayer } from '../parts/plane';

const SIDE = 10;

/** The little square in the corner at `at`, if the turn there is a right angle with room for one. */
function square(before: Pixel, at: Pixel, after: Pixel): Pixel[] | undefined {
  const legs = [difference(before, at), difference(after, at)];
  if (legs.some((leg) => Math.hypot(...leg) < 2 * SIDE)) return undefined;
  const [back = [], on = []] = legs.map((leg) => scaled(SIDE / Math.hypot(...leg), leg));
  if (!(Math.abs(inner(back, on)) < 1e-3 * SIDE ** 2)) return undefined;
  return [back, sum(back, on), on].map(([across = 0, down = 0]) => [at[0] + across, at[1] + down]);
}

/** Marks each corner of a path that is a right angle as drawn. */
export const rightAngles = defineLayer({
  options: {},

  draw: ({ at }, { scene }) => ({
    clipped: scene.runs.map(({ trace, completed, colour }) => {
      const corners = trace.iterates.slice(0, completed + 1).map(({ x }) => at(x));
      return corners.flatMap((corner, k) => {
        const [before, after] = [corners[k - 1], corners[k + 1]];
        const mark = before && after && square(before, corner, after);
        return mark ? [line(mark, { style: 'thin', colour })] : [];
      });
    }),
  }),
});

import * as v from 'valibot';
import { along, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { literal } from '../../base/text/markup';
import { variableName } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { defineLayer } from '../parts/plane';

const colour = 'var(--run-4)';
const stroke = { colour, style: 'dashed' };
const ring = { colour, style: 'ring', radius: 5.5 };

/** A path that was made elsewhere, such as by a student's code. It keeps level with the lead run. */
export const trail = defineLayer({
  options: {
    /** The start, and the point after each step. */
    points: v.array(v.array(finite)),
    label: v.optional(v.string(), 'Given path'),
    by: v.optional(v.picklist(['iteration', 'coordinate']), 'iteration'),
    /** Points to name, on this path or off it. */
    tags: v.optional(v.array(v.strictObject({ at: v.array(finite), text: v.string() })), []),
  },

  draw({ frame, at }, { scene, options }) {
    const { lead } = scene;
    const past = lead?.trace.events.slice(0, lead.position + 1) ?? [];
    const steps = options.by === 'iteration' ? lead?.completed : ofKind(past, 'coordinate').length;
    const all = options.points.map((x) => at(x));
    const reached = lead ? all.slice(0, (steps ?? 0) + 1) : all;
    const tags = options.tags.map(({ at: x, text }) => ({ at: at(x), text, colour }));
    const route = lead?.trace.iterates.map(({ x }) => at(x)) ?? [];
    const swatch = (look: object) =>
      line(
        [
          [0, 8],
          [26, 8],
        ],
        look,
      );

    return {
      clipped: [
        line(all.slice(reached.length - 1), { colour, style: 'dashed future' }),
        line(reached, stroke),
        reached.map((corner) => dot(corner, ring)),
      ],
      above: nearbyLabels(
        frame,
        tags.filter((tag) => frame.holds(tag.at)),
        [...along(all), ...along(route)],
      ),
      legend: [
        { swatch: [swatch(stroke), dot([13, 8], ring)], width: 26, text: literal(options.label) },
        ...(lead?.label
          ? [{ swatch: swatch({ colour: lead.colour }), width: 26, text: lead.label }]
          : []),
      ],
      table: () => ({
        title: literal(options.label),
        columns: ['step', ...(options.points[0] ?? []).map((_, i) => variableName(scene, i))],
        rows: options.points.map((x, k) => [k, ...x]),
        current: reached.length - 1,
      }),
    };
  },
});

import { nothing } from 'lit';
import * as v from 'valibot';
import { Frame, extent } from '../../base/plot/frame';
import { along, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { variableName } from '../../scene/scene';
import { ofKind, variablesAt } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';
import { section } from '../parts/section';

/** f along one axis, through the point that coordinate descent has reached. */
export const axis = defineView({
  options: {
    x: interval,
    y: v.optional(interval),
    /** The variable that moves. By default it is the one that was updated last. */
    index: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  },

  draw(panel) {
    const { scene, options } = panel;
    const { trace, position, colour } = leadRun(panel);
    const update = ofKind(trace.events.slice(0, position + 1), 'coordinate').at(-1);
    const index = options.index ?? update?.index ?? 0;
    if (index >= scene.facts.dimension)
      throw new Error(`The axis view needs an index below ${scene.facts.dimension}.`);
    const x = variablesAt(trace, position);
    const direction = x.map((_, i) => Number(i === index));
    const samples = section(scene, x.with(index, 0), direction, options.x);
    const name = variableName(scene, index);
    const frame = new Frame(panel, {
      x: { domain: options.x, label: name },
      y: {
        domain:
          options.y ??
          extent(
            samples.map(([, f]) => f),
            0.08,
          ),
      },
    });
    const place = (value = NaN) => {
      const request = { problem: scene.spec.problem, x: x.with(index, value), across: direction };
      const [f = NaN] = scene.client.engine.ask<number[]>('sample', { ...request, columns: 1 });
      return frame.at(value, f);
    };
    const curve = samples.map(([value, f]) => frame.at(value, f));
    const now = place(x[index]);
    const before = update?.index === index ? place(update.before) : undefined;
    const hasMoved = before && Math.abs(before[0] - now[0]) > 6 && frame.holds(before);

    return {
      title: `$f$ along ${name}, with the rest held`,
      picture: plot(frame, {
        description: `The graph of $f$ as ${name} alone changes`,
        clipped: [
          line(curve, { style: 'bold', colour: 'var(--curve)' }),
          hasMoved ? dot(before, { style: 'hollow', colour }) : nothing,
          dot(now, { style: 'current', radius: 5.5, colour }),
        ],
        above: hasMoved
          ? nearbyLabels(frame, [{ at: before, text: 'before', colour }], along(curve))
          : nothing,
      }),
      table: () => ({
        title: `Along ${name}`,
        columns: [name, '$f$'],
        rows: samples.filter((_, i) => i % 10 === 0),
      }),
    };
  },
});

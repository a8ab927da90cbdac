import { nothing } from 'lit';
import { along, nearbyLabels } from '../../base/plot/labels';
import { arrow, dot, dots, line } from '../../base/plot/marks';
import { ofKind } from '../../scene/trace';
import { defineLayer } from '../parts/plane';
import { thresholdBands } from './threshold-bands';

const [LOSS, MULTIPLIER, THRESHOLD] = ['var(--run-1)', 'var(--run-3)', 'var(--good)'];

/** ADMM's two copies of the weights, and the round that leads from one z to the next. */
export const splitting = defineLayer({
  options: {},

  draw(plane, { scene: { lead } }) {
    if (!lead) return {};
    const { trace, event, position } = lead;
    const fits = ofKind(trace.events.slice(0, position + 1), 'w-update');
    const events = trace.during(event.iteration, position);
    const [fit] = ofKind(events, 'w-update');
    const [shrunk] = ofKind(events, 'z-update');
    const before = trace.iterates[event.iteration - 1]?.x;
    const below = thresholdBands(plane, lead, 1 / Number(lead.spec.method.rho), THRESHOLD);
    if (!fit || !before) return { below };

    const stops = [
      { text: '$z - u$', to: fit.anchor, colour: MULTIPLIER, style: 'thin dashed' },
      { text: '$w$', to: fit.w, colour: LOSS, style: '' },
      ...(shrunk
        ? [
            { text: '$w + u$', to: shrunk.point, colour: MULTIPLIER, style: 'thin dashed' },
            { text: '$z$', to: shrunk.z, colour: THRESHOLD, style: '' },
          ]
        : []),
    ].map((stop) => ({ ...stop, at: plane.at(stop.to) }));
    const round = [plane.at(before), ...stops.map(({ at }) => at)];
    const trail = fits.map(({ w }) => plane.at(w));
    // The two copies are named first, so that they get the best places.
    const tags = stops
      .toSorted((a, b) => a.text.length - b.text.length)
      .filter(({ at }) => plane.frame.holds(at))
      .map(({ at, text, colour }) => ({ at, text, colour, style: 'strong' }));

    return {
      below,
      clipped: [
        line(trail, { style: 'future', colour: LOSS }),
        dots(trail, { style: 'faded', colour: LOSS }),
        stops.map(({ at, colour, style }, i) => [
          arrow(round[i] ?? at, at, { colour, style }),
          style ? dot(at, { style: 'hollow', colour, radius: 3 }) : nothing,
        ]),
        dot(plane.at(fit.w), { style: 'current', colour: LOSS, radius: 4.5 }),
      ],
      above: nearbyLabels(plane.frame, tags, along(round)),
      table: () => ({
        title: 'This round',
        columns: ['point', 'across', 'up'],
        rows: stops.map(({ text, to }) => [text, ...plane.axes.map((j) => to[j] ?? NaN)]),
      }),
    };
  },
});

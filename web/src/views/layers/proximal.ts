import { nothing } from 'lit';
import { along, nearbyLabels } from '../../base/plot/labels';
import { arrow, dot } from '../../base/plot/marks';
import { ofKind } from '../../scene/trace';
import { defineLayer } from '../parts/plane';
import { thresholdBands } from './threshold-bands';

const [MOMENTUM, GRADIENT, THRESHOLD] = ['var(--run-3)', 'var(--ink)', 'var(--good)'];

/** The moves that make up the lead run's step of ISTA or FISTA, head to tail. */
export const proximal = defineLayer({
  options: {},

  draw(plane, { scene: { lead } }) {
    if (!lead) return {};
    const events = lead.trace.during(lead.event.iteration, lead.position);
    const ahead = ofKind(events, 'look-ahead').at(-1);
    const steps = ofKind(events, 'gradient-step');
    const step = steps.at(-1);
    const shrunk = ofKind(events, 'soft-threshold')[steps.length - 1];
    const moves = [
      ahead && { text: 'momentum', colour: MOMENTUM, from: ahead.from, to: ahead.point },
      step && { text: 'gradient step', colour: GRADIENT, from: step.from, to: step.point },
      shrunk && { text: 'threshold', colour: THRESHOLD, from: shrunk.point, to: shrunk.after },
    ].flatMap((move) =>
      move ? { ...move, tail: plane.at(move.from), head: plane.at(move.to) } : [],
    );
    const tags = moves
      .filter(({ tail, head }) => Math.hypot(head[0] - tail[0], head[1] - tail[1]) > 14)
      .map(({ text, colour, tail, head }) => ({
        text,
        colour,
        // The threshold doubles back along the gradient step, so their middles lie side by side.
        at:
          colour === GRADIENT
            ? head
            : ([(tail[0] + head[0]) / 2, (tail[1] + head[1]) / 2] as const),
      }))
      .filter(({ at }) => plane.frame.holds(at));
    const route = lead.trace.iterates.slice(0, 30).map(({ x }) => plane.at(x));

    return {
      below: thresholdBands(plane, lead, Number(lead.spec.method.size), THRESHOLD),
      clipped: [
        moves.map(({ tail, head, colour }) => arrow(tail, head, { colour })),
        step
          ? dot(plane.at(step.point), { style: 'hollow', colour: GRADIENT, radius: 3 })
          : nothing,
      ],
      above: nearbyLabels(plane.frame, tags, [
        ...moves.flatMap(({ tail, head }) => along([tail, head])),
        ...along(route),
      ]),
      table: () => ({
        title: 'This step',
        columns: ['end of the move', 'across', 'up'],
        rows: moves.map(({ text, to }) => [text, ...plane.axes.map((j) => to[j] ?? NaN)]),
      }),
    };
  },
});

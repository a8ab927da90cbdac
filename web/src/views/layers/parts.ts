import { nothing } from 'lit';
import type { Pixel } from '../../base/plot/frame';
import { along, nearbyLabels } from '../../base/plot/labels';
import { difference, scaled, sum, type Vector } from '../../base/plot/linear';
import { arrow, dot, line } from '../../base/plot/marks';
import type { EventOf, KnownEvent } from '../../engine/types/events';
import type { Scene } from '../../scene/scene';
import { ofKind, type Trace } from '../../scene/trace';
import { defineLayer } from '../parts/plane';
import { featuredEvents } from './featured';

/** A step from x as the sum of a part kept from the last one and a part against the gradient. */
interface Parts {
  x: Vector;
  carried: Vector;
  push: Vector;
  /** Whether the gradient is measured after the carried part, and not at x. */
  looksAhead: boolean;
  names: [carried: string, push: string];
}

function partsOfVelocity({ x, carried, push, lookAhead }: EventOf<'velocity'>): Parts {
  const looksAhead = lookAhead !== undefined;
  return { x, carried, push, looksAhead, names: ['$βv$', `$-α∇f(${looksAhead ? 'y' : 'x'})$`] };
}

/** The direction of a conjugate method in one iteration, with its β and its step size. */
function conjugateStep(
  events: KnownEvent[],
): Pick<EventOf<'conjugate'>, 'x' | 'direction' | 'alpha' | 'beta'> | undefined {
  const [linear] = ofKind(events, 'conjugate');
  const ray = ofKind(events, 'direction').at(-1);
  const taken = ofKind(events, 'trial').findLast(({ accepted }) => accepted);
  if (linear || !ray || !taken) return linear;
  const bend = ofKind(events, 'beta', 'restart').at(-1);
  return { ...ray, alpha: taken.step, beta: bend?.kind === 'beta' ? bend.beta : 0 };
}

function partsAt(trace: Trace, iteration: number): Parts | undefined {
  const events = trace.during(iteration);
  const velocity = ofKind(events, 'velocity').at(-1);
  if (velocity) return partsOfVelocity(velocity);

  const step = conjugateStep(events);
  if (!step) return undefined;
  const { x, direction, alpha, beta } = step;
  const carried = scaled(alpha * beta, conjugateStep(trace.during(iteration - 1))?.direction ?? x);
  const push = difference(scaled(alpha, direction), carried);
  return { x, carried, push, looksAhead: false, names: ['$tβd_{old}$', '$-t∇f$'] };
}

/** The second step is the first that has two parts. */
function featuredParts(scene: Scene): Parts | undefined {
  const iteration = scene.lead?.position === 0 ? 1 : featuredEvents(scene, 2)[0]?.iteration;
  return scene.lead && iteration ? partsAt(scene.lead.trace, iteration) : undefined;
}

/** The current step of a momentum or conjugate method, built from its two parts. */
export const parts = defineLayer({
  options: {},

  draw({ frame, at }, { scene }) {
    const found = featuredParts(scene);
    if (!found) return {};
    const { x, carried, push, looksAhead, names } = found;
    const [from, coasted, pushed] = [at(x), at(sum(x, carried)), at(sum(x, push))];
    const end = at(sum(x, sum(carried, push)));
    const arrows: { ends: [Pixel, Pixel]; text: string; colour: string }[] = [
      { ends: [from, coasted], text: names[0], colour: 'var(--run-1)' },
      { ends: looksAhead ? [coasted, end] : [from, pushed], text: names[1], colour: 'var(--good)' },
    ];
    const tags = arrows
      .filter(({ ends: [a, b] }) => Math.hypot(b[0] - a[0], b[1] - a[1]) > 12)
      .map(({ ends: [a, b], text, colour }) => {
        const place: Pixel = [0.3 * a[0] + 0.7 * b[0], 0.3 * a[1] + 0.7 * b[1]];
        return { at: place, text, colour };
      });
    const path = scene.lead?.trace.iterates
      .slice(0, scene.lead.completed + 1)
      .map((each) => at(each.x));

    return {
      clipped: [
        looksAhead
          ? nothing
          : line([coasted, end, pushed], { style: 'thin dashed', colour: 'var(--muted)' }),
        arrows.map(({ ends, colour }) => arrow(...ends, { style: 'bold', colour })),
        looksAhead ? dot(coasted, { style: 'hollow', colour: 'var(--good)', radius: 3 }) : nothing,
      ],
      above: nearbyLabels(
        frame,
        tags.filter((tag) => frame.holds(tag.at)),
        [path ?? [], [coasted, end, pushed], ...arrows.map(({ ends }) => ends)].flatMap((each) =>
          along(each),
        ),
      ),
      table: () => ({
        title: 'The parts of the step',
        columns: ['part', ...x.map((_, i) => `$x_{${i + 1}}$`)],
        rows: [
          [names[0], ...carried],
          [names[1], ...push],
        ],
      }),
    };
  },
});

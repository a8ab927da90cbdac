import { nothing } from 'lit';
import { Frame } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { area, dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { num } from '../../base/text/numbers';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';
import { section } from '../parts/section';
import { isLassoUpdate, type LassoUpdate } from './columns';

function caseOf({ unpenalized, threshold, after }: LassoUpdate): string {
  const [wish, reach] = [`$c/a$ = ${num(unpenalized)}`, num(threshold)];
  if (after === 0) return `Here ${wish} lies within $λ/a$ = ${reach} of zero: the second case.`;
  return after > 0
    ? `Here ${wish} lies above $λ/a$ = ${reach}: the first case.`
    : `Here ${wish} lies below $-λ/a$ = −${reach}: the third case.`;
}

/** The soft threshold of the lead run's latest update, as a function of the unpenalized weight. */
export const threshold = defineView({
  options: { x: interval },

  draw(panel) {
    const { scene, options } = panel;
    const { trace, position, colour } = leadRun(panel);
    const update =
      ofKind(trace.events.slice(0, position + 1), 'coordinate').at(-1) ??
      ofKind(trace.events, 'coordinate')[0];
    if (update && !isLassoUpdate(update))
      throw new Error('The threshold view needs coordinate descent on the lasso.');
    const frame = new Frame(panel, {
      x: { domain: options.x, label: '$c/a$' },
      y: { domain: options.x },
    });
    const reach = update?.threshold ?? NaN;
    const problem = { formula: `sign(x) max(abs(x) - ${reach}, 0)` };
    const soft = update
      ? section({ ...scene, spec: { ...scene.spec, problem } }, [0], [1], options.x)
      : [];
    const curve = soft.map(([t, w]) => frame.at(t, w));
    const diagonal = options.x.map((t) => frame.at(t, t));
    const [low, high] = options.x;
    const strip = [
      frame.at(-reach, low),
      frame.at(reach, low),
      frame.at(reach, high),
      frame.at(-reach, high),
    ];

    return {
      title: 'The minimizer $soft(c/a, λ/a)$',
      picture: plot(frame, {
        description:
          'The soft threshold: zero across a strip, and parallel to the diagonal outside',
        clipped: [
          area(strip, { colour: 'var(--good)' }),
          line(diagonal, { style: 'thin dashed', colour: 'var(--muted)' }),
          line(curve, { style: 'bold', colour: 'var(--curve)' }),
          update
            ? dot(frame.at(update.unpenalized, update.after), {
                style: 'current',
                radius: 6,
                colour,
              })
            : nothing,
        ],
        above: nearbyLabels(
          frame,
          curveTag(frame, diagonal, { text: 'no penalty', colour: 'var(--muted)' }, 0.9),
          [...along(curve), ...along(diagonal)],
        ),
      }),
      remark: update && caseOf(update),
      table: () => ({
        title: 'The soft threshold',
        columns: ['$c/a$', '$λ/a$', '$w$'],
        rows: update ? [[update.unpenalized, update.threshold, update.after]] : [],
        current: -1,
      }),
    };
  },
});

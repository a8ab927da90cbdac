import { nothing } from 'lit';
import * as v from 'valibot';
import { handle, tidy } from '../../base/plot/handle';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { finite } from '../../base/schema';
import { num } from '../../base/text/numbers';
import { defineView } from '../framework/view';
import { section } from '../parts/section';
import { acceptableOf, drawAcceptable, frameOf } from './slice';

/** φ(t) from the start, with a step to drag along it. */
export const probe = defineView({
  options: {
    direction: v.array(finite),
    step: finite,
    reach: v.pipe(finite, v.gtValue(0)),
    /** The slope of Armijo's line, and the steepest slope that a step may end on. */
    armijo: finite,
    slopeBound: v.optional(finite),
    /** Whether the acceptable steps are marked. */
    judged: v.optional(v.boolean(), false),
  },

  draw(panel) {
    const { scene, handles, setOption } = panel;
    const { direction, step, reach, armijo, slopeBound, judged } = panel.options;
    const start = scene.spec.start ?? Array<number>(direction.length).fill(0);
    const sample = (from: number, of: 'values' | 'slopes') =>
      section(scene, start, direction, [from, from + reach], of);
    const [values, slopes] = [sample(0, 'values'), sample(0, 'slopes')];
    const [f0 = NaN, slope0 = NaN, f = NaN, slope = NaN] = [
      values,
      slopes,
      sample(step, 'values'),
      sample(step, 'slopes'),
    ].map(([first]) => first?.[1]);

    const bound = (t: number): number => f0 + armijo * t;
    const acceptable = judged ? acceptableOf(values, slopes, bound, slopeBound) : [];
    const shape = { reach, values, bound, acceptable };
    const frame = frameOf(panel, shape, f0);
    const phi = values.map(([t, height]) => frame.at(t, height));
    const limit = values.map(([t]) => frame.at(t, bound(t)));
    const touching = [-0.09, 0.09].map((share) =>
      frame.at(step + share * reach, f + share * reach * slope),
    );
    const at = frame.at(step, Number.isNaN(f) ? frame.yDomain[1] : f);
    const set = ([to = 0]: number[]): void => setOption('step', to);
    const colour = 'var(--guess)';
    const tags = [
      ...curveTag(frame, limit, { text: 'Armijo line', colour: 'var(--good)' }, 0.45),
      ...curveTag(frame, phi, { text: '$φ(t)$', colour: 'var(--curve)' }, 0.9),
    ];

    return {
      title: `At $t$ = ${num(step)}: $φ$ = ${num(f, 4)}, $φ′$ = ${num(slope)}`,
      picture: plot(frame, {
        description: 'The function along the search direction, with a step to choose',
        clipped: [
          judged ? drawAcceptable(frame, shape) : nothing,
          line(limit, { colour: 'var(--good)' }),
          line(phi, { style: 'bold', colour: 'var(--curve)' }),
          line([[at[0], frame.bottom], at], { style: 'thin dotted', colour }),
          line(touching, { colour }),
        ],
        above: [
          dot(frame.at(0, f0), { colour: 'var(--accent)' }),
          nearbyLabels(frame, tags, [phi, limit].flatMap(along)),
          handle(handles, frame, { label: 'Step $t$', value: [step], at, axis: 'x', set, colour }),
        ],
        onPoint: (t) => set([tidy(frame.x, t)]),
      }),
      table: () => ({
        title: 'Along the direction',
        columns: ['$t$', '$φ(t)$', '$φ′(t)$', 'Armijo line'],
        rows: [
          [0, f0, slope0, f0],
          [step, f, slope, bound(step)],
        ],
        current: 1,
      }),
    };
  },
});

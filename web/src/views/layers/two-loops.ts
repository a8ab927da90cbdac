import { along, nearbyLabels, type Tag } from '../../base/plot/labels';
import { arrow, dots, line } from '../../base/plot/marks';
import { point } from '../../base/text/numbers';
import { ofKind } from '../../scene/trace';
import { MODEL_COLOUR } from '../parts/models';
import { defineLayer } from '../parts/plane';

/** The steps that L-BFGS remembers, and its direction as each pair in turn reshapes it. */
export const twoLoops = defineLayer({
  options: {},

  draw({ frame, at }, { scene: { lead } }) {
    if (!lead) return {};
    const { trace, event, position } = lead;
    const past = trace.during(event.iteration, position);
    const attempt = trace
      .during(event.iteration)
      .slice(past.findLastIndex(({ kind }) => kind === 'restart') + 1);
    const all = ofKind(attempt, 'first-loop', 'scaling', 'second-loop');
    const count = all.findIndex(({ kind }) => kind === 'scaling');
    const x = trace.iterates[event.iteration - 1]?.x;
    if (count < 0 || !x) return {};

    const shifted = (from: number[], by: number[], scale = 1) =>
      at(from.map((value, i) => value + scale * (by[i] ?? 0)));
    const earlier = ofKind(trace.events.slice(0, trace.positionOf(event.iteration - 1)), 'update');
    const kept = earlier.slice(earlier.length - count).map(({ iteration, s }) => {
      const from = trace.iterates[iteration - 1]?.x ?? [];
      return { ends: [at(from), shifted(from, s)], middle: shifted(from, s, 0.5) };
    });

    // Until it is scaled, the direction has the units of a gradient, so it is drawn times γ.
    const gamma = ofKind(all, 'scaling')[0]?.gamma ?? NaN;
    const stages = all.filter((stage) => past.includes(stage));
    const gradient = ofKind(attempt, 'model')[0]?.gradient;
    const downhill = gradient ? [shifted(x, gradient, -gamma)] : [];
    const tips = [
      ...downhill,
      ...stages.map(({ kind, direction }) =>
        shifted(x, direction, kind === 'first-loop' ? gamma : 1),
      ),
    ];
    const look = { colour: MODEL_COLOUR };
    const inUse = (i: number): boolean => 'pair' in event && event.pair === i;
    const tags: Tag[] = [
      ...tips.slice(-1).map((tip) => ({ ...look, at: tip, text: '$d$' })),
      ...downhill.map((tip) => ({ at: tip, text: '$-γ∇f$', colour: 'var(--muted)' })),
      ...kept.flatMap(({ middle }, i) =>
        count <= 4 || inUse(i) ? { at: middle, text: `$s_{${i + 1}}$`, colour: 'var(--good)' } : [],
      ),
    ];

    return {
      clipped: [
        kept.map(({ ends }, i) =>
          line(ends, { style: inUse(i) ? 'heavy' : 'bold', colour: 'var(--good)' }),
        ),
        downhill.map((tip) => arrow(at(x), tip, { style: 'thin faded', colour: 'var(--ink)' })),
        line(tips, { ...look, style: 'thin dashed' }),
        dots(tips, look),
        tips.slice(-1).map((tip) => arrow(at(x), tip, { ...look, style: 'bold' })),
      ],
      above: nearbyLabels(
        frame,
        tags.filter((tag) => frame.holds(tag.at)),
        [...kept.flatMap(({ ends }) => along(ends)), ...along([at(x), ...tips, at(x)])],
      ),
      table: () => ({
        title: 'The two loops',
        columns: ['stage', 'pair', '$d$'],
        rows: stages.map((stage) => [
          stage.kind.replace('-', ' '),
          'pair' in stage ? stage.pair + 1 : '',
          point(stage.direction, 6),
        ]),
      }),
    };
  },
});

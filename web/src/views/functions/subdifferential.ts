import { nothing } from 'lit';
import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { Frame, extent } from '../../base/plot/frame';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { variableName, type Scene } from '../../scene/scene';
import { variablesAt } from '../../scene/trace';
import { defineView } from '../framework/view';
import { setOfSlopes, sidesAt, slopesOver, type Sides } from '../parts/kinks';

/** The line of the figure's `support` layer, if it has one. */
function supportIn({ declaration }: Scene): { at: number; slope: number } | undefined {
  return declaration.views
    .flatMap((view) => (valueAt(view, 'layers') as unknown[] | undefined) ?? [])
    .find((layer) => valueAt(layer, 'layer') === 'support') as ReturnType<typeof supportIn>;
}

/** ∂f against x: the graph of the slope, with each jump filled in. */
export const subdifferential = defineView({
  options: { x: interval, y: v.optional(interval) },

  draw(panel) {
    const { scene, options } = panel;
    if (scene.facts.dimension !== 1)
      throw new Error('The subdifferential view needs a function of one variable.');
    const { slopes, kinks } = slopesOver(panel, options.x);
    const name = variableName(scene, 0);
    const frame = new Frame(panel, {
      x: { domain: options.x, label: name },
      y: { domain: options.y ?? extent([0, ...slopes.map(([, slope]) => slope)], 0.2) },
    });
    const ends = ({ x, left, right }: Sides) => [frame.at(x, left), frame.at(x, right)];
    const staircase = [
      ...slopes
        .filter(([x]) => kinks.every((kink) => Math.abs(frame.x(kink.x) - frame.x(x)) > 0.1))
        .map(([x, slope]) => frame.at(x, slope)),
      ...kinks.flatMap(ends),
    ].sort((a, b) => a[0] - b[0]);

    const { lead } = scene;
    const tilted = supportIn(scene);
    const x = tilted?.at ?? (lead && variablesAt(lead.trace, lead.position)[0]);
    const here = x === undefined ? undefined : sidesAt(scene, x);
    // A run is marked at its subgradient nearest to zero, which is zero itself at a minimizer.
    const g = tilted?.slope ?? (here && Math.max(here.left, Math.min(here.right, 0)));

    return {
      title: 'The subdifferential $∂f$',
      picture: plot(frame, {
        description: 'The slope of $f$, with an upright segment at each kink',
        clipped: [
          line([frame.at(options.x[0], 0), frame.at(options.x[1], 0)], {
            style: 'thin dashed',
            colour: 'var(--muted)',
          }),
          line(staircase, { style: 'bold', colour: 'var(--curve)' }),
          kinks.map((kink) => line(ends(kink), { style: 'heavy', colour: 'var(--good)' })),
          here && g !== undefined
            ? dot(frame.at(here.x, g), {
                style: 'current',
                radius: 6,
                colour: tilted ? 'var(--ink)' : lead?.colour,
              })
            : nothing,
        ],
      }),
      remark: here && !tilted ? `The subdifferential there is ${setOfSlopes(here)}.` : undefined,
      table: () => [
        {
          title: 'Kinks',
          columns: [name, 'slope from the left', 'slope from the right'],
          rows: kinks.map(({ x, left, right }) => [x, left, right]),
          current: -1,
        },
        { title: 'Slopes', columns: [name, '$f′$'], rows: slopes.filter((_, i) => i % 10 === 5) },
      ],
    };
  },
});

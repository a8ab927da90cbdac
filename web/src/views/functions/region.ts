import { nothing, svg } from 'lit';
import * as v from 'valibot';
import { Frame } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { along, nearbyLabels } from '../../base/plot/labels';
import { line, shifted, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval, pair, type OptionsOf } from '../../base/schema';
import type { Problem } from '../../engine/types/api';
import { defineView, type Panel } from '../framework/view';
import { patchOver, patchTransform } from '../parts/bands';
import { section } from '../parts/section';

const options = {
  /** The region is where this is at most 0. By default it is the spec's problem. */
  formula: v.optional(v.string()),
  /** Markup, to tell one region's handles and numbers from another's. */
  name: v.optional(v.string(), '$C$'),
  x: interval,
  y: interval,
  from: pair,
  to: pair,
};

function drawRegion(panel: Panel<OptionsOf<typeof options>>, frame: Frame, problem: Problem): Mark {
  const request = { ...patchOver(frame, 1.5), problem, through: [0, 0], levels: [0] };
  const bands = panel.cache.latest('region', JSON.stringify(request), (signal) =>
    panel.scene.client.run('contours', { ...request, axes: [0, 1] }, { signal }),
  );
  if (!bands) return nothing;
  return svg`<path class="band" .style=${'--depth: 65%; stroke: var(--curve); stroke-width: 1.3'}
    transform=${patchTransform(frame, bands.patch)} d=${bands.regions[0] ?? ''} />`;
}

function verdict(name: string, inside: boolean[]): string {
  if (!inside[0] || !inside.at(-1))
    return `An end is outside ${name}, so this segment tests nothing.`;
  return inside.every(Boolean)
    ? `This segment stays inside ${name}.`
    : `Both ends are in ${name} but the segment leaves it, so ${name} is not convex.`;
}

/** A set in the plane, and a segment to test its convexity with. */
export const region = defineView({
  options,

  draw(panel) {
    const { scene, options, handles, setOption } = panel;
    const { formula, name, from, to } = options;
    const problem = formula === undefined ? scene.spec.problem : { formula };
    const frame = new Frame(panel, {
      x: { domain: options.x, ticks: [] },
      y: { domain: options.y, ticks: [] },
      equal: true,
      margins: { left: 10, bottom: 10 },
    });

    const direction = [to[0] - from[0], to[1] - from[1]] as const;
    const samples = section(
      { ...scene, spec: { ...scene.spec, problem } },
      from,
      direction,
      [0, 1],
    );
    const points = samples.map(([t]): [number, number] => [
      from[0] + t * direction[0],
      from[1] + t * direction[1],
    ]);
    const inside = samples.map(([, f]) => f <= 0);
    const pixels = points.map(([x, y]) => frame.at(x, y));
    const ends = [
      { option: 'from', text: '$x$', value: from },
      { option: 'to', text: '$y$', value: to },
    ];

    return {
      title: `The set ${name}`,
      picture: plot(frame, {
        description: `The set ${name}, and a segment between two points`,
        grid: false,
        clipped: [
          drawRegion(panel, frame, problem),
          line(pixels, { style: 'bold', colour: 'var(--ink)' }),
          line(
            pixels.map((at, i) => (inside[i] ? [NaN, NaN] : at)),
            { style: 'heavy', colour: 'var(--bad)' },
          ),
        ],
        above: [
          ends.map(({ option, text, value }) =>
            handle(handles, frame, {
              label: `${text} in ${name}`,
              value,
              set: (moved) => setOption(option, moved),
            }),
          ),
          nearbyLabels(
            frame,
            ends.map(({ text, value }) => ({ text, at: shifted(frame.at(...value), 0, -8) })),
            along(pixels),
          ),
        ],
      }),
      remark: verdict(name, inside),
      table: () => ({
        title: `Along the segment in ${name}`,
        columns: ['$θ$', 'across', 'up', 'inside'],
        rows: samples
          .map(([t], i) => [t, ...(points[i] ?? []), inside[i] ? 'yes' : 'no'])
          .filter((_, i) => i % 10 === 0),
        current: -1,
      }),
    };
  },
});

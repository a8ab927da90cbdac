import { nothing, svg } from 'lit';
import type { Interval, Pixel } from '../../../base/plot/frame';
import { nearbyLabels } from '../../../base/plot/labels';
import { dot, type Mark } from '../../../base/plot/marks';
import { counted } from '../../../base/text/numbers';
import type { BasinMap } from '../../../engine/jobs/basins';
import type { Spec } from '../../../engine/types/api';
import type { LegendEntry } from '../../framework/legend';
import type { Panel, Table } from '../../framework/view';
import { defineLayer, type Plane } from '../../parts/plane';
import { titled } from '../../parts/tables';
import { opacityAt, paceOf, paintMap, paintSwatch } from './paint';
import { regionsOf, type Region } from './regions';

function mapOf(
  { frame, axes }: Plane,
  { scene, cache, density = 2 }: Panel,
  spec: Spec,
): BasinMap | undefined {
  const request = {
    through: Array.from({ length: scene.facts.dimension }, (_, i) =>
      axes.includes(i) ? 0 : (spec.start?.[i] ?? 0),
    ),
    axes: [...axes] as [number, number],
    x: frame.xDomain,
    y: frame.yDomain,
    // The finest map has two pixels to each of these.
    columns: Math.round(((frame.right - frame.left) * density) / 2),
    rows: Math.round(((frame.bottom - frame.top) * density) / 2),
  };
  const key = scene.problemKey + JSON.stringify([request, { ...spec, problem: 0, start: 0 }]);
  return cache.latest<BasinMap>('basins map', key, (signal, onPart) =>
    scene.client.run('basins', { ...request, spec }, { signal, onPart }),
  );
}

function paceEntry([quick, slow]: Interval): LegendEntry {
  const shares = quick === slow ? [0] : [0, 0.25, 0.5, 0.75, 1];
  return {
    swatch: shares.map(
      (share, i) =>
        svg`<rect x=${9 * i} width="9" height="16" .style=${'fill: var(--muted)'} fill-opacity=${opacityAt(share)} />`,
    ),
    width: 9 * shares.length,
    text: `${quick === slow ? '' : `${quick} to `}${counted(slow, 'iteration')}`,
  };
}

function regionEntry(region: Region): LegendEntry {
  return {
    swatch: svg`<foreignObject width="16" height="16">${paintSwatch(region)}</foreignObject>`,
    text: region.letter ? `**${region.letter}** ${region.name}` : region.name,
  };
}

/** All that stays the same for as long as the map does. */
function rendered(map: BasinMap) {
  const regions = regionsOf(map);
  const pace = paceOf(map);
  const named = regions.filter(({ letter, outcome }) => letter || !outcome.x);
  const unnamed = regions.length - named.length;
  const legend = [
    ...named.map(regionEntry),
    ...(unnamed > 0 ? [{ swatch: nothing, width: 0, text: `and ${unnamed} more` }] : []),
    ...(pace ? [paceEntry(pace)] : []),
  ];
  return { regions, legend, image: paintMap(map, regions, pace) };
}

function endMark(at: Pixel, { outcome }: Region): Mark {
  const style = outcome.point === 'minimum' ? 'current' : 'hollow';
  return dot(at, { style, colour: 'var(--ink)', radius: 3.5 });
}

function tableOf(regions: Region[], title: string): Table {
  return {
    title,
    columns: ['', 'ending', '$f$', '% of the map', 'mean iterations'],
    rows: regions.map(({ letter, name, outcome, share, iterations }) => [
      letter,
      name,
      outcome.f ?? '',
      Math.round(1000 * share) / 10,
      Math.round(10 * iterations) / 10,
    ]),
  };
}

/** Where the lead run's method ends up from each start in the window, and how long it takes. */
export const basins = defineLayer({
  options: {},

  draw(plane, panel) {
    const { lead } = panel.scene;
    if (!lead) throw new Error('The basins layer needs a spec with a method.');
    const map = mapOf(plane, panel, lead.spec);
    if (!map) return {};
    const { regions, legend, image } = panel.cache.keep('basins picture', [map], () =>
      rendered(map),
    );

    // Like the bands, a map stays where it was made while the next one is computed.
    const { frame } = plane;
    const { x, y } = map.request;
    const [[left, top], [right, bottom]] = [frame.at(x[0], y[1]), frame.at(x[1], y[0])];
    const ends = regions
      .filter(({ letter }) => letter)
      .map((region) => ({ region, at: plane.at(region.outcome.x ?? []) }))
      .filter(({ at }) => frame.holds(at));
    const look = { style: 'strong', colour: 'var(--ink)' };

    return {
      title: titled('Where each start ends up', lead),
      below: [
        svg`<foreignObject class="basins" x=${left} y=${top} width=${right - left} height=${bottom - top}>${image}</foreignObject>`,
        ends.map(({ at, region }) => endMark(at, region)),
      ],
      above: nearbyLabels(
        frame,
        ends.map(({ at, region }) => ({ at, text: region.letter, ...look })),
        ends.map(({ at }) => at),
      ),
      legend,
      table: () => tableOf(regions, titled('Basins', lead)),
    };
  },
});

import { html, nothing, svg } from 'lit';
import { ref } from 'lit/directives/ref.js';
import * as v from 'valibot';
import { themeColour } from '../../../base/plot/colours';
import { dot, dots, line, star, type Mark } from '../../../base/plot/marks';
import { finite, type OptionsOf } from '../../../base/schema';
import { num } from '../../../base/text/numbers';
import type { HeightMap } from '../../../engine/jobs/height-map';
import { downsampledIterates } from '../../../scene/downsample';
import type { ShownRun } from '../../../scene/scene';
import { defineView, type Panel, type Table } from '../../framework/view';
import { iterateTable } from '../../parts/tables';
import { checkAxes, heldPoint, planeAxis, planeOptions } from '../../parts/window';
import { drawBox } from './box';
import { Camera } from './camera';
import { ELEVATIONS, allowed, orbitListeners, type Angles, type OrbitDrag } from './orbit';
import styles from './surface.css';
import { Terrain, type Place } from './terrain';

const options = {
  ...planeOptions,
  azimuth: v.optional(finite, 20),
  elevation: v.optional(v.pipe(finite, v.minValue(ELEVATIONS[0]), v.maxValue(ELEVATIONS[1])), 48),
};

type SurfacePanel = Panel<OptionsOf<typeof options>>;

function heightMapOf(panel: SurfacePanel): HeightMap | undefined {
  const { scene, options, cache } = panel;
  const [x, y] = [planeAxis(panel, 0).domain, planeAxis(panel, 1).domain];
  const patch = {
    through: heldPoint(panel),
    axes: options.axes,
    x: x as [number, number],
    y: y as [number, number],
  };
  return cache.latest('heightMap', scene.problemKey + JSON.stringify(patch), (signal) =>
    scene.client.run('heightMap', { ...patch, problem: scene.spec.problem }, { signal }),
  );
}

function paint(canvas: HTMLCanvasElement, { raster }: Terrain): void {
  const colour = (name: string) =>
    themeColour(canvas.parentElement ?? canvas, `var(--surface-${name})`);
  const palette = {
    low: colour('low'),
    high: colour('high'),
    edge: colour('edge'),
    shadow: colour('shadow'),
  };
  Object.assign(canvas, { width: raster.width, height: raster.height });
  canvas.getContext('2d')?.putImageData(raster.paint(palette), 0, 0);
}

/** What the surface hides of a path is dotted. */
function drawPath(
  terrain: Terrain,
  path: Place[],
  { completed, colour, dashes, backdrop }: ShownRun,
): Mark {
  const past = path.slice(0, completed + 1);
  const { seen, hidden } = terrain.draped(past);
  if (backdrop) return line(seen, { style: 'dashed', colour: 'var(--ink)' });
  const spots = past.map((place) => terrain.spotAt(place));
  const mark = (spot = spots.at(-1), style = 'current'): Mark =>
    spot
      ? dot(terrain.camera.at(spot), {
          style: terrain.raster.shows(spot) ? style : 'faded',
          radius: 4.5,
        })
      : nothing;
  return svg`<g class="run-path" .style="color: ${colour}">
    ${line(terrain.draped(path.slice(completed)).seen, { style: 'future' })}
    ${line(hidden, { style: 'dotted faded' })}${line(seen, { style: 'casing faded' })}${line(seen, { dashes })}
    ${dots(terrain.strokes(spots).seen)}${mark(spots[0], 'hollow')}${mark()}
  </g>`;
}

function drawRuns(terrain: Terrain, { scene, options: { axes } }: SurfacePanel): Mark[] {
  const placeOf = (x: ArrayLike<number>): Place => terrain.placeOf(x[axes[0]], x[axes[1]]);
  const best = terrain.spotAt(placeOf(scene.facts.minimizer ?? []));
  const leadLast = scene.runs.toSorted(
    (a, b) => Number(a === scene.lead) - Number(b === scene.lead),
  );
  return [
    terrain.raster.shows(best) ? star(terrain.camera.at(best)) : nothing,
    ...leadLast.map((run) => {
      const { items, reached } = downsampledIterates(run);
      const places = items.map(({ x }) => placeOf(x));
      return drawPath(terrain, places, { ...run, completed: reached - 1 });
    }),
  ];
}

function titleOf(heightMap: HeightMap | undefined): string {
  if (Number.isNaN(heightMap?.range[0])) return '$f$ is undefined all over this window';
  return `The surface of $f$${heightMap?.log ? ', with height on a log scale' : ''}`;
}

function rangeTable({ x, y, range }: HeightMap, names: string[]): Table {
  return {
    title: 'The extent of the surface',
    columns: ['', 'from', 'to'],
    rows: [x, y, range].map((ends, k) => [names[k] ?? '$f$', ...ends]),
  };
}

/** f over two variables as a shaded surface, with each run's path on it. */
export const surface = defineView({
  outlineSuffices: true,
  options,
  styles,

  draw(panel) {
    const { scene, width, height, cache, handles, setOption } = panel;
    const { azimuth, elevation } = panel.options;
    checkAxes(panel, 'surface');
    const names: [string, string] = [planeAxis(panel, 0).label, planeAxis(panel, 1).label];
    const heightMap = heightMapOf(panel);
    const hold = cache.keep<OrbitDrag>('hold', [], () => ({}));
    const density = hold.from ? 1 : (panel.density ?? 2);
    const terrain = cache.keep(
      'terrain',
      [heightMap, width, height, azimuth, elevation, density],
      () =>
        heightMap && new Terrain(heightMap, new Camera(width, height, azimuth, elevation), density),
    );

    const turn = (to: Angles): void => {
      for (const [name, degrees] of Object.entries(allowed(to))) setOption(name, degrees);
    };
    handles.push({
      label: 'Azimuth and elevation',
      value: [azimuth, elevation],
      set: ([azimuth = 0, elevation = 0]) => turn({ azimuth, elevation }),
    });
    const { press, move, release, key } = orbitListeners({ azimuth, elevation }, hold, turn);

    // Lit calls a ref again only when it is a new function, so stepping a run paints nothing.
    const painter = cache.keep('painter', [terrain], () => (canvas?: EventTarget | null) => {
      if (canvas && terrain) queueMicrotask(() => paint(canvas as HTMLCanvasElement, terrain));
    });
    const box = cache.keep('box', [terrain, ...names], () => terrain && drawBox(terrain, names));

    return {
      title: titleOf(heightMap),
      picture: html`<div
        class="surface-mesh"
        tabindex="0"
        role="slider"
        aria-label="Turn the surface"
        aria-valuemin="-180"
        aria-valuemax="180"
        aria-valuenow=${azimuth}
        aria-valuetext="azimuth ${num(azimuth)}°, elevation ${num(elevation)}°"
        @pointerdown=${press}
        @pointermove=${move}
        @lostpointercapture=${release}
        @keydown=${key}
      >
        <canvas ${ref(painter)} @transitionend=${({ target }: Event) => painter(target)}></canvas>
        <svg class="plot" width=${width} height=${height} viewBox="0 0 ${width} ${height}" aria-hidden="true">
          ${box}${terrain && drawRuns(terrain, panel)}
        </svg>
      </div>`,
      table: () => [
        ...scene.runs.map((run) => iterateTable(scene, run)),
        ...(heightMap ? [rangeTable(heightMap, names)] : []),
      ],
    };
  },
});

import type { Pixel } from '../../../base/plot/frame';
import type { HeightMap } from '../../../engine/jobs/height-map';
import type { Camera, Spot } from './camera';
import { Raster } from './raster';

/** A place on the floor of the unit cube. */
export type Place = readonly [number, number];

/** A line on the screen, split by what hides it. Both parts are broken by undefined points. */
export interface Strokes {
  seen: Pixel[];
  hidden: Pixel[];
}

const GAP: Pixel = [NaN, NaN];
/** A run of very many long steps is followed less closely. */
const MOST_SPOTS = 20_000;

/** The part of a segment that is in the unit square, as shares of its length. */
function inSquare(from: Place, to: Place): [number, number] {
  let [enter, leave] = [0, 1];
  for (const k of [0, 1] as const) {
    const crossings = [-1e-9, 1 + 1e-9].map((edge) => (edge - from[k]) / (to[k] - from[k]));
    enter = Math.max(enter, Math.min(...crossings));
    leave = Math.min(leave, Math.max(...crossings));
  }
  return [enter, leave];
}

/** A height map as a camera sees it, and where things that lie on it fall on the screen. */
export class Terrain {
  readonly raster: Raster;

  constructor(
    readonly heightMap: HeightMap,
    readonly camera: Camera,
    density: number,
  ) {
    this.raster = new Raster(heightMap, camera, density);
  }

  placeOf(across = NaN, up = NaN): Place {
    const { x, y } = this.heightMap;
    return [(across - x[0]) / (x[1] - x[0]), (up - y[0]) / (y[1] - y[0])];
  }

  /** On the mesh, so that a mark neither floats nor sinks. Its height is NaN off the surface. */
  spotAt([across, up]: Place): Spot {
    const { size, heights } = this.heightMap;
    if (!(Math.max(Math.abs(across - 0.5), Math.abs(up - 0.5)) < 0.5 + 1e-6))
      return [across, up, NaN];
    const cell = (share: number) => Math.max(0, Math.min(size - 2, Math.floor(share * (size - 1))));
    const [column, row] = [cell(across), cell(up)];
    const [s, t] = [across * (size - 1) - column, up * (size - 1) - row];
    const inRow = (node: number): number =>
      (1 - s) * (heights[node] ?? NaN) + s * (heights[node + 1] ?? NaN);
    const first = row * size + column;
    return [across, up, (1 - t) * inRow(first) + t * inRow(first + size)];
  }

  /** The line over the surface that lies above a path on the floor. */
  draped(path: readonly Place[]): Strokes {
    const spots: Spot[] = [];
    const mostSteps = Math.ceil(MOST_SPOTS / path.length);
    let [from] = path;
    path.forEach((to, i) => {
      const start = from ?? to;
      const cells = this.heightMap.size * Math.hypot(to[0] - start[0], to[1] - start[1]);
      if (cells < 0.25 && i < path.length - 1) return;
      from = to;
      const [enter, leave] = inSquare(start, to);
      const steps = Math.max(1, Math.min(mostSteps, Math.ceil(cells * (leave - enter))));
      for (let k = 0; k <= steps && enter <= leave; k++) {
        const share = enter + ((leave - enter) * k) / steps;
        spots.push(
          this.spotAt([
            start[0] + share * (to[0] - start[0]),
            start[1] + share * (to[1] - start[1]),
          ]),
        );
      }
      if (!(leave === 1)) spots.push([NaN, NaN, NaN]);
    });
    return this.strokes(spots);
  }

  strokes(spots: readonly Spot[]): Strokes {
    const pixels = spots.map((spot) => this.camera.at(spot));
    const shown = spots.map((spot) => this.raster.shows(spot));
    const isHidden = (i: number): boolean => shown[i] === false;
    return {
      seen: pixels.map((at, i) => (shown[i] ? at : GAP)),
      hidden: pixels.map((at, i) => (isHidden(i - 1) || isHidden(i) || isHidden(i + 1) ? at : GAP)),
    };
  }
}

import type { Engine } from '../wasm/engine';
import { levelsOf, samplePatch, type Patch } from './contours';

/** f on a square mesh, with every height between 0 and 1. */
export interface HeightMap {
  /** The window, from the first node to the last. */
  x: [number, number];
  y: [number, number];
  /** The number of nodes along a side. */
  size: number;
  /** Row after row, and NaN where f is not finite. */
  heights: Float32Array;
  /** The heights of the contours, rising. */
  levels: number[];
  /** The least and greatest f on the mesh. */
  range: [number, number];
  /** Given if the height follows asinh((f − centre) / unit): linear near the centre, then a logarithm. */
  log?: { centre: number; unit: number };
}

const SIZE = 181;
/** A wall is tall if it stands this many times as high as the middling ground. */
const TALL = 5;

function logScaleFor(sorted: Float64Array): HeightMap['log'] {
  const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;
  const [least, middle, most] = [at(0), at(0.5), at(1)];
  const spread = at(0.75) - at(0.25);
  const hasPoles = Math.min(most - middle, middle - least) > 4 * TALL * spread;
  if (hasPoles && spread > 1e-4 * (most - least)) return { centre: middle, unit: spread };
  if (most - least <= TALL * (middle - least)) return undefined;
  // A finer unit would make a valley's floor a slit too thin for the mesh.
  const unit = at(0.15) - least;
  return unit > 0 ? { centre: least, unit } : undefined;
}

/** The height, from 0 to 1, at which a value of f is drawn. */
export function heightScale({
  range,
  log,
}: Pick<HeightMap, 'range' | 'log'>): (f: number) => number {
  const bent = (f: number): number => (log ? Math.asinh((f - log.centre) / log.unit) : f);
  const [low, high] = [bent(range[0]), bent(range[1])];
  return (f) => (Number.isFinite(f) ? (bent(f) - low) / (high - low || 1) : NaN);
}

/** Where f shoots up at the edge of a hole, chance sets each last node's height, and leaves a comb. */
function evenOutRims(heights: Float32Array): void {
  const around = (node: number): number[] =>
    [-1, 0, 1]
      .filter((step) => (node % SIZE) + step >= 0 && (node % SIZE) + step < SIZE)
      .flatMap((step) => [node + step - SIZE, node + step, node + step + SIZE]);
  const isHole = (node: number): boolean => Number.isNaN(heights[node]);
  const holes = [...heights.keys()].filter(isHole);
  const rim = new Set(holes.flatMap(around).filter((node) => node in heights && !isHole(node)));
  for (let pass = 0; pass < 4; pass++) {
    for (const node of rim) {
      const near = around(node).filter((other) => rim.has(other));
      heights[node] = near.reduce((sum, other) => sum + (heights[other] ?? 0), 0) / near.length;
    }
  }
}

export function* heightMap(
  engine: Engine,
  request: Omit<Patch, 'columns' | 'rows'>,
): Generator<undefined, HeightMap> {
  // A patch is sampled at the centres of its cells.
  const overhung = ([low, high]: [number, number]): [number, number] => {
    const half = (high - low) / (SIZE - 1) / 2;
    return [low - half, high + half];
  };
  const { x, y } = request;
  const patch = { ...request, x: overhung(x), y: overhung(y), columns: SIZE, rows: SIZE };
  const values = yield* samplePatch(engine, patch);
  const sorted = values.filter(Number.isFinite).sort();
  const range: [number, number] = [sorted[0] ?? NaN, sorted.at(-1) ?? NaN];
  const log = logScaleFor(sorted);
  const heightOf = heightScale({ range, log });
  const heights = Float32Array.from(values, heightOf);
  evenOutRims(heights);
  return {
    x,
    y,
    size: SIZE,
    heights,
    levels: levelsOf(values).map(heightOf).reverse(),
    range,
    log,
  };
}

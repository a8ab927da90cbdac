import { contours as marchingSquares, type ContourMultiPolygon } from 'd3-contour';
import type { Problem } from '../api/types';
import type { Engine } from '../engine/engine';
import { times, type Rows } from '../plot/linear';

/** A rectangle in the plane of two variables, through a point that fixes any others. */
export interface Patch {
  problem: Problem;
  through: number[];
  axes: [number, number];
  /** Takes a point of the patch to the problem's variables, if they differ. */
  basis?: Rows;
  x: [number, number];
  y: [number, number];
  columns: number;
  rows: number;
  /** In place of the automatic ones. */
  levels?: number[];
}

/** SVG paths in which the patch spans 0..columns and 0..rows. */
export interface Bands {
  patch: Omit<Patch, 'problem'>;
  /** The region below each level, from the highest level down. */
  regions: string[];
  undefinedRegion: string;
}

const BAND_COUNT = 15;

/** f at the centre of each cell, row after row. */
export function* samplePatch(engine: Engine, patch: Patch): Generator<undefined, Float64Array> {
  const { problem, through, axes, x, y, columns, rows } = patch;
  const cell = [(x[1] - x[0]) / columns, (y[1] - y[0]) / rows] as const;
  const placed = (point: number[]): number[] => (patch.basis ? times(patch.basis, point) : point);
  const along = (axis: 0 | 1): number[] =>
    placed(through.map((_, i) => (i === axes[axis] ? cell[axis] : 0)));
  const values = new Float64Array(columns * rows);
  for (let row = 0, count = 4; row < rows;) {
    const began = performance.now();
    const corner = [...through];
    corner[axes[0]] = x[0] + cell[0] / 2;
    corner[axes[1]] = y[0] + cell[1] * (row + 0.5);
    count = Math.min(count, rows - row);
    const request = {
      problem,
      x: placed(corner),
      across: along(0),
      up: along(1),
      columns,
      rows: count,
    };
    values.set(engine.askNumbers('sample', request), row * columns);
    row += count;
    if (performance.now() - began < 2) count *= 4;
    yield;
  }
  return values;
}

/**
 * Levels whose regions grow evenly in width. Even steps in f would spend nearly every band on the
 * steep walls, and none on the valley.
 */
export function levelsOf(values: Float64Array): number[] {
  const sorted = values.filter((value, i) => i % 3 === 0 && Number.isFinite(value)).sort();
  const levels = Array.from({ length: BAND_COUNT }, (_, k) => {
    const share = (1 - (k + 0.5) / (BAND_COUNT + 0.2)) ** 1.8;
    return sorted[Math.floor(share * sorted.length)];
  });
  return [...new Set(levels)].filter((level) => level !== undefined);
}

/** Leaves out each point that lies all but on the line between its neighbours. */
function thinned(ring: number[][]): number[][] {
  let last = ring[0] ?? [];
  let skipped = 0;
  return ring.filter((point, i) => {
    const [[x0 = 0, y0 = 0], [x = 0, y = 0], [x1 = NaN, y1 = NaN]] = [
      last,
      point,
      ring[i + 1] ?? [],
    ];
    const area = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0));
    const goesOn = (x - x0) * (x1 - x) + (y - y0) * (y1 - y) > 0;
    if (goesOn && area < 0.1 && skipped++ < 8) return false;
    [last, skipped] = [point, 0];
    return true;
  });
}

function toPath({ coordinates }: ContourMultiPolygon): string {
  const point = ([x = 0, y = 0]: number[]): string =>
    `${Math.round(x * 100) / 100},${Math.round(y * 100) / 100}`;
  return coordinates
    .flat()
    .map((ring) => `M${thinned(ring).map(point).join(' ')}Z`)
    .join('');
}

export function* contours(engine: Engine, request: Patch): Generator<undefined, Bands> {
  const values = yield* samplePatch(engine, request);
  const tracer = marchingSquares().size([request.columns, request.rows]);
  const regionAbove = (field: Float64Array, level: number): string =>
    toPath(tracer.contour(field as unknown as number[], level));

  const depths = values.map((value) => -value);
  const regions: string[] = [];
  for (const level of request.levels ?? levelsOf(values)) {
    regions.push(regionAbove(depths, -level));
    yield;
  }
  const gaps = values.map((value) => (Number.isNaN(value) ? 1 : 0));
  const { through, axes, x, y, columns, rows } = request;
  return {
    patch: { through, axes, x, y, columns, rows },
    regions,
    undefinedRegion: gaps.includes(1) ? regionAbove(gaps, 0.5) : '',
  };
}

import { contours as marchingSquares, type ContourMultiPolygon } from 'd3-contour';
import { times, type Rows } from '../../base/plot/linear';
import type { Problem } from '../types/api';
import type { Engine } from '../wasm/engine';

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

type Point = [number, number];

const BAND_COUNT = 15;

/** f at the centre of each cell, row after row. */
export function* samplePatch(engine: Engine, patch: Patch): Generator<undefined, Float64Array> {
  const { problem, through, axes, x, y, columns, rows } = patch;
  const cell = [(x[1] - x[0]) / columns, (y[1] - y[0]) / rows] as const;
  const placed = (point: number[]): number[] => (patch.basis ? times(patch.basis, point) : point);
  const along = (axis: 0 | 1): number[] =>
    placed(through.map((_, i) => (i === axes[axis] ? cell[axis] : 0)));
  const values = new Float64Array(columns * rows);
  // Where a strip begins affects the rounding, so the clock must not choose its height.
  const strip = 'X' in problem || 'data' in problem ? 4 : 16;
  for (let row = 0; row < rows; row += strip) {
    const corner = [...through];
    corner[axes[0]] = x[0] + cell[0] / 2;
    corner[axes[1]] = y[0] + cell[1] * (row + 0.5);
    const request = {
      problem,
      x: placed(corner),
      across: along(0),
      up: along(1),
      columns,
      rows: Math.min(strip, rows - row),
    };
    values.set(engine.askNumbers('sample', request), row * columns);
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
function thinned(ring: Point[]): Point[] {
  let last = ring[0] as Point;
  let skipped = 0;
  return ring.filter((point, i) => {
    const next = ring[i + 1];
    if (!next) return true;
    const inX = point[0] - last[0];
    const inY = point[1] - last[1];
    const outX = next[0] - point[0];
    const outY = next[1] - point[1];
    const goesOn = inX * outX + inY * outY > 0;
    if (goesOn && Math.abs(inX * outY - inY * outX) < 0.1 && skipped++ < 8) return false;
    last = point;
    skipped = 0;
    return true;
  });
}

function toPath({ coordinates }: ContourMultiPolygon): string {
  const point = (at: Point): string =>
    `${Math.round(at[0] * 100) / 100},${Math.round(at[1] * 100) / 100}`;
  return coordinates
    .flat()
    .map(
      (ring) =>
        `M${thinned(ring as Point[])
          .map(point)
          .join(' ')}Z`,
    )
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
  const gaps = values.includes(NaN) && values.map((value) => (Number.isNaN(value) ? 1 : 0));
  const { through, axes, x, y, columns, rows } = request;
  return {
    patch: { through, axes, x, y, columns, rows },
    regions,
    undefinedRegion: gaps ? regionAbove(gaps, 0.5) : '',
  };
}

import type { Result, Spec } from '../types/api';
import type { Engine } from '../wasm/engine';
import type { Patch } from './contours';

/** A point that runs converge to, or a way in which they fail. See core/catalogue/basins.hpp. */
export interface Outcome {
  status: Result['status'];
  x?: number[];
  f?: number;
  point?: Result['point'];
}

interface Answer {
  outcomes: Outcome[];
  outcome: number[];
  iterations: number[];
  evaluations: number;
}

/** `columns` and `rows` are the pixels that the map will cover. */
export type BasinRequest = Omit<Patch, 'problem'> & { spec: Spec };

/** Starts that span a rectangle from corner to corner, row after row from the bottom. */
interface Lattice {
  columns: number;
  rows: number;
  /** An index into the map's `outcomes`. */
  outcome: Uint8Array;
  iterations: Float32Array;
}

export interface BasinMap extends Lattice {
  request: Omit<BasinRequest, 'spec'>;
  outcomes: Outcome[];
}

const FIRST_SPACING = 48;
const LAST_SPACING = 0.75;
/** Slow methods get a coarser map: no pass begins that looks like going beyond this in all. */
const MOST_EVALUATIONS = 12e6;
/** A pass done sooner than this is not shown, since a finer one is about to be. */
const QUIET_MS = 100;

function emptyLattice(columns: number, rows: number): Lattice {
  const size = columns * rows;
  return { columns, rows, outcome: new Uint8Array(size), iterations: new Float32Array(size) };
}

/**
 * A lattice of half the spacing, and the places in it that have yet to be run from. At a few pixels
 * apart, a start whose neighbours agree is taken to do as they do. Within a pixel only the borders
 * between basins are worth sharpening.
 */
function* refined(coarse: Lattice, spacing: number): Generator<undefined, [Lattice, number[]]> {
  const fine = emptyLattice(2 * coarse.columns - 1, 2 * coarse.rows - 1);
  const open: number[] = [];
  for (let row = 0, place = 0; row < fine.rows; row++) {
    const [below, above] = [(row >> 1) * coarse.columns, ((row + 1) >> 1) * coarse.columns];
    for (let column = 0; column < fine.columns; column++, place++) {
      const [left, right] = [column >> 1, (column + 1) >> 1];
      const around = [below + left, below + right, above + left, above + right];
      const outcome = coarse.outcome[below + left] ?? 0;
      const counts = around.map((each) => coarse.iterations[each] ?? 0);
      const [least, most] = [Math.min(...counts), Math.max(...counts)];
      const isEven = spacing < 1 || (spacing < 6 && most <= 1.1 * least);
      const isKnown = isEven && around.every((each) => coarse.outcome[each] === outcome);
      fine.outcome[place] = outcome;
      fine.iterations[place] = (least + most) / 2;
      if ((row | column) & 1 && !isKnown) open.push(place);
    }
    if (row % 16 === 0) yield;
  }
  return [fine, open];
}

/** Runs a spec from all over a rectangle. Yields ever finer maps, and returns the finest. */
export function* basins(
  engine: Engine,
  { spec, ...request }: BasinRequest,
): Generator<BasinMap | undefined, BasinMap> {
  const { through, axes, x, y } = request;
  const opened = performance.now();
  let outcomes: Outcome[] = [];
  let [runs, evaluations] = [0, 0];

  function* runFrom(lattice: Lattice, places: number[]): Generator<undefined, void> {
    const { columns, rows } = lattice;
    const startAt = (place: number): number[] =>
      through
        .with(axes[0], x[0] + ((x[1] - x[0]) * (place % columns)) / (columns - 1))
        .with(axes[1], y[0] + ((y[1] - y[0]) * Math.floor(place / columns)) / (rows - 1));
    for (let done = 0, count = 1; done < places.length;) {
      const began = performance.now();
      const batch = places.slice(done, done + count);
      const answer = engine.ask<Answer>('basins', { spec, outcomes, starts: batch.map(startAt) });
      batch.forEach((place, i) => {
        lattice.outcome[place] = answer.outcome[i] ?? 0;
        lattice.iterations[place] = answer.iterations[i] ?? 0;
      });
      ({ outcomes } = answer);
      evaluations += answer.evaluations;
      runs += batch.length;
      done += batch.length;
      count = performance.now() - began < 5 ? Math.min(256, count * 2) : Math.ceil(count / 2);
      yield;
    }
  }

  const pointsIn = (pixels: number): number => Math.ceil(pixels / FIRST_SPACING) + 1;
  let lattice = emptyLattice(pointsIn(request.columns), pointsIn(request.rows));
  yield* runFrom(lattice, [...lattice.outcome.keys()]);
  for (let spacing = FIRST_SPACING / 2; spacing >= LAST_SPACING; spacing /= 2) {
    if (performance.now() - opened > QUIET_MS) yield { ...lattice, request, outcomes };
    const [finer, open] = yield* refined(lattice, spacing);
    if (evaluations * (1 + open.length / runs) > MOST_EVALUATIONS) break;
    yield* runFrom(finer, open);
    lattice = finer;
  }
  return { ...lattice, request, outcomes };
}

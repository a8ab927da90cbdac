import type { Engine } from '../wasm/engine';
import { basins } from './basins';
import { benchmark } from './benchmark';
import { contours } from './contours';
import { heightMap } from './height-map';
import { record } from './record';
import { sweep } from './sweep';

/**
 * Long work, done off the page's thread. A job yields every few milliseconds: a part of its
 * answer, or nothing. It frees what it holds in a `finally`, which runs if it is cancelled.
 */
export type Job<Request, Part, Result> = (
  engine: Engine,
  request: Request,
) => Generator<Part | undefined, Result>;

export const jobs = {
  basins,
  contours,
  record,
  benchmark,
  heightMap,
  sweep,
};

export type JobName = keyof typeof jobs;
type Steps<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;
export type RequestOf<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type PartOf<Name extends JobName> =
  Steps<Name> extends Generator<infer Part, unknown> ? NonNullable<Part> : never;
export type ResultOf<Name extends JobName> =
  Steps<Name> extends Generator<unknown, infer Result> ? Result : never;

import type { Engine } from '../wasm/engine';
import { basins } from './basins';
import { stopwatch } from './benchmark';
import { contours } from './contours';
import { relief } from './height-map';
import { record } from './record';
import { sweep } from './sweep';

/**
 * Long work, done off the page's thread. A job yields every few milliseconds: a part of its
 * answer, or nothing. It frees what it holds in a `finally`, which runs if it is cancelled.
 */
export type Job<Request, Part, Outcome> = (
  engine: Engine,
  request: Request,
) => Generator<Part | undefined, Outcome>;

export const jobs = {
  basins,
  contours,
  record,
  stopwatch,
  relief,
  sweep,
};

export type JobName = keyof typeof jobs;
type Steps<Name extends JobName> = ReturnType<(typeof jobs)[Name]>;
export type RequestOf<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type PartOf<Name extends JobName> =
  Steps<Name> extends Generator<infer Part, unknown> ? NonNullable<Part> : never;
export type OutcomeOf<Name extends JobName> =
  Steps<Name> extends Generator<unknown, infer Outcome> ? Outcome : never;

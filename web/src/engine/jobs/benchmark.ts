import type { LinearModelProblem, Method, Spec } from '../types/api';
import type { Engine } from '../wasm/engine';

export interface BenchmarkRequest {
  /** A request for the core's `synthetic` query. */
  data: { rows: number; columns: number; correlation: number };
  /** Its X and y are replaced by the generated ones. */
  problem: LinearModelProblem;
  stop: Spec['stop'];
  methods: Method[];
}

export interface Timing {
  milliseconds: number;
  iterations: number;
  f: number;
  converged: boolean;
}

/** A run is abandoned after this long. */
const PATIENCE_MS = 3000;
/** Browsers blur their clocks by as much as a millisecond, so short runs are timed in batches. */
const BATCH_MS = 3;
const MOST_BATCHES = 5;
/** No further batch is begun after this long. */
const ENOUGH_MS = 400;

/** Counts only the time spent in the method: not loading the data, and not other jobs. */
function* timeOnce(engine: Engine, spec: Spec): Generator<undefined, Timing> {
  const session = engine.start(spec);
  try {
    let milliseconds = 0;
    for (let more = true, count = 1; more && milliseconds < PATIENCE_MS;) {
      yield;
      const began = performance.now();
      more = session.skip(count);
      const spent = performance.now() - began;
      milliseconds += spent;
      count = spent < 2 ? count * 2 : Math.ceil(count / 2);
    }
    const { iterations, f, status } = session.result();
    return { milliseconds, iterations, f, converged: status === 'converged' };
  } finally {
    session.dispose();
  }
}

/** The quickest batch counts, since whatever else the machine is doing can only add time. */
function* time(engine: Engine, spec: Spec): Generator<undefined, Timing> {
  let best: Timing | undefined;
  for (let batch = 0, total = 0; !best || (batch < MOST_BATCHES && total < ENOUGH_MS); batch++) {
    const timing = yield* timeOnce(engine, spec);
    let [spent, runs] = [timing.milliseconds, 1];
    for (; spent < BATCH_MS; runs++) spent += (yield* timeOnce(engine, spec)).milliseconds;
    if (!best || spent / runs < best.milliseconds) best = { ...timing, milliseconds: spent / runs };
    total += spent;
  }
  return best;
}

/** Generates regression data, and times each method on them. */
export function* benchmark(
  engine: Engine,
  request: BenchmarkRequest,
): Generator<undefined, Timing[]> {
  const { X, y } = engine.ask<{
    X: { rows: number; columns: number; values: number[] };
    y: number[];
  }>('synthetic', request.data);
  const problem = { ...request.problem, X: { ...X, values: Float64Array.from(X.values) }, y };
  const timings: Timing[] = [];
  for (const method of request.methods)
    timings.push(yield* time(engine, { problem, method, stop: request.stop }));
  return timings;
}

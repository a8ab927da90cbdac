import { messageOf } from '../base/errors';
import type { Client } from '../engine/client';
import type { Result, Spec } from '../engine/types/api';
import type { KnownEvent } from '../engine/types/events';
import { Unpacker } from '../engine/wasm/unpack';
import type { PlannedRun } from './plan';
import { Trace } from './trace';

/** Runs that take longer than this are shown as they grow, and may be abandoned for newer ones. */
const PATIENCE_MS = 120;
/** Runs that take less than this are made on the page's thread, and so drawn in the same frame. */
export const QUICK_MS = 25;
/** More events than this are too many to bring in whole for every frame of a drag. */
const MANY_EVENTS = 1500;

export interface RecordRequest {
  runs: readonly PlannedRun[];
  /** Whether quick runs may be made on the spot, and shown before `request` returns. */
  mayHurry?: boolean;
  /** Whether outlines of the traces would do. */
  mayOutline?: boolean;
  show(traces: Trace[]): void;
  fail(message: string): void;
}

/** Whether no single step can take long. */
export function isSmall({ problem, start = [] }: Spec): boolean {
  if (!('X' in problem)) return start.length <= 20 && !('data' in problem);
  const { X } = problem;
  return ('rows' in X ? X.values.length : X.length * (X[0]?.length ?? 0)) <= 20_000;
}

/** One run on its way from the core into a trace. */
class Recording {
  private readonly unpacker = new Unpacker();

  constructor(
    readonly run: PlannedRun,
    readonly trace: Trace,
  ) {}

  get request(): { spec: Spec; outline: boolean } {
    return { spec: this.run.spec, outline: this.trace.isOutline };
  }

  readonly add = (packed: Float64Array): void => {
    const part = this.unpacker.read(packed) as KnownEvent[] | Result;
    if (Array.isArray(part)) this.trace.append(part);
    else this.trace.resultAtStart = part;
  };

  readonly end = (packed: Float64Array): void => {
    const result = this.unpacker.read(packed) as Result;
    if (result.status === 'running') {
      result.message = `Cut off after ${result.iterations} iterations: a figure holds no more events.`;
    }
    this.trace.result = result;
  };
}

/**
 * Keeps a figure's traces up to date with its runs. During a drag, quick runs are allowed to
 * finish and only the newest order waits, so the picture follows without a backlog.
 */
export class Recorder {
  private finished = new Map<string, Trace>();
  private current?: { abort: AbortController; isSlow: boolean };
  private next?: RecordRequest;
  private wasQuick = true;
  /** For each run, whether its last whole trace was long. */
  private wasLong: boolean[] = [];

  constructor(private readonly client: Client) {}

  get busy(): boolean {
    return this.current !== undefined;
  }

  request(order: RecordRequest): void {
    if (this.current && !this.current.isSlow) this.next = order;
    else this.begin(order);
  }

  cancel(): void {
    this.current?.abort.abort();
    this.current = this.next = undefined;
  }

  private begin(order: RecordRequest): void {
    this.cancel();
    const recordingOf = (run: PlannedRun, index: number): Recording => {
      const outline = Boolean(order.mayOutline && this.wasLong[index]);
      const kept = this.finished.get(run.key);
      return new Recording(run, kept && (outline || !kept.isOutline) ? kept : new Trace(outline));
    };
    const recordings = order.runs.map(recordingOf);
    const isHopeful =
      order.mayHurry &&
      (this.wasQuick || order.mayOutline) &&
      order.runs.every(({ spec }) => isSmall(spec));
    try {
      if (isHopeful && this.recordHere(recordings)) return order.show(this.keep(recordings));
    } catch (error) {
      return order.fail(messageOf(error));
    }
    this.recordInWorker(
      recordings.map((each, i) => (each.trace.result ? each : recordingOf(each.run, i))),
      order,
    );
  }

  /** False if the time ran out. */
  private recordHere(recordings: Recording[]): boolean {
    const deadline = performance.now() + QUICK_MS;
    return recordings.every(({ trace, request, add, end }) => {
      if (trace.result) return true;
      const packed = this.client.runHere('record', request, add, deadline);
      if (packed) end(packed);
      return packed !== undefined;
    });
  }

  private recordInWorker(recordings: Recording[], order: RecordRequest): void {
    const current = { abort: new AbortController(), isSlow: false };
    this.current = current;
    const { signal } = current.abort;
    const traces = recordings.map(({ trace }) => trace);
    const began = performance.now();

    const progress = setInterval(() => {
      current.isSlow = true;
      if (this.next) this.begin(this.next);
      else if (traces.every((trace) => trace.events.length > 0)) order.show(traces);
    }, PATIENCE_MS);
    signal.addEventListener('abort', () => clearInterval(progress));

    const finish = (report: () => void): void => {
      if (signal.aborted) return;
      const { next } = this;
      this.cancel();
      this.wasQuick = performance.now() - began < 2 * QUICK_MS;
      report();
      if (next) this.begin(next);
    };
    const unfinished = recordings.filter(({ trace }) => !trace.result);
    Promise.all(
      unfinished.map(({ request, add, end }) =>
        this.client.run('record', request, { onPart: add, signal }).then(end),
      ),
    ).then(
      () => finish(() => order.show(this.keep(recordings))),
      (error: unknown) => finish(() => order.fail(messageOf(error))),
    );
  }

  private keep(recordings: Recording[]): Trace[] {
    this.finished = new Map(recordings.map(({ run, trace }) => [run.key, trace]));
    const traces = recordings.map(({ trace }) => trace);
    this.wasLong = traces.map(({ isOutline, events }) => isOutline || events.length > MANY_EVENTS);
    return traces;
  }
}

import type { Result, RunEvent } from '../api/types';
import type { Client } from '../engine/client';
import { Unpacker } from '../engine/unpack';
import { messageOf } from '../text/errors';
import type { PlannedRun } from './plan';
import { Trace } from './trace';

/** Runs that take longer than this are shown as they grow, and may be abandoned for newer ones. */
const PATIENCE_MS = 120;

interface Listener {
  show(traces: Trace[]): void;
  fail(message: string): void;
}

/**
 * Keeps a figure's traces up to date with its runs. During a drag, quick runs are allowed to
 * finish and only the newest request waits, so the picture follows without a backlog.
 */
export class Recorder {
  private finished = new Map<string, Trace>();
  private current?: { abort: AbortController; isSlow: boolean };
  private next?: () => void;

  constructor(private readonly client: Client) {}

  get busy(): boolean {
    return this.current !== undefined;
  }

  request(runs: readonly PlannedRun[], listener: Listener): void {
    if (this.current && !this.current.isSlow) this.next = () => this.begin(runs, listener);
    else this.begin(runs, listener);
  }

  cancel(): void {
    this.current?.abort.abort();
    this.current = this.next = undefined;
  }

  private begin(runs: readonly PlannedRun[], listener: Listener): void {
    this.cancel();
    const current = { abort: new AbortController(), isSlow: false };
    this.current = current;
    const { signal } = current.abort;
    const recordings = runs.map((run) => ({
      run,
      trace: this.finished.get(run.key) ?? new Trace(),
    }));
    const traces = recordings.map(({ trace }) => trace);

    const progress = setInterval(() => {
      current.isSlow = true;
      if (this.next) this.next();
      else if (traces.every((trace) => trace.events.length > 0)) listener.show(traces);
    }, PATIENCE_MS);
    signal.addEventListener('abort', () => clearInterval(progress));

    const end = (report: () => void): void => {
      if (signal.aborted) return;
      const { next } = this;
      this.cancel();
      next?.();
      report();
    };
    Promise.all(
      recordings.map(({ run, trace }) => trace.result ?? this.fill(trace, run, signal)),
    ).then(
      () => {
        this.finished = new Map(recordings.map(({ run, trace }) => [run.key, trace]));
        end(() => listener.show(traces));
      },
      (error: unknown) => end(() => listener.fail(messageOf(error))),
    );
  }

  private async fill(trace: Trace, run: PlannedRun, signal: AbortSignal): Promise<void> {
    const unpacker = new Unpacker();
    const onPart = (batch: Float64Array): void => trace.append(unpacker.read(batch) as RunEvent[]);
    const packed = await this.client.run('record', run.spec, { onPart, signal });
    const result = unpacker.read(packed) as Result;
    if (result.status === 'running') {
      result.message = `Cut off after ${result.iterations} iterations: a figure holds no more events.`;
    }
    trace.result = result;
  }
}

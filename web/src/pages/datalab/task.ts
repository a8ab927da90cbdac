import type { Client } from '../../engine/client';
import type { Result, Spec } from '../../engine/types/api';
import { DATA_LEFT_OUT, type FigureRuns } from '../../scene/build-scene';
import { Recorder } from '../../scene/recorder';
import { ofKind, type Trace } from '../../scene/trace';

export type Run = FigureRuns['runs'][number];

export interface TaskRequest {
  /** The data and model that the runs are of. */
  input: string;
  runs: { label: string; spec: Spec }[];
  /** How many iterations make a whole run. */
  length: number;
  /** How long to wait for a change of mind, where even starting is dear. */
  delay: number;
}

function shareOf({ events, iterates, result }: Trace, length: number): number {
  if (result) return 1;
  const counted = length > 1 ? (iterates.length - 1) / length : 0;
  const report = ofKind(events.slice(-5), 'progress').at(-1);
  return report ? report.done / report.total : counted;
}

/** One piece of long work, which starts again only when its order changes. */
export class Task {
  state: 'idle' | 'running' | 'done' | 'cancelled' | 'failed' = 'idle';
  /** From 0 to 1, while it runs. */
  share = 0;
  error?: string;
  private finished?: { input: string; runs: Run[] };
  private key?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly recorder: Recorder;

  constructor(
    readonly activity: string,
    client: Client,
    private readonly onChange: () => void,
    private readonly onProgress: () => void,
  ) {
    this.recorder = new Recorder(client);
  }

  /** The last finished runs, if they are of this subject. They may answer an earlier order. */
  runsOf(input: string): Run[] {
    return this.finished?.input === input ? this.finished.runs : [];
  }

  /** The first run's result, if it answers the current order. */
  get result(): Result | undefined {
    return this.state === 'done' ? this.finished?.runs[0]?.trace.result : undefined;
  }

  order(order: TaskRequest | undefined): void {
    if (!order) return this.stop('idle');
    const planned = order.runs.map(({ label, spec }) => {
      const problem = { ...spec.problem, ...DATA_LEFT_OUT, X: order.input };
      return { label, spec, backdrop: false, key: JSON.stringify({ ...spec, problem }) };
    });
    const key = planned.map((run) => run.key).join();
    if (key === this.key) return;
    Object.assign(this, { key, state: 'running', share: 0, error: undefined });

    const show = (traces: Trace[]): void => {
      const isOver = traces.every(({ result }) => result);
      const runs = planned.map((run, i) => ({ ...run, trace: traces[i] as Trace }));
      if (isOver) this.finished = { input: order.input, runs };
      if (key === this.key && this.state === 'running') {
        const total = traces.reduce((sum, trace) => sum + shareOf(trace, order.length), 0);
        this.share = Math.max(this.share, total / traces.length);
        if (isOver) this.state = 'done';
      }
      if (isOver) this.onChange();
      else this.onProgress();
    };
    const fail = (error: string): void => {
      if (key === this.key) Object.assign(this, { state: 'failed', error });
      this.onChange();
    };
    const start = (): void => this.recorder.request({ runs: planned, show, fail });
    clearTimeout(this.timer);
    if (order.delay === 0) return start();
    this.recorder.cancel();
    this.timer = setTimeout(start, order.delay);
  }

  cancel(): void {
    if (this.state === 'running') this.stop('cancelled');
  }

  resume(): void {
    if (this.state === 'cancelled') this.stop('idle');
  }

  private stop(state: 'idle' | 'cancelled'): void {
    clearTimeout(this.timer);
    this.recorder.cancel();
    this.state = state;
    if (state === 'idle') this.key = this.error = undefined;
  }
}

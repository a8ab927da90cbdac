import { messageOf } from '../base/errors';
import { jobs, type Job } from './jobs';
import type { JobReply, JobRequest, Port } from './protocol';
import type { Engine } from './wasm/engine';

const SLICE_MS = 8;

function begin(engine: Engine, job: string, request: unknown): Generator<unknown, unknown> {
  return (jobs[job as keyof typeof jobs] as Job<unknown, unknown, unknown>)(engine, request);
}

/** A message would carry the whole of the memory that a part is a window on. */
const detached = (part: unknown): unknown => (part instanceof Float64Array ? part.slice() : part);

/** Does one job without a pause. If it is not done by the deadline, it is dropped. */
export function finish(
  engine: Engine,
  job: string,
  request: unknown,
  onPart: (part: unknown) => void,
  deadline: number,
): unknown {
  const steps = begin(engine, job, request);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (step.value !== undefined) onPart(step.value);
    if (performance.now() > deadline) return steps.return(undefined).value;
  }
}

/**
 * Does jobs in turn, in short slices. That lets a cancellation in, keeps a long job from starving
 * the others, and keeps the page alive where this has to share its thread.
 */
export function serve(engine: Engine, port: Port): void {
  const active = new Map<number, Generator<unknown, unknown>>();
  const reply = (message: JobReply): void => port.postMessage(message);
  const alarm = new MessageChannel(); // unlike setTimeout, it has no minimum delay
  let scheduled = false;

  function advance(id: number, job: Generator<unknown, unknown>): void {
    try {
      const { done, value } = job.next();
      if (done) reply({ id, result: value });
      else if (value !== undefined) reply({ id, part: detached(value) });
      if (done) active.delete(id);
    } catch (error) {
      active.delete(id);
      // After a crash, the next try should find the new instance.
      void engine.restarted.then(() => reply({ id, error: messageOf(error) }));
    }
  }

  function work(): void {
    const deadline = performance.now() + SLICE_MS;
    while (active.size > 0 && performance.now() < deadline) {
      for (const [id, job] of active) advance(id, job);
    }
    scheduled = active.size > 0;
    if (scheduled) alarm.port2.postMessage(null);
  }

  alarm.port1.onmessage = work;
  port.onmessage = ({ data }: MessageEvent<JobRequest>) => {
    if ('cancel' in data) {
      active.get(data.id)?.return(undefined);
      active.delete(data.id);
      return;
    }
    active.set(data.id, begin(engine, data.job, data.request));
    if (!scheduled) work();
  };
}

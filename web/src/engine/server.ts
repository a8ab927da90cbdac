import { jobs, type Job } from '../jobs';
import { messageOf } from '../text/errors';
import type { Engine } from './engine';
import type { JobReply, JobRequest, Port } from './protocol';

const SLICE_MS = 8;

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
      if (done) reply({ id, outcome: value });
      else if (value !== undefined) reply({ id, part: value });
      if (done) active.delete(id);
    } catch (error) {
      active.delete(id);
      reply({ id, error: messageOf(error) });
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
    const job = jobs[data.job as keyof typeof jobs] as Job<unknown, unknown, unknown>;
    active.set(data.id, job(engine, data.request));
    if (!scheduled) work();
  };
}

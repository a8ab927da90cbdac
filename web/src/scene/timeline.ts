import type { Trace } from './trace';

export type Stride = 'event' | 'iteration';

/**
 * The moments that the transport moves through: each event of the lead run, then one for each
 * further iteration of any longer run. The other runs keep level with the lead by iteration.
 */
export class Timeline {
  readonly last: number;
  readonly iterations: number;
  private readonly leadIterations: number;

  constructor(
    private readonly lead: Trace,
    racing: readonly Trace[],
  ) {
    this.leadIterations = lead.iterates.length - 1;
    this.iterations = Math.max(...[lead, ...racing].map((trace) => trace.iterates.length - 1));
    this.last = lead.events.length - 1 + this.iterations - this.leadIterations;
  }

  completedAt(moment: number): number {
    const beyond = moment - (this.lead.events.length - 1);
    return beyond > 0 ? this.leadIterations + beyond : this.lead.completedAt(moment);
  }

  momentOf(iteration: number): number {
    if (iteration > this.iterations) return this.last;
    const beyond = Math.max(0, iteration - this.leadIterations);
    return this.lead.positionOf(Math.max(0, iteration)) + beyond;
  }

  /** The last event of a trace that is shown at a moment. */
  positionIn(trace: Trace, moment: number): number {
    if (trace === this.lead) return Math.min(moment, trace.events.length - 1);
    if (moment >= this.last) return trace.events.length - 1;
    return trace.positionOf(this.completedAt(moment));
  }

  /** The moment `count` strides on; back if it is negative. */
  move(moment: number, stride: Stride, count: number): number {
    if (stride === 'event') return Math.max(0, Math.min(this.last, moment + count));
    const completed = this.completedAt(moment);
    const midway = moment > this.momentOf(completed);
    return this.momentOf(completed + count + (midway && count < 0 ? 1 : 0));
  }
}

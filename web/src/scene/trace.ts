import type { Result, RunEvent } from '../engine/types/api';
import type { Iterate } from '../engine/types/events';

/** A run's events as far as they have arrived. Rewinding is only a matter of looking back in it. */
export class Trace {
  readonly events: RunEvent[] = [];
  readonly iterates: Iterate[] = [];
  /** Absent while the run is under way. */
  result?: Result;
  /** The lowest f among the iterates. */
  lowest = Infinity;
  private readonly counts = new Map<string, number>();
  private readonly iteratePositions: number[] = [];

  /** An outline has the inner events of the last iteration alone. */
  constructor(readonly isOutline = false) {}

  append(events: readonly RunEvent[]): void {
    for (const event of events) {
      if (event.kind === 'iterate') {
        this.iterates.push(event as Iterate);
        this.iteratePositions.push(this.events.length);
        if ((event as Iterate).f < this.lowest) this.lowest = (event as Iterate).f;
      }
      this.events.push(event);
      this.counts.set(event.kind, this.countOf(event.kind) + 1);
    }
  }

  countOf(kind: string): number {
    return this.counts.get(kind) ?? 0;
  }

  /** The position of an iteration's `iterate`, or of the last event if the run ends before it. */
  positionOf(iteration: number): number {
    return this.iteratePositions[iteration] ?? this.events.length - 1;
  }

  /** How many iterations are complete at a position. */
  completedAt(position: number): number {
    const event = this.events[position];
    if (!event) return this.iterates.length - 1;
    return event.kind === 'iterate' ? event.iteration : event.iteration - 1;
  }

  /** The events of one iteration, ending with its iterate, but none beyond position `upTo`. */
  during(iteration: number, upTo = Infinity): RunEvent[] {
    const first = iteration > 0 ? this.positionOf(iteration - 1) + 1 : 0;
    return this.events.slice(first, Math.min(this.positionOf(iteration), upTo) + 1);
  }
}

export function ofKind<Event extends RunEvent>(events: readonly RunEvent[], kind: string): Event[] {
  return events.filter((event) => event.kind === kind) as Event[];
}

/** The variables at a position, with the updates since the last iterate applied. */
export function variablesAt(trace: Trace, position: number): number[] {
  const completed = trace.completedAt(position);
  const since = trace.during(completed + 1, position);
  const last = since.findLast(({ kind }) => kind === 'batch' || kind === 'restart');
  const x = [...(last?.x ?? trace.iterates[completed]?.x ?? [])];
  for (const update of ofKind(since, 'coordinate')) {
    x[update.index as number] = update.after as number;
  }
  return x;
}

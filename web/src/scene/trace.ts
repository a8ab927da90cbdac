import type { Result } from '../engine/types/api';
import type { EventKind, EventOf, KnownEvent } from '../engine/types/events';

/** A run's events as far as they have arrived. Rewinding is only a matter of looking back in it. */
export class Trace {
  readonly events: KnownEvent[] = [];
  readonly iterates: EventOf<'iterate'>[] = [];
  /** Absent while the run is under way. */
  result?: Result;
  resultAtStart?: Result;
  /** The lowest f among the iterates. */
  lowest = Infinity;
  private readonly counts = new Map<string, number>();
  private readonly iteratePositions: number[] = [];

  /** An outline has the inner events of the last iteration alone. */
  constructor(readonly isOutline = false) {}

  /** The names of the heuristics that the method runs with. */
  get heuristics(): string[] {
    return (this.result ?? this.resultAtStart)?.heuristics ?? [];
  }

  append(events: readonly KnownEvent[]): void {
    for (const event of events) {
      if (event.kind === 'iterate') {
        this.iterates.push(event);
        this.iteratePositions.push(this.events.length);
        if (event.f < this.lowest) this.lowest = event.f;
      }
      this.events.push(event);
      this.counts.set(event.kind, this.countOf(event.kind) + 1);
    }
  }

  countOf(kind: EventKind): number {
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
  during(iteration: number, upTo = Infinity): KnownEvent[] {
    const first = iteration > 0 ? this.positionOf(iteration - 1) + 1 : 0;
    return this.events.slice(first, Math.min(this.positionOf(iteration), upTo) + 1);
  }
}

export function ofKind<Kind extends EventKind>(
  events: readonly KnownEvent[],
  ...kinds: Kind[]
): EventOf<Kind>[] {
  return events.filter((event): event is EventOf<Kind> => kinds.includes(event.kind as Kind));
}

/** The batches among an iteration's events, bar those of a pass that was undone. */
export function keptBatches(events: readonly KnownEvent[]): EventOf<'batch'>[] {
  const undone = events.findLastIndex(
    (event) => event.kind === 'restart' && event.reason === 'overshot',
  );
  return ofKind(events.slice(undone + 1), 'batch');
}

/** The variables at a position, with the updates since the last iterate applied. */
export function variablesAt(trace: Trace, position: number): number[] {
  const completed = trace.completedAt(position);
  const since = trace.during(completed + 1, position);
  const x = [...((keptBatches(since).at(-1) ?? trace.iterates[completed])?.x ?? [])];
  for (const { index, after } of ofKind(since, 'coordinate')) x[index] = after;
  return x;
}

import type { KnownEvent } from '../../engine/types/events';
import type { Scene } from '../../scene/scene';

/**
 * The events so far of the lead run's current iteration. Before the run and after it, those of
 * iteration `resting`, since there is nothing to see at the minimizer.
 */
export function featuredEvents({ lead }: Scene, resting = 1): KnownEvent[] {
  if (!lead) return [];
  const { trace, event, position } = lead;
  const isResting = position === 0 || position === trace.events.length - 1;
  return isResting ? trace.during(resting) : trace.during(event.iteration, position);
}

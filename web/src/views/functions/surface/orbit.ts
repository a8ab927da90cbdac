// Turning a surface by dragging and by keys.

import { KEY_MOVES } from '../../../base/plot/handle';
import { beginsScroll } from '../../../base/plot/swipe';

export const ELEVATIONS = [5, 90] as const;
const DEGREES_A_PIXEL = 0.45;
const DEGREES_A_KEY = 5;

export interface Angles {
  azimuth: number;
  elevation: number;
}

/** Where a drag began. It outlives the drawings that the drag causes. */
export interface OrbitDrag {
  from?: Angles & { x: number; y: number; moved?: boolean };
}

/** Whole degrees, within the range of the view's options. */
export function allowed({ azimuth, elevation }: Angles): Angles {
  return {
    azimuth: Math.round(azimuth - 360 * Math.round(azimuth / 360)),
    elevation: Math.round(Math.max(ELEVATIONS[0], Math.min(ELEVATIONS[1], elevation))),
  };
}

interface Listeners {
  press(event: PointerEvent): void;
  move(event: PointerEvent): void;
  release(): void;
  key(event: KeyboardEvent): void;
}

export function orbitListeners(
  now: Angles,
  hold: OrbitDrag,
  turn: (to: Angles) => void,
): Listeners {
  return {
    press(event) {
      if (event.button !== 0 || !event.isPrimary) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      hold.from = { ...now, x: event.clientX, y: event.clientY };
    },
    move(event) {
      const { from } = hold;
      if (!from || !event.isPrimary) return;
      const [across, down] = [event.clientX - from.x, event.clientY - from.y];
      from.moved ||= !beginsScroll(event, across, down);
      if (!from.moved) return;
      turn({
        azimuth: from.azimuth - DEGREES_A_PIXEL * across,
        elevation: from.elevation + DEGREES_A_PIXEL * down,
      });
    },
    release() {
      if (!hold.from) return;
      hold.from = undefined;
      turn(now); // to be drawn again, sharply
    },
    key(event) {
      const step = KEY_MOVES[event.key];
      if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      const degrees = DEGREES_A_KEY * (event.shiftKey ? 3 : 1);
      turn({
        azimuth: now.azimuth - degrees * step[0],
        elevation: now.elevation + degrees * step[1],
      });
    },
  };
}

import { svg, type TemplateResult } from 'lit';
import { isOpen, type Access } from '../access';
import { stripMarkup } from '../text/markup';
import { point, rounded } from '../text/numbers';
import type { Frame, Pixel, Scale } from './frame';
import { pointerPixel } from './plot';

/** Something that can be dragged. The figure offers number boxes for each one. */
export interface Draggable {
  /** Markup. */
  label: string;
  value: readonly number[];
  set(value: number[]): void;
}

/** A figure's draggables, and whether its reader may move them. */
export type Handles = Draggable[] & { access?: Access };

export interface HandleOptions extends Draggable {
  /** Where to draw it, if not at `value`. */
  at?: Pixel;
  /** A handle that moves along one axis has one number as its value. */
  axis?: 'x' | 'y';
  colour?: string;
  /** Values that catch it when it comes near, such as kinks, which no hand could hit exactly. */
  stops?: readonly number[];
}

export const KEY_MOVES: Record<string, Pixel> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The shortest number that falls on the same pixel as `value`. */
export function tidy(scale: Scale, value: number): number {
  const lands = (short: number): boolean => Math.abs(scale(short) - scale(value)) <= 0.5;
  return [0, ...[1, 2, 3, 4, 6, 9].map((digits) => rounded(value, digits))].find(lands) ?? value;
}

/** A point to drag, or to move with the arrow keys. It adds itself to `handles`. */
export function handle(handles: Handles, frame: Frame, options: HandleOptions): TemplateResult {
  const { label, value, set, axis, stops = [], colour = 'var(--accent)' } = options;
  handles.push(options);
  const place = options.at ?? frame.at(value[0] ?? 0, value[1] ?? 0);
  const at = frame.clamp(place);
  if (!isOpen(handles.access)) {
    const isMarked = handles.access === 'locked' && frame.holds(place);
    return svg`<circle class="dot" .style="color: ${colour}" cx=${at[0]} cy=${at[1]} r=${isMarked ? 5 : 0} />`;
  }

  const moveTo = (pixel: Pixel, catchWithin: number): void => {
    const valueOn = (scale: Scale, place: number): number =>
      stops.find((stop) => Math.abs(scale(stop) - place) <= catchWithin) ??
      tidy(scale, scale.invert(place));
    const [across, down] = frame.clamp(pixel);
    const [x, y] = [valueOn(frame.x, across), valueOn(frame.y, down)];
    set(axis === 'x' ? [x] : axis === 'y' ? [y] : [x, y]);
  };
  const grab = (event: PointerEvent): void => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  };
  const drag = (event: PointerEvent): void => {
    if ((event.currentTarget as Element).hasPointerCapture(event.pointerId))
      moveTo(pointerPixel(event), 7);
  };
  const nudge = (event: KeyboardEvent): void => {
    const move = KEY_MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const pixels = event.shiftKey ? 20 : 4;
    const [across, down] = axis === 'x' ? [move[0] - move[1], 0] : move;
    moveTo([at[0] + across * pixels, at[1] + down * pixels], 3);
  };
  // Safari ignores touch-action inside an SVG.
  const holdPage = { handleEvent: (event: Event) => event.preventDefault(), passive: false };

  return svg`<g
    class="handle ${axis ?? ''} ${frame.holds(place) ? '' : 'beyond'}"
    .style="color: ${colour}"
    transform="translate(${at[0]} ${at[1]})"
    tabindex="0"
    role="slider"
    aria-label=${stripMarkup(label)}
    aria-valuenow=${(value[0] ?? 0).toFixed(12)}
    aria-valuetext=${point(value)}
    @pointerdown=${grab}
    @pointermove=${drag}
    @touchstart=${holdPage}
    @keydown=${nudge}
  ><circle class="reach" r="22" /><circle class="glow" r="13" /><circle class="knob" r="6.5" /></g>`;
}

// Pan and zoom for a plot with linear axes.

import { html, type TemplateResult } from 'lit';
import type { Frame, Interval, Pixel, Scale } from './frame';
import { KEY_MOVES } from './handle';
import { beginsScroll } from './swipe';

/** A press that moves less than this many pixels is a click. */
const SLOP = 4;
const BUTTON_FACTOR = 1.6;
const KEY_PIXELS = 40;
/** Closer in than this share of its distance from zero, a window shows mostly rounding. */
const LEAST_SHARE = 1e-6;
const LEAST_SPAN = 1e-9;
const FARTHEST = 1e12;

/** The pointers that are down. It outlives the drawings that a drag causes. */
export class ZoomGesture {
  /** Where each pointer is, and the point of the plane that it took hold of. */
  readonly pointers = new Map<number, { at: Pixel; holds: [number, number] }>();
  moved = false;
}

export interface ZoomOptions {
  gesture: ZoomGesture;
  show(x: Interval, y: Interval): void;
  fit(): void;
  onClick?: (x: number, y: number) => void;
}

/** An interval without the digits that no screen could show, which keeps links short. */
export function trimmed([low, high]: Interval): Interval {
  const decimals = Math.min(20, Math.max(0, 4 - Math.floor(Math.log10(high - low))));
  return [Number(low.toFixed(decimals)), Number(high.toFixed(decimals))];
}

/** The factors by which an interval may grow. One that is already past a limit may come back. */
function leeway([low, high]: Interval): Interval {
  const least = Math.max(LEAST_SPAN, LEAST_SHARE * Math.abs(low));
  return [Math.min(1, least / (high - low)), Math.max(1, FARTHEST / (high - low))];
}

/** The pixels to add to a left margin, for the long tick labels of a window that is zoomed in. */
export function tickRoom([low, high]: Interval): number {
  const digits = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high), 1) / (high - low)));
  const isLarge = Math.max(-low, high) >= 1e4;
  return 7 * Math.min(5, Math.max(isLarge ? 3 : 0, digits - 1));
}

const between = (a: Pixel, b: Pixel): Pixel => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const distance = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Wraps a plot that has no `onPoint` of its own. */
export function zoomable(
  picture: TemplateResult,
  frame: Frame,
  { gesture, show, fit, onClick }: ZoomOptions,
): TemplateResult {
  const { pointers } = gesture;
  const centre = between([frame.left, frame.top], [frame.right, frame.bottom]);
  const pointAt = ([x, y]: Pixel): [number, number] => [frame.x.invert(x), frame.y.invert(y)];
  const pixelOf = (event: MouseEvent): Pixel => {
    const holder = event.currentTarget as HTMLElement;
    const box = holder.getBoundingClientRect();
    const zoom = holder.offsetWidth / box.width; // a slide or a tight frame scales the figure
    return [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom];
  };

  /** Takes what is at `from` to `to`, in a window `wanted` times as wide. */
  const carry = (from: Pixel, to: Pixel, wanted = 1): void => {
    const [across, up] = [leeway(frame.xDomain), leeway(frame.yDomain)];
    const factor = Math.min(across[1], up[1], Math.max(across[0], up[0], wanted));
    const moved = (scale: Scale, k: 0 | 1): Interval => {
      const [low = 0, high = 1] = scale
        .range()
        .map((edge) => scale.invert(from[k] + factor * (edge - to[k])));
      return trimmed([low, high]);
    };
    const [x, y] = [moved(frame.x, 0), moved(frame.y, 1)];
    if (x[0] < x[1] && y[0] < y[1]) show(x, y);
  };

  const regrip = (): void => pointers.forEach((each) => (each.holds = pointAt(each.at)));
  const press = (event: PointerEvent): void => {
    if (event.button !== 0 || !(event.target as Element).matches('.surface')) return;
    (event.target as Element).setPointerCapture(event.pointerId);
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, { at: pixelOf(event), holds: [0, 0] });
    gesture.moved = pointers.size > 1;
    regrip();
  };
  const move = (event: PointerEvent): void => {
    const pointer = pointers.get(event.pointerId);
    if (!pointer) return;
    pointer.at = pixelOf(event);
    const [a = pointer, b = a] = pointers.values();
    const [heldA, heldB] = [frame.at(...a.holds), frame.at(...b.holds)];
    if (!gesture.moved && beginsScroll(event, a.at[0] - heldA[0], a.at[1] - heldA[1])) return;
    gesture.moved ||= distance(heldA, a.at) > SLOP;
    const factor = a === b ? 1 : distance(heldA, heldB) / Math.max(1, distance(a.at, b.at));
    if (gesture.moved) carry(between(heldA, heldB), between(a.at, b.at), factor);
  };
  const release = (event: PointerEvent): void => {
    if (!pointers.delete(event.pointerId)) return;
    regrip();
    if (!gesture.moved && event.type === 'pointerup') onClick?.(...pointAt(pixelOf(event)));
  };

  // A plain wheel, like one finger moving up or down, scrolls the page. A trackpad's pinch arrives
  // as a wheel with Ctrl.
  const wheel = (event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30);
    const at = frame.clamp(pixelOf(event));
    carry(at, at, Math.exp(Math.max(-25, Math.min(25, pixels)) / 100));
  };
  const holdPage = (event: TouchEvent): void => {
    if (pointers.size > 1 && event.cancelable) event.preventDefault();
  };

  const zoomIn = (): void => carry(centre, centre, 1 / BUTTON_FACTOR);
  const zoomOut = (): void => carry(centre, centre, BUTTON_FACTOR);
  const shortcuts: Record<string, () => void> = { '+': zoomIn, '=': zoomIn, '-': zoomOut, 0: fit };
  const key = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // Anywhere but on the buttons, the arrows belong to a handle or to the transport.
    const step = (event.target as Element).matches('button') && KEY_MOVES[event.key];
    if (step) carry([centre[0] + KEY_PIXELS * step[0], centre[1] + KEY_PIXELS * step[1]], centre);
    else if (event.key in shortcuts) shortcuts[event.key]?.();
    else return;
    event.preventDefault();
  };
  const button = (label: string, shortcut: string, icon: string, act: () => void) =>
    html`<button aria-label=${label} title="${label} (${shortcut}). The arrow keys pan." @click=${act}>
      <svg viewBox="0 0 20 20" aria-hidden="true"><path d=${icon} /></svg>
    </button>`;

  return html`<div
    class="zoomable"
    tabindex="-1"
    @pointerdown=${press}
    @pointermove=${move}
    @pointerup=${release}
    @pointercancel=${release}
    @wheel=${{ handleEvent: wheel, passive: false }}
    @touchmove=${{ handleEvent: holdPage, passive: false }}
    @keydown=${key}
  >
    ${picture}
    <div class="zoom" role="group" aria-label="Zoom, and pan with the arrow keys" .style="top: ${frame.top + 6}px; right: ${frame.width - frame.right + 6}px">
      ${button('Zoom in', '+', 'M5 10h10M10 5v10', zoomIn)}
      ${button('Zoom out', '−', 'M5 10h10', zoomOut)}
      ${button('Fit the runs', '0', 'M4.5 8V4.5H8M12 4.5h3.5V8M15.5 12v3.5H12M8 15.5H4.5V12', fit)}
    </div>
  </div>`;
}

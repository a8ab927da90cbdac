import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { stripMarkup } from '../text/markup';
import { axes } from './axes';
import type { Frame, Pixel } from './frame';

export interface PlotParts {
  /** What a screen reader hears. */
  description: string;
  /** SVG that is cut off at the frame's edge. */
  clipped?: unknown;
  /** SVG on top, free to use the margins: labels and handles. */
  above?: unknown;
  /** Faint horizontal rules, on unless this is false. */
  grid?: boolean;
  /** Called on a click or tap in the frame, and while a mouse drags across it. */
  onPoint?: (x: number, y: number) => void;
}

/** Where a pointer is, in the pixels of the plot that holds the event's listener. */
export function pointerPixel(event: MouseEvent): Pixel {
  const plot = (event.currentTarget as Element).closest('svg.plot') as SVGSVGElement;
  const box = plot.getBoundingClientRect();
  const zoom = plot.viewBox.baseVal.width / box.width;
  return [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom];
}

export function plot(
  frame: Frame,
  { description, clipped, above, grid = true, onPoint }: PlotParts,
): TemplateResult {
  const { left, top, right, bottom, width, height } = frame;
  const box = `${left} ${top} ${right - left} ${bottom - top}`;
  const point = (event: MouseEvent): void => {
    const [x, y] = frame.clamp(pointerPixel(event));
    onPoint?.(frame.x.invert(x), frame.y.invert(y));
  };
  // A finger that moves is scrolling the page, so only its tap counts.
  const press = (event: PointerEvent): void => {
    if (!onPoint || event.pointerType === 'touch' || event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    point(event);
  };
  const move = (event: PointerEvent): void => {
    const captured = (event.currentTarget as Element).hasPointerCapture(event.pointerId);
    if (captured && event.pointerType !== 'touch') point(event);
  };
  const release = (event: PointerEvent): void => {
    if (event.pointerType === 'touch') point(event);
  };

  return html`<svg class="plot" width=${width} height=${height} viewBox="0 0 ${width} ${height}" role="group" aria-label=${stripMarkup(description)}>
    ${guard([frame.key, grid], () => axes(frame, grid))}
    <svg x=${left} y=${top} width=${right - left} height=${bottom - top} viewBox=${box} aria-hidden="true">${clipped}</svg>
    <rect
      class="surface ${onPoint ? 'pointable' : ''}"
      x=${left}
      y=${top}
      width=${right - left}
      height=${bottom - top}
      @pointerdown=${press}
      @pointermove=${move}
      @pointerup=${release}
    />
    ${above}
  </svg>`;
}

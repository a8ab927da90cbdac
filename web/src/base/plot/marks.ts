// SVG for the things that plots are made of. A `style` is a list of classes from plot.css; a mark
// is drawn in `colour`, or else in the colour of the group that it is in.

import { nothing, svg, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { richSvg } from '../text/rich';
import type { Pixel } from './frame';
import { isDrawable, pathAround, pathOfDots, pathThrough } from './paths';

export type Mark = TemplateResult | typeof nothing;

export interface Look {
  style?: string;
  colour?: string;
  dashes?: string;
}

const tint = (colour: string | undefined): string | typeof nothing =>
  colour ? `color: ${colour}` : nothing;

export function line(points: readonly Pixel[], { style = '', colour, dashes }: Look = {}): Mark {
  return svg`<path class="line ${style}" .style=${tint(colour)} stroke-dasharray=${dashes ?? nothing} d=${guard([points], () => pathThrough(points))} />`;
}

export function area(points: readonly Pixel[], { style = '', colour }: Look = {}): Mark {
  return svg`<path class="area ${style}" .style=${tint(colour)} d=${pathAround(points)} />`;
}

export function dot(
  at: Pixel,
  { style = '', colour, radius = 4 }: Look & { radius?: number } = {},
): Mark {
  if (!isDrawable(at)) return nothing;
  return svg`<circle class="dot ${style}" .style=${tint(colour)} cx=${at[0]} cy=${at[1]} r=${radius} />`;
}

/** Many small dots, as one path. */
export function dots(points: readonly Pixel[], { style = '', colour }: Look = {}): Mark {
  return svg`<path class="dots ${style}" .style=${tint(colour)} d=${pathOfDots(points)} />`;
}

/** The mark of something rejected. */
export function cross(at: Pixel, { style = '', colour }: Look = {}): Mark {
  if (!isDrawable(at)) return nothing;
  const path = `M${at[0] - 4},${at[1] - 4}l8,8m0,-8l-8,8`;
  return svg`<path class="line casing" d=${path} /><path class="line ${style}" .style=${tint(colour)} d=${path} />`;
}

/** The mark of a minimizer. */
export function star(at: Pixel): Mark {
  if (!isDrawable(at)) return nothing;
  return svg`<path class="star" d="M${at[0]},${at[1] - 7}q1,6 7,7q-6,1 -7,7q-1,-6 -7,-7q6,-1 7,-7z" />`;
}

export function arrow(from: Pixel, to: Pixel, look: Look = {}): Mark {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!(length > 1 && length < Infinity)) return nothing;
  const head = Math.min(9, length);
  const [dx, dy] = [(head * (to[0] - from[0])) / length, (head * (to[1] - from[1])) / length];
  const base: Pixel = [to[0] - dx, to[1] - dy];
  const barb = (side: number): Pixel => [base[0] - side * dy, base[1] + side * dx];
  return svg`${line([from, base], look)}${area([to, barb(0.42), barb(-0.42)], { ...look, style: `solid ${look.style ?? ''}` })}`;
}

export interface LabelLook extends Look {
  anchor?: 'start' | 'middle' | 'end';
}

/** Markup, centred on `at` vertically, with a halo that keeps it legible over lines. */
export function label(
  at: Pixel,
  markup: string,
  { style = '', colour, anchor = 'start' }: LabelLook = {},
): Mark {
  if (!isDrawable(at)) return nothing;
  return svg`<text class="label ${style}" .style=${tint(colour)} x=${at[0]} y=${at[1] + 4.5} text-anchor=${anchor}>${richSvg(markup)}</text>`;
}

export function shifted([x, y]: Pixel, across: number, down: number): Pixel {
  return [x + across, y + down];
}

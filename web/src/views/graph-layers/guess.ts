import { nothing } from 'lit';
import * as v from 'valibot';
import type { Pixel } from '../../base/plot/frame';
import { handle, tidy } from '../../base/plot/handle';
import { nearbyLabels } from '../../base/plot/labels';
import { area, line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { defineGraphLayer } from './layer';

const single = v.strictTuple([finite]);

/** A student's point on the horizontal axis, and the band in which it should lie. */
export const guess = defineGraphLayer({
  options: {
    at: single,
    label: v.string(),
    target: v.optional(v.strictObject({ at: single, radius: finite })),
  },

  draw({ frame }, { options: { at, label, target }, handles, setOption }) {
    const colour = 'var(--guess)';
    const set = (to: number[]): void => setOption('at', to);
    const upright = (x: number): Pixel[] => frame.yDomain.map((y) => frame.at(x, y));
    const knob: Pixel = [frame.x(at[0]), frame.bottom - 18];
    const band = target && [
      ...upright(target.at[0] - target.radius),
      ...upright(target.at[0] + target.radius).reverse(),
    ];
    return {
      below: band ? area(band, { colour: 'var(--good)' }) : nothing,
      clipped: line(upright(at[0]), { colour, style: 'thin dashed' }),
      above: [
        target
          ? nothing
          : nearbyLabels(frame, [{ at: frame.clamp(knob), text: ` ${label} `, colour }]),
        handle(handles, frame, { label, value: at, at: knob, axis: 'x', set, colour }),
      ],
      onPoint: (x) => set([tidy(frame.x, x)]),
    };
  },
});

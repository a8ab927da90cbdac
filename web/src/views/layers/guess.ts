import { nothing } from 'lit';
import * as v from 'valibot';
import type { Pixel } from '../../base/plot/frame';
import { handle, tidy } from '../../base/plot/handle';
import { along, nearbyLabels } from '../../base/plot/labels';
import { area, line } from '../../base/plot/marks';
import { finite, pair } from '../../base/schema';
import { defineLayer } from '../parts/plane';

/** A student's point, reached `from` another, and the disc in which it should lie. */
export const guess = defineLayer({
  options: {
    at: pair,
    from: pair,
    label: v.string(),
    target: v.optional(v.strictObject({ at: pair, radius: finite })),
  },

  draw({ frame, at: place }, { scene, options: { at, from, label, target }, handles, setOption }) {
    const colour = 'var(--guess)';
    const set = (to: number[]): void => setOption('at', to);
    const stride = [frame.at(...from), frame.clamp(frame.at(...at))] as const;
    const rim = Array.from({ length: 49 }, (_, i): Pixel => {
      const { at: [x, y] = at, radius = 0 } = target ?? {};
      const angle = (i * Math.PI) / 24;
      return frame.at(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    });
    const route = scene.lead?.trace.iterates.slice(0, 12).map(({ x }) => place(x)) ?? [];
    const good = { colour: 'var(--good)', style: 'thin' };
    return {
      below: target ? [area(rim, good), line(rim, good)] : nothing,
      clipped: line(stride, { colour, style: 'dashed' }),
      above: [
        nearbyLabels(
          frame,
          [{ at: stride[1], text: ` ${label} `, colour }],
          [stride, route].flatMap(along),
        ),
        handle(handles, frame, { label, value: at, set, colour }),
      ],
      onPoint: (x, y) => set([tidy(frame.x, x), tidy(frame.y, y)]),
    };
  },
});

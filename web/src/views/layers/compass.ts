import * as v from 'valibot';
import type { Pixel } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { nearbyLabels, along } from '../../base/plot/labels';
import { area, arrow, line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { num } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import { defineLayer } from '../parts/plane';

const RADIUS = 78;

/** The unit vector at an angle in degrees. */
export function heading(degrees: number): [number, number] {
  return [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
}

/** At the start: the gradient, the half-plane of descent directions, and a direction to turn. */
export const compass = defineLayer({
  options: { angle: v.optional(finite, 0) },

  draw({ frame, at }, { scene, options, handles, setOption }) {
    const { problem, start = [] } = scene.spec;
    const { gradient } = scene.client.engine.ask<Evaluation>('evaluate', { problem, x: start });
    const centre = at(start);
    const toward = (degrees: number, pixels = RADIUS): Pixel => {
      const [across, up] = heading(degrees);
      return [centre[0] + pixels * across, centre[1] - pixels * up];
    };
    const angleOf = (across: number, up: number): number =>
      (Math.atan2(up, across) * 180) / Math.PI;
    const downhill = angleOf(-(gradient[0] ?? 0), -(gradient[1] ?? 0));
    const fan = Array.from({ length: 37 }, (_, k) => toward(downhill - 90 + 5 * k));
    const tip = toward(options.angle);
    const turn = ([x = 0, y = 0]: number[]): void =>
      setOption('angle', Math.round(angleOf(x - (start[0] ?? 0), y - (start[1] ?? 0))));

    return {
      below: [
        area(fan, { colour: 'var(--good)' }),
        line([toward(downhill - 90, 2000), toward(downhill + 90, 2000)], {
          style: 'thin dashed',
          colour: 'var(--muted)',
        }),
      ],
      clipped: [
        arrow(centre, toward(downhill), { colour: 'var(--ink)' }),
        arrow(centre, toward(options.angle, RADIUS - 7), { colour: 'var(--accent)' }),
      ],
      above: [
        handle(handles, frame, {
          label: 'Tip of $d$',
          value: [frame.x.invert(tip[0]), frame.y.invert(tip[1])],
          set: turn,
        }),
        nearbyLabels(
          frame,
          [
            { at: toward(downhill, RADIUS + 10), text: '$-∇f$', colour: 'var(--ink)' },
            { at: toward(options.angle, RADIUS + 16), text: '$d$', colour: 'var(--accent)' },
          ],
          [
            ...along(fan),
            ...along([centre, toward(downhill, RADIUS + 6)]),
            ...along([centre, toward(options.angle, RADIUS + 14)]),
            ...along([toward(options.angle - 9), toward(options.angle + 9)]),
          ],
        ),
      ],
      table: () => ({
        title: 'The gradient and the direction',
        columns: ['', '$x_1$', '$x_2$'],
        rows: [
          ['$∇f$', ...gradient],
          [`$d$, at ${num(options.angle)}°`, ...heading(options.angle)],
        ],
      }),
    };
  },
});

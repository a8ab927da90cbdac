import { area, line } from '../../base/plot/marks';
import { defineGraphLayer } from './layer';

/** The problem's bounds as walls, with what lies beyond them faded. */
export const box = defineGraphLayer({
  options: {},

  draw({ frame }, { scene }) {
    const { lower, upper } = scene.spec.problem.bounds ?? {};
    const wall = (bound: number | null | undefined, edge: number) => {
      if (typeof bound !== 'number') return [];
      const x = Math.max(frame.left - 4, Math.min(frame.right + 4, frame.x(bound)));
      const side = (at: number) =>
        [
          [at, frame.top],
          [at, frame.bottom],
        ] as const;
      return [
        area([...side(x), ...side(edge).toReversed()], {
          style: 'solid faded',
          colour: 'var(--paper)',
        }),
        line([...side(x)], { colour: 'var(--ink)' }),
      ];
    };
    return {
      clipped: [wall(lower?.[0], frame.left - 4), wall(upper?.[0], frame.right + 4)],
    };
  },
});

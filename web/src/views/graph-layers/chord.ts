import { handle } from '../../base/plot/handle';
import { label, line, shifted } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { digitsToTell, num } from '../../base/text/numbers';
import { section } from '../parts/section';
import { compareWithLine } from './compare';
import { defineGraphLayer } from './layer';

/** A chord with two ends to drag. A convex function stays below it. */
export const chord = defineGraphLayer({
  options: { from: finite, to: finite },

  draw({ frame }, { scene, options, handles, setOption }) {
    const { from, to } = options;
    const arc = section(scene, [0], [1], [from, to]);
    const [first, last] = [arc[0]?.[1] ?? NaN, arc.at(-1)?.[1] ?? NaN];
    const chordAt = (x: number): number => first + ((last - first) * (x - from)) / (to - from || 1);
    const { shading, worst } = compareWithLine(frame, arc, chordAt, 'below');
    const ends = [
      { option: 'from', name: '$x$', x: from, f: first },
      { option: 'to', name: '$y$', x: to, f: last },
    ].map((end) => ({
      ...end,
      at: frame.clamp(frame.at(end.x, Number.isNaN(end.f) ? frame.yDomain[0] : end.f)),
    }));

    const verdict = (): string => {
      if (!Number.isFinite(first + last))
        return 'An end of the chord is outside the domain of $f$.';
      if (!worst) return 'The graph nowhere rises above this chord.';
      const [x, f] = worst;
      const digits = digitsToTell(f, chordAt(x));
      return `At ${num(x)} the graph is at ${num(f, digits)}, above the chord at ${num(chordAt(x), digits)}, so $f$ is not convex.`;
    };

    return {
      below: shading,
      clipped: line([frame.at(from, first), frame.at(to, last)], { colour: 'var(--ink)' }),
      above: ends.map(({ option, name, x, at }) => [
        handle(handles, frame, {
          label: `End ${name} of the chord`,
          value: [x],
          at,
          axis: 'x',
          set: ([moved]) => setOption(option, moved),
        }),
        label(shifted(at, 0, at[1] < frame.top + 28 ? 22 : -22), name, { anchor: 'middle' }),
      ]),
      remark: verdict(),
      table: () => ({
        title: 'Along the chord',
        columns: ['point', '$f$', 'chord'],
        rows: arc.filter((_, i) => i % 10 === 0).map(([x, f]) => [x, f, chordAt(x)]),
        current: -1,
      }),
    };
  },
});

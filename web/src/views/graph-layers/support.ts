import { Frame } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { area, line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { num } from '../../base/text/numbers';
import { setOfSlopes, sidesAt, slopesOver } from '../parts/kinks';
import { compareWithLine } from './compare';
import { defineGraphLayer } from './layer';

/** How far the handle that tilts the line stands from its pivot, as a share of the window. */
const LEVER = 0.24;

/** A line through a point of the graph, to slide and to tilt, over the fan of those that support it. */
export const support = defineGraphLayer({
  options: { at: finite, slope: finite },

  draw({ frame, curve }, panel) {
    const { scene, options, handles, setOption } = panel;
    const { at, slope } = options;
    const sides = sidesAt(scene, at);
    const { f, left, right } = sides;
    const on = (g: number, x: number) => frame.at(x, f + g * (x - at));
    const [from, to] = frame.xDomain;
    const { shading, worst } = compareWithLine(frame, curve, (x) => f + slope * (x - at), 'above');
    const supports = slope >= left - 1e-9 && slope <= right + 1e-9 && !worst;
    const fan = left < right ? [on(left, from), on(left, to), on(right, to), on(right, from)] : [];

    const lever = LEVER * (to - from) * (at < from + 0.65 * (to - from) ? 1 : -1);
    const slide = ([x = at]: number[]): void => {
      const there = sidesAt(scene, x);
      const nearest = Math.max(there.left, Math.min(there.right, slope));
      setOption('at', x);
      if (Number.isFinite(nearest)) setOption('slope', Number(nearest.toPrecision(12)));
    };
    // The handle moves in height, but what it holds and what is typed is the slope.
    const [low, high] = frame.yDomain;
    const y = { domain: [(low - f) / lever, (high - f) / lever] } as const;
    const tilting = new Frame(frame, { ...frame.options, y });

    return {
      title: 'A line through a point of the graph',
      below: [area(fan, { colour: 'var(--good)' }), shading[1]],
      clipped: line([on(slope, from), on(slope, to)], {
        colour: supports ? 'var(--ink)' : 'var(--bad)',
      }),
      above: [
        handle(handles, frame, {
          label: 'Point $x$',
          value: [at],
          at: frame.at(at, Number.isNaN(f) ? frame.yDomain[0] : f),
          axis: 'x',
          stops: slopesOver(panel, frame.xDomain).kinks.map(({ x }) => x),
          set: slide,
        }),
        handle(handles, tilting, {
          label: 'Slope $g$',
          value: [slope],
          at: on(slope, at + lever),
          axis: 'y',
          colour: 'var(--ink)',
          stops: [left, right].map((g) => Number(g.toPrecision(12))),
          set: ([g]) => setOption('slope', g),
        }),
      ],
      remark: `At $x$ = ${num(at)} the subdifferential is ${setOfSlopes(sides)}. The line of slope ${num(slope)} ${
        supports ? 'stays below the graph, so that is a' : 'cuts the graph, so that is no'
      } subgradient.`,
      table: () => ({
        title: 'At the point',
        columns: ['$x$', '$f$', 'slope from the left', 'slope from the right', '$g$'],
        rows: [[at, f, left, right, slope]],
        current: -1,
      }),
    };
  },
});

import { handle } from '../../base/plot/handle';
import { line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { num } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import { compareWithLine } from './compare';
import { defineGraphLayer } from './layer';

/** A tangent to drag along the graph. A convex function stays above it. */
export const tangent = defineGraphLayer({
  options: { at: finite },

  draw({ frame, curve }, { scene, options: { at }, handles, setOption }) {
    const request = { problem: scene.spec.problem, x: [at] };
    const { f, gradient, hessian } = scene.client.engine.ask<Evaluation>('evaluate', request);
    const [slope = NaN] = gradient;
    const tangentAt = (x: number): number => f + slope * (x - at);
    const { shading, worst } = compareWithLine(frame, curve, tangentAt, 'above');
    const verdict = worst
      ? `The graph dips below it, most of all at ${num(worst[0])}, so $f$ is not convex.`
      : 'The graph nowhere dips below it.';

    return {
      below: shading,
      clipped: line(
        frame.xDomain.map((x) => frame.at(x, tangentAt(x))),
        { colour: 'var(--ink)' },
      ),
      above: handle(handles, frame, {
        label: 'Point of the tangent',
        value: [at],
        at: frame.at(at, Number.isNaN(f) ? frame.yDomain[0] : f),
        axis: 'x',
        set: ([moved]) => setOption('at', moved),
      }),
      remark: Number.isFinite(f + slope)
        ? `The tangent at ${num(at)} has slope ${num(slope)}. ${verdict}`
        : `There is no tangent at ${num(at)}.`,
      table: () => ({
        title: 'At the tangent',
        columns: ['$x$', '$f$', '$f′$', '$f′′$'],
        rows: [[at, f, slope, hessian[0]?.[0] ?? NaN]],
        current: -1,
      }),
    };
  },
});

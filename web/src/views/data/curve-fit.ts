import * as v from 'valibot';
import { Frame, extent, type Pixel } from '../../base/plot/frame';
import { curveTag, nearbyLabels, along } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { literal } from '../../base/text/markup';
import type { CurveProblem } from '../../engine/types/api';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';

const SAMPLES = 121;
const GHOSTS = 8;

/** The data of a `curve` problem, the lead run's curve and residuals, and its earlier attempts. */
export const curveFit = defineView({
  options: { x: v.optional(interval), y: v.optional(interval) },

  draw(panel) {
    const { scene, options } = panel;
    const { trace, completed, colour, event, position } = leadRun(panel);
    const problem = scene.spec.problem as CurveProblem;
    const [predictor, ...others] = problem.model === 'curve' ? Object.entries(problem.data) : [];
    if (!predictor || others.length > 0)
      throw new Error('The curve-fit view needs the curve model with one predictor.');
    const [name, xs, ys] = [predictor[0], Array.from(predictor[1]), Array.from(problem.y)];
    const across = /^[a-z]$/i.test(name) ? `$${name}$` : literal(name);
    const frame = new Frame(panel, {
      x: { domain: options.x ?? extent(xs, 0.08), label: across },
      y: { domain: options.y ?? extent(ys, 0.3) },
    });

    const predict = (x: number[], at: number[]): number[] =>
      x.every(Number.isFinite)
        ? scene.client.engine.ask<number[]>('predict', { problem, x, data: { [name]: at } })
        : [];
    const [from, to] = frame.xDomain;
    const grid = Array.from(
      { length: SAMPLES },
      (_, i) => from + ((to - from) * i) / (SAMPLES - 1),
    );
    const curveOf = ({ x }: { x: number[] }): Pixel[] =>
      predict(x, grid).map((y, i) => frame.at(grid[i] ?? NaN, y));

    const past = trace.iterates.slice(Math.max(0, completed - GHOSTS), completed + 1);
    const curves = past.map(curveOf);
    const curve = curves.pop() ?? [];
    const fitted = predict(past.at(-1)?.x ?? [NaN], xs);
    const points = xs.map((x, i) => frame.at(x, ys[i] ?? NaN));
    const rejected = ofKind(trace.during(event.iteration, position), 'trial')
      .filter((trial) => !trial.accepted && scene.moment !== scene.timeline?.last)
      .slice(-GHOSTS)
      .map(curveOf);
    const refused = { colour: 'var(--muted)' };

    return {
      title: 'The data and the curve',
      picture: plot(frame, {
        description: 'The data, with the current curve and its residuals',
        clipped: [
          curves.map((old) => line(old, { style: 'future', colour })),
          rejected.map((tried) => line(tried, { ...refused, style: 'thin dashed' })),
          points.map((at, i) =>
            line([at, [at[0], frame.y(fitted[i] ?? NaN)]], {
              style: 'thin',
              colour: 'var(--curve)',
            }),
          ),
          line(curve, { style: 'bold', colour }),
          points.map((at) => dot(at, { style: 'current', colour: 'var(--curve)', radius: 5 })),
        ],
        above: nearbyLabels(
          frame,
          curveTag(frame, rejected.at(-1) ?? [], { ...refused, text: 'rejected' }, 0.7),
          [...points, ...along(curve)],
        ),
      }),
      table: () => ({
        title: 'The data and the curve',
        columns: [across, '$y$', 'curve'],
        rows: xs.map((x, i) => [x, ys[i] ?? NaN, fitted[i] ?? NaN]),
      }),
    };
  },
});

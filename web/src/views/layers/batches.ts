import * as v from 'valibot';
import { inner } from '../../base/plot/linear';
import { arrow, dot, line } from '../../base/plot/marks';
import { finite } from '../../base/schema';
import { num } from '../../base/text/numbers';
import { variableName } from '../../scene/scene';
import { defineLayer } from '../parts/plane';

const COUNT = 200;

/** The core's answer to `batches`. */
interface Batches {
  gradient: number[];
  gradients: number[][];
  /** Their root mean square distance from the full gradient. */
  spread: number;
  uphill: number;
}

/** At the start: where the steps of many batches would land, and where the full gradient's does. */
export const batches = defineLayer({
  options: { batch: v.optional(finite, 1), size: v.optional(finite, 0.1) },

  draw({ at, axes }, { scene, options: { batch, size } }) {
    const { problem, start } = scene.spec;
    const x = Array.from(start ?? new Float64Array(scene.facts.dimension));
    const request = { problem, x, batch, count: COUNT };
    const { gradient, gradients, spread, uphill } = scene.client.engine.ask<Batches>(
      'batches',
      request,
    );
    const landing = (g: number[]) => at(x.map((value, j) => value - size * (g[j] ?? 0)));
    const [from, to] = [at(x), landing(gradient)];
    const climbs = (g: number[]): boolean => inner(g, gradient) < 0;
    const full = { style: 'bold', colour: 'var(--ink)' };
    const look = (isUphill: boolean) => ({
      style: isUphill ? 'hollow' : '',
      colour: `var(--run-${isUphill ? 3 : 1})`,
      radius: 2.6,
    });

    return {
      title: `Steps from ${COUNT} batches`,
      below: gradients.map((g) =>
        line([from, landing(g)], { style: 'leader', colour: 'var(--rule-strong)' }),
      ),
      clipped: [
        gradients.map((g) => dot(landing(g), look(climbs(g)))),
        line([from, to], { style: 'casing' }),
        arrow(from, to, full),
      ],
      legend: [
        { swatch: arrow([0, 8], [22, 8], full), width: 22, text: 'all cases: $-t∇f$' },
        ...[false, true].map((isUphill) => ({
          swatch: dot([8, 8], { ...look(isUphill), radius: 3.5 }),
          text: isUphill ? 'sets off uphill' : 'sets off downhill',
        })),
      ],
      remark: `The full gradient has length ${num(Math.hypot(...gradient))}, and a batch's misses it by about ${num(spread)}. Of ${COUNT} steps, ${uphill} set off uphill.`,
      table: () => ({
        title: 'Gradients',
        columns: ['batch', ...axes.map((j) => `slope in ${variableName(scene, j)}`)],
        rows: [gradient, ...gradients].map((g, k) => [
          k || 'all cases',
          ...axes.map((j) => g[j] ?? NaN),
        ]),
        current: -1,
      }),
    };
  },
});

import { svg } from 'lit';
import * as v from 'valibot';
import { Frame } from '../../base/plot/frame';
import { difference, inner, times, type Vector } from '../../base/plot/linear';
import { plot } from '../../base/plot/plot';
import type { OptionsOf } from '../../base/schema';
import type { Evaluation } from '../../engine/types/api';
import type { Scene, ShownRun } from '../../scene/scene';
import { defineView, leadRun } from '../framework/view';

const MOST_VECTORS = 24;
/** A cosine below this is rounding error. */
const NOISE = 1e-9;

const options = {
  between: v.optional(v.picklist(['gradients', 'steps']), 'steps'),
  /** Whether angles are measured by uᵀHv, in which conjugate vectors are perpendicular. */
  conjugacy: v.optional(v.boolean(), false),
};

function cosinesOf(
  { client }: Scene,
  { spec, trace }: ShownRun,
  { between, conjugacy }: OptionsOf<typeof options>,
): number[][] {
  const points = trace.iterates.slice(0, MOST_VECTORS + 1).map(({ x }) => x);
  const evaluate = (x: Vector) =>
    client.engine.ask<Evaluation>('evaluate', { problem: spec.problem, x });
  const vectors = points
    .slice(0, -1)
    .map((x, k) =>
      between === 'steps' ? difference(points[k + 1] ?? [], x) : evaluate(x).gradient,
    );
  const hessian = conjugacy && points[0] && evaluate(points[0]).hessian;
  const images = vectors.map((each) => (hessian ? times(hessian, each) : each));
  const lengths = vectors.map((each, k) => Math.sqrt(inner(each, images[k] ?? [])));
  return vectors.map((each, i) =>
    images.map((image, j) => inner(each, image) / ((lengths[i] ?? NaN) * (lengths[j] ?? NaN))),
  );
}

/** The cosine between each pair of the lead run's first vectors. An empty cell is a right angle. */
export const cosines = defineView({
  options,

  draw(panel) {
    const { scene, options, cache } = panel;
    const run = leadRun(panel);
    const all = cache.keep('cosines', [run.trace, run.trace.iterates.length, options], () =>
      cosinesOf(scene, run, options),
    );
    const shown = all.slice(0, run.completed).map((row) => row.slice(0, run.completed));
    const count = Math.max(1, all.length);
    const side = Math.min(panel.width - 50, panel.height - 46);
    const ticks = all
      .map((_, k) => ({ value: k, label: String(k) }))
      .filter((_, k) => k % Math.ceil((22 * count) / side) === 0);
    const frame = new Frame(panel, {
      x: { domain: [-0.5, count - 0.5], ticks, label: 'iteration $j$' },
      y: { domain: [count - 0.5, -0.5], ticks, label: 'iteration $i$' },
      margins: { right: panel.width - 44 - side, bottom: panel.height - 8 - side },
    });

    const square = (i: number, j: number, share: number, colour: string) => {
      const half = (share * (side / count - 2)) / 2;
      return svg`<rect x=${frame.x(j) - half} y=${frame.y(i) - half} width=${2 * half} height=${2 * half} rx="1.5" .style="fill: ${colour}" />`;
    };
    const cell = (cosine: number, i: number, j: number) =>
      Math.abs(cosine) > NOISE
        ? square(i, j, Math.sqrt(Math.abs(cosine)), cosine > 0 ? 'var(--curve)' : 'var(--accent)')
        : [];
    const letter = options.between === 'steps' ? 'd' : 'r';
    const title = `${letter === 'd' ? 'Directions' : 'Residuals'}: $${letter}_i^T${options.conjugacy ? 'H' : ''}${letter}_j$`;
    return {
      title,
      picture: plot(frame, {
        description: `${title}, as cosines. A square’s area is the size, and orange is negative`,
        grid: false,
        clipped: [
          all.map((row, i) => row.map((_, j) => square(i, j, 1, 'var(--wash)'))),
          shown.map((row, i) => row.map((cosine, j) => cell(cosine, i, j))),
        ],
      }),
      table: () => ({
        title: `${title}, as cosines`,
        columns: ['$i$', ...shown.map((_, j) => `$j$ = ${j}`)],
        rows: shown.map((row, i) => [i, ...row]),
      }),
    };
  },
});

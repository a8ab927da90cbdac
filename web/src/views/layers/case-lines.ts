import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { line } from '../../base/plot/marks';
import { askCases, currentBatch } from '../parts/cases';
import { defineLayer } from '../parts/plane';
import { cutAt } from '../parts/prediction-levels';

/** For each case of a regression in two variables, the line of the models that fit it exactly. */
export const caseLines = defineLayer({
  options: {},

  draw({ frame, axes }, { scene }) {
    const { problem } = scene.spec;
    if (!('X' in problem) || scene.facts.dimension !== 2)
      throw new Error('The case-lines layer needs a linear model with two variables.');
    const [across = [], up = []] = axes.map(
      (axis) => askCases(scene, problem, [1 - axis, axis]).predictions,
    );
    const lines = Array.from(
      problem.y,
      (y, i) => cutAt(frame, [across[i] ?? 0, up[i] ?? 0], y).edge,
    );
    const current = currentBatch(scene).map((i) => ({
      points: lines[i] ?? [],
      tag: { text: `case ${i + 1}`, colour: 'var(--ink)' },
    }));

    return {
      below: [
        lines.map((points) => line(points, { style: 'leader', colour: 'var(--muted)' })),
        current.map(({ points }) => line(points, { colour: 'var(--ink)' })),
      ],
      above: nearbyLabels(
        frame,
        current.flatMap(({ points, tag }) => curveTag(frame, points, tag, 0.85)),
        current.flatMap(({ points }) => along(points)),
      ),
    };
  },
});

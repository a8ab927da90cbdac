import * as v from 'valibot';
import { Frame } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { defineView } from '../framework/view';
import { askCases, caseDot, classifierOf, shownVariables } from '../parts/cases';
import { section } from '../parts/section';

/** Each case of a classifier at its margin, on the graph of the loss. */
export const margins = defineView({
  options: { x: v.optional(interval, [-4, 6]) },

  draw(panel) {
    const { scene, options } = panel;
    const model = classifierOf(scene, 'margins');
    const cases = askCases(scene, model, shownVariables(scene));
    const [low, high] = options.x;

    // With one case at 1 and no penalty, the weight is the margin and f is its loss.
    const problem = { model: model.model, X: [[1]], y: [1], lambda: 0, intercept: false };
    const loss = section({ ...scene, spec: { ...scene.spec, problem } }, [0], [1], options.x);
    const top = 1.06 * Math.max(1, loss[0]?.[1] ?? 0);
    const frame = new Frame(panel, {
      x: { domain: options.x, label: 'margin $m$' },
      y: { domain: [-0.03 * top, top] },
      margins: { left: 28 },
    });
    const curve = loss.map(([margin, value]) => frame.at(margin, value));
    const mistakes = [frame.at(low, 1), frame.at(0, 1), frame.at(0, 0), frame.at(high, 0)];

    return {
      title: 'Loss of each case',
      picture: plot(frame, {
        description: 'The loss against the margin, with a dot for each case',
        clipped: [
          line(mistakes, { style: 'thin dashed', colour: 'var(--muted)' }),
          line(curve, { colour: 'var(--ink)' }),
        ],
        above: [
          cases.margins.map((margin, i) =>
            caseDot(frame.clamp(frame.at(margin, cases.losses[i] ?? NaN)), model.y[i] ?? 0, 4),
          ),
          nearbyLabels(
            frame,
            curveTag(
              frame,
              mistakes.slice(0, 2),
              { text: 'a mistake', colour: 'var(--muted)' },
              0.3,
            ),
            [curve, mistakes].flatMap(along),
          ),
        ],
      }),
      table: () => ({
        title: 'Losses',
        columns: ['case', 'margin', 'loss', 'slope by the prediction'],
        rows: cases.margins.map((margin, i) => [
          i + 1,
          margin,
          cases.losses[i] ?? NaN,
          cases.slopes[i] ?? NaN,
        ]),
        current: -1,
      }),
    };
  },
});

import * as v from 'valibot';
import { Frame, extent } from '../../base/plot/frame';
import { line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { defineView, leadRun } from '../framework/view';
import { curveData, marginFor, predictorAxis, rowMarks } from '../parts/curve-data';

/** What the lead run's curve leaves unexplained. A pattern here is a fault of the model. */
export const residuals = defineView({
  options: {
    x: v.optional(interval),
    y: v.optional(interval),
    log: v.optional(v.boolean(), false),
  },

  draw(panel) {
    const { options } = panel;
    const { trace, completed, colour } = leadRun(panel);
    const { predictors, ys, sigma, rowNumbers, sampled, predict } = curveData(panel);
    const fitted = predict(trace.iterates[completed]?.x ?? []);
    const errors = ys.map((y, i) => (y - (fitted[i] ?? NaN)) / (sigma?.[i] ?? 1));
    const only = predictors.length === 1 ? predictors[0] : undefined;
    const across = only ?? { name: '', label: 'fitted value', values: fitted };
    const reach = Math.min(1e300, 1.15 * extent([0, ...errors.map(Math.abs)])[1]);
    const domain = options.y ?? [-reach, reach];
    const label = sigma ? '(data − fit) / $σ$' : 'data − fit';
    const frame = new Frame(panel, {
      x: predictorAxis(across, { x: options.x, log: options.log && Boolean(only) }),
      y: { domain, label },
      margins: marginFor(domain),
    });

    return {
      title: `Residuals${sampled}`,
      picture: plot(frame, {
        description: 'The residual of each row',
        clipped: [
          line(
            frame.xDomain.map((x) => frame.at(x, 0)),
            { colour },
          ),
          rowMarks(errors.map((error, i) => frame.at(across.values[i] ?? NaN, error))),
        ],
      }),
      table: () => ({
        title: 'Residuals',
        columns: ['row', across.label, label],
        rows: errors.map((error, i) => [rowNumbers[i] ?? NaN, across.values[i] ?? NaN, error]),
      }),
    };
  },
});

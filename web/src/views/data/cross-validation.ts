import { nothing, type TemplateResult } from 'lit';
import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { Frame, extent, type Interval, type Pixel } from '../../base/plot/frame';
import { textWidth } from '../../base/plot/labels';
import { area, dot, label, line, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { num } from '../../base/text/numbers';
import type { ValidationCurve } from '../../engine/types/api';
import { ofKind } from '../../scene/trace';
import { defineView, type Table } from '../framework/view';

interface ValidationPicture {
  /** Absent before the first fold is scored. */
  curve?: ValidationCurve;
  /** Each fold's own losses, drawn faintly. */
  folds?: number[][];
  /** The curve that the axes should fit, if not `curve`. */
  fitted?: ValidationCurve;
  y?: Interval;
  /** The λ of a fit, which a click on the plot changes. */
  chosen?: { lambda: number; set(lambda: number): void };
}

function frameFor(size: { width: number; height: number }, picture: ValidationPicture): Frame {
  const { lambdas = [], mean = [], standardError = [] } = picture.fitted ?? picture.curve ?? {};
  const positive = lambdas.filter((lambda) => lambda > 0);
  const [least, most] = positive.length > 0 ? extent(positive) : [0.1, 1];
  const edges = mean.flatMap((m, k) => [-2, 1].map((side) => m + side * (standardError[k] ?? 0)));
  const [low, high] = extent(edges, 0.1);
  return new Frame(size, {
    x: { domain: [most, least], log: true, label: 'penalty $λ$, falling' },
    y: { domain: picture.y ?? [Math.max(0, low), high] },
    margins: { left: 48, top: 36 },
  });
}

/** A rule at one λ, named above the frame on the first or second line. */
function choiceRule(frame: Frame, at: Pixel, text: string, colour: string, row: number): Mark[] {
  const half = textWidth(text) / 2;
  const height = frame.top - 10 - 16 * row;
  const middle = Math.max(half, Math.min(frame.width - half, at[0]));
  const top: Pixel = [at[0], row === 0 ? height + 8 : frame.top];
  return [
    line([top, [at[0], frame.bottom]], { style: 'thin dashed', colour }),
    label([middle, height], text, { colour, anchor: 'middle' }),
    frame.holds(at) ? dot(at, { style: 'current', colour, radius: 5 }) : nothing,
  ];
}

/** The held-out loss against λ, with a band of one standard error and both choices of λ. */
function plotValidationCurve(
  size: { width: number; height: number },
  picture: ValidationPicture,
): TemplateResult {
  const frame = frameFor(size, picture);
  const description = 'The held-out loss as the penalty falls';
  if (!picture.curve) return plot(frame, { description });

  const { lambdas, mean, standardError, bestLambda, oneStandardErrorLambda } = picture.curve;
  // A log axis has no place for λ = 0, so it stands at the right edge.
  const at = (k: number, loss = mean[k] ?? NaN): Pixel => [
    lambdas[k] ? frame.x(lambdas[k]) : frame.right,
    frame.y(loss),
  ];
  const through = (losses: number[]): Pixel[] => losses.map((loss, k) => at(k, loss));
  const edge = (side: number): Pixel[] =>
    through(mean.map((m, k) => m + side * (standardError[k] ?? 0)));
  const [best, cautious] = [lambdas.indexOf(bestLambda), lambdas.indexOf(oneStandardErrorLambda)];
  const bound = edge(1)[best] ?? at(best);
  const { chosen } = picture;
  const choose = (to: number): void => {
    const distances = lambdas.map((_, k) => Math.abs(at(k)[0] - frame.x(to)));
    chosen?.set(lambdas[distances.indexOf(extent(distances)[0])] ?? to);
  };
  const across = chosen && (chosen.lambda > 0 ? frame.x(chosen.lambda) : frame.right);

  return plot(frame, {
    description,
    clipped: [
      picture.folds?.map((losses) =>
        line(through(losses), { style: 'future', colour: 'var(--muted)' }),
      ),
      area([...edge(1), ...edge(-1).reverse()], { colour: 'var(--curve)' }),
      line(through(mean), { style: 'bold', colour: 'var(--curve)' }),
      line([[at(cautious)[0], bound[1]], bound], { style: 'thin', colour: 'var(--good)' }),
      across === undefined
        ? nothing
        : line(
            [
              [across, frame.top],
              [across, frame.bottom],
            ],
            { style: 'thin', colour: 'var(--accent)' },
          ),
    ],
    onPoint: chosen && choose,
    above: [
      choiceRule(
        frame,
        at(cautious),
        `one standard error: ${num(oneStandardErrorLambda)}`,
        'var(--good)',
        1,
      ),
      choiceRule(frame, at(best), `best: ${num(bestLambda)}`, 'var(--accent)', 0),
    ],
  });
}

function validationTable(curve: ValidationCurve | undefined): Table {
  const { lambdas = [], mean = [], standardError = [], errorRate, bestLambda = NaN } = curve ?? {};
  const columns = [lambdas, mean, standardError, ...(errorRate ? [errorRate] : [])];
  return {
    title: 'Cross-validation',
    columns: ['$λ$', 'held-out loss', 'standard error', 'error rate'].slice(0, columns.length),
    rows: lambdas.map((_, k) => columns.map((column) => column[k] ?? NaN)),
    current: lambdas.indexOf(bestLambda),
  };
}

/** The curve of the figure's `cross-validation` run, over the folds that it has scored. */
export const crossValidation = defineView({
  options: { y: v.optional(interval) },

  draw(panel) {
    const { scene, options } = panel;
    const run = [scene.lead, ...scene.runs].find((r) => r?.spec.method.name === 'cross-validation');
    if (!run) throw new Error('The cross-validation view needs a run of that method.');
    const { events } = run.trace;
    const scored = ofKind(events.slice(0, run.position + 1), 'fold');
    const curve = scored.at(-1);
    const fitted = ofKind(events, 'fold').at(-1);
    // The last fold may extend the grid, and then only the result has the earlier folds' whole curves.
    const whole = curve === fitted ? run.trace.result?.crossValidation?.foldLosses : undefined;
    const folds = whole ?? scored.map(({ loss }) => loss);
    const rate = curve?.errorRate?.[curve.lambdas.indexOf(curve.bestLambda)];
    const lambda = scene.lead !== run && valueAt(scene.lead?.spec, 'problem.lambda');
    const set = (to: number): void => scene.set('problem.lambda', to);
    const chosen = typeof lambda === 'number' ? { lambda, set } : undefined;
    return {
      title: 'Held-out loss, ± one standard error',
      picture: plotValidationCurve(panel, { curve, folds, fitted, y: options.y, chosen }),
      remark:
        rate === undefined
          ? undefined
          : `At the best $λ$, ${num(100 * rate)}% of the held-out rows get the wrong class.`,
      table: () => validationTable(curve),
    };
  },
});

// The rows of a `curve` problem, as its views draw them.

import { extent, type Axis, type Interval, type Margins, type Pixel } from '../../base/plot/frame';
import { textWidth } from '../../base/plot/labels';
import { dot, dots, type Mark } from '../../base/plot/marks';
import { literal } from '../../base/text/markup';
import { digitsToTell, num } from '../../base/text/numbers';
import type { CurveProblem, Numbers } from '../../engine/types/api';
import type { PanelOptions } from '../../scene/panel';
import type { Panel } from '../framework/view';

/** Of a longer table an even sample is drawn, since its curve is evaluated for every frame. */
const MOST_DRAWN = 2000;
const LONGEST_LABEL = 36;

export interface CurveData {
  /** Each `label` is markup. */
  predictors: { name: string; label: string; values: number[] }[];
  response: string;
  ys: number[];
  sigma?: number[];
  rowNumbers: number[];
  /** What a title adds if only some of the rows are drawn. */
  sampled: string;
  /** The curve with the parameters x, at the rows or at other values of the predictors. */
  predict(x: readonly number[], at?: CurveProblem['data']): number[];
}

function labelOf(name: string): string {
  if (/^[a-z]$/i.test(name)) return `$${name}$`;
  const signs = [...name];
  return literal(
    signs.length > LONGEST_LABEL ? `${signs.slice(0, LONGEST_LABEL).join('')}…` : name,
  );
}

export function curveData({ scene, cache, options }: Panel): CurveData {
  const problem = scene.spec.problem as CurveProblem;
  if (problem.model !== 'curve')
    throw new Error(`The ${(options as PanelOptions).view} view needs the curve model.`);
  return cache.keep('rows', [scene.problemKey], () => {
    const columns = scene.lead?.columns ?? [];
    const count = problem.y.length;
    const length = Math.min(count, MOST_DRAWN);
    const rows = Array.from({ length }, (_, k) =>
      Math.round((k * (count - 1)) / (length - 1 || 1)),
    );
    const drawn = (values: Numbers): number[] => rows.map((i) => values[i] ?? NaN);
    const predictors = Object.entries(problem.data).map(([name, values], j) => ({
      name,
      label: labelOf(columns[j] ?? name),
      values: drawn(values),
    }));
    const { model, formula, parameters } = problem;
    const data = Object.fromEntries(predictors.map(({ name, values }) => [name, values]));
    const y = drawn(problem.y);
    return {
      predictors,
      response: labelOf(columns[predictors.length] ?? 'y'),
      ys: y,
      sigma: problem.sigma ? drawn(problem.sigma) : undefined,
      rowNumbers: problem.rowNumbers ? drawn(problem.rowNumbers) : rows.map((i) => i + 1),
      sampled: length < count ? ` (${length} of ${count} rows)` : '',
      predict: (x, at) =>
        x.length > 0 && x.every(Number.isFinite)
          ? scene.client.engine.ask<number[]>('predict', {
              problem: { model, formula, parameters, data, y },
              x,
              data: at,
            })
          : [],
    };
  });
}

/** The axis of a curve's one predictor. */
export function predictorAxis(
  { label, values }: CurveData['predictors'][number],
  { x, log }: { x?: Interval; log: boolean },
): Axis {
  if (!log) return { domain: x ?? extent(values, 0.08), label };
  if ((x ?? values).some((value) => value <= 0))
    throw new Error('A logarithmic axis needs values above 0.');
  const [low, high] = extent(values.map(Math.log), 0.08);
  return { domain: x ?? [Math.exp(low), Math.exp(high)], label, log };
}

/** Room for an axis's label beside ticks in any units. */
export function marginFor([low, high]: Interval): Partial<Margins> {
  const step = 10 ** Math.floor(Math.log10((high - low) / 3));
  const widths = [low, high, high - step].map((value) => {
    const tick = step * Math.round(value / step);
    return textWidth(num(tick, digitsToTell(tick, tick + step) + 1).replace('⁻', ''));
  });
  return { left: Math.round(30 + Math.max(14, ...widths)) };
}

/** The more rows there are, the smaller their dots. */
export function rowMarks(points: Pixel[]): Mark[] {
  const colour = 'var(--curve)';
  if (points.length > 300) return [dots(points, { style: 'faded', colour })];
  const radius = points.length > 60 ? 3 : points.length > 20 ? 4 : 5;
  return points.map((at) => dot(at, { style: 'current', colour, radius }));
}

/** Upright strokes as one line, which an undefined point breaks. */
export function strokes(ends: [Pixel, Pixel][]): Pixel[] {
  return ends.flatMap(([from, to]): Pixel[] => [from, to, [NaN, NaN]]);
}

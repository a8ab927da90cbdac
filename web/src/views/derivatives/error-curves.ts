// Errors against the difference step on log scales: the drawing shared by difference-errors and
// gradient-check.

import { nothing, svg, type TemplateResult } from 'lit';
import { Frame, type Interval } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { along, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import type { Panel } from '../framework/view';
import { chosenStep, stepsFrom } from '../parts/differences';

export const STEPS = stepsFrom(-16, 8);

export interface ErrorCurve {
  /** Markup. */
  label: string;
  colour: string;
  /** One for each of `STEPS`. */
  errors: number[];
  /** The error at the spec's own step. */
  current?: number;
  /** The step beside which the label goes. */
  labelAt: number;
}

/** If the spec sets a step, it is marked and can be dragged. */
export function plotErrors(panel: Panel, range: Interval, curves: ErrorCurve[]): TemplateResult {
  const { scene, handles } = panel;
  const frame = new Frame(panel, {
    x: { domain: [1e-16, 1], log: true, label: 'step $h$' },
    y: { domain: range, log: true },
    margins: { top: 12 },
  });
  // An error of exactly zero has no place on a log scale, so it rests on the floor.
  const place = (h: number, error: number) => frame.at(h, Math.max(range[0], error));
  const placed = curves.map((curve) => ({
    ...curve,
    points: curve.errors.map((error, k) => place(STEPS[k] ?? NaN, error)),
  }));
  const h = chosenStep(scene);
  const set = ([step]: number[]): void => scene.set('derivatives.step', step);
  const marker = (at: number) => svg`
    ${line([frame.clamp([frame.x(at), frame.top]), frame.clamp([frame.x(at), frame.bottom])], { style: 'thin dashed', colour: 'var(--muted)' })}
    ${curves.map(({ current = NaN, colour }) =>
      frame.holds(place(at, current))
        ? dot(place(at, current), { style: 'current', colour, radius: 5 })
        : nothing,
    )}
    ${handle(handles, frame, { label: 'Step $h$', value: [at], at: [frame.x(at), frame.top], axis: 'x', set })}`;

  return plot(frame, {
    description: 'The error against the difference step, on log scales',
    clipped: placed.map(({ points, colour }) => line(points, { colour })),
    above: [
      h === undefined ? nothing : marker(h),
      nearbyLabels(
        frame,
        placed.flatMap(({ label, colour, points, labelAt }) => {
          const at = points[STEPS.findIndex((step) => step >= labelAt)];
          return at && Number.isFinite(at[1]) ? [{ at: frame.clamp(at), text: label, colour }] : [];
        }),
        placed.flatMap(({ points }) => along(points)),
      ),
    ],
    onPoint: h === undefined ? undefined : (step) => set([Number(step.toPrecision(2))]),
  });
}

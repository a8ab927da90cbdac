import { valueAt } from '../../base/paths';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { area, dot, line } from '../../base/plot/marks';
import type { ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { MODEL_COLOUR, modelIn } from '../parts/models';
import { defineGraphLayer } from './layer';

/** A parabola through a point, plus a kink of this slope at zero. */
interface Surrogate {
  from: number;
  height: number;
  slope: number;
  curvature: number;
  kink: number;
}

function surrogateIn(run: ShownRun, iteration: number): Surrogate | undefined {
  const model = modelIn(run, iteration);
  if (model) {
    const [from = NaN, slope = NaN] = [model.x[0], model.gradient[0]];
    return { from, height: model.f, slope, curvature: model.hessian[0]?.[0] ?? NaN, kink: 0 };
  }
  const step = ofKind(run.trace.during(iteration), 'gradient-step').at(-1);
  if (!step) return undefined;
  const [from = NaN, slope = NaN, to = NaN] = [step.from[0], step.gradient[0], step.point[0]];
  const kink = Number(valueAt(run.spec, 'problem.lambda'));
  // The parabola's vertex is the end of the gradient step, however the size was scaled.
  return { from, height: step.loss, slope, curvature: slope / (from - to) || 1 / step.size, kink };
}

function heightOf({ from, height, slope, curvature, kink }: Surrogate, x: number): number {
  return height + (x - from) * (slope + (curvature * (x - from)) / 2) + kink * Math.abs(x);
}

const EARLIER = 6;

/** The function that the lead run minimizes in place of f, red wherever it fails to stay above f. */
export const surrogate = defineGraphLayer({
  options: {},

  draw({ frame, curve }, { scene: { lead } }) {
    const iteration = Math.max(1, lead?.event.iteration ?? 0);
    const current = lead && surrogateIn(lead, iteration);
    if (!current) return {};
    const trace = (each: Surrogate) => curve.map(([x]) => frame.at(x, heightOf(each, x)));
    const shortfall = [
      ...curve.map(([x, f]) => frame.at(x, Math.min(f, heightOf(current, x)))),
      ...curve.map(([x, f]) => frame.at(x, f)).reverse(),
    ];
    const dips = curve.some(([x, f]) => frame.y(heightOf(current, x)) > frame.y(f) + 0.5);
    const text = dips ? 'below $f$: no surrogate' : 'surrogate';
    const earlier = Array.from({ length: Math.min(EARLIER, iteration - 1) }, (_, k) =>
      surrogateIn(lead, iteration - 1 - k),
    );
    const next = lead.trace.iterates[iteration];
    const to = next?.x[0] ?? NaN;
    const bottom = frame.at(to, heightOf(current, to));
    const look = { colour: MODEL_COLOUR };
    const points = trace(current);

    return {
      below: [
        earlier.map((each) => each && line(trace(each), { ...look, style: 'future' })),
        area(shortfall, { colour: 'var(--bad)' }),
        line(points, look),
      ],
      clipped: [
        line([bottom, frame.at(to, next?.f ?? NaN)], { ...look, style: 'thin dotted' }),
        dot(bottom, { ...look, style: 'hollow' }),
      ],
      above: nearbyLabels(
        frame,
        curveTag(frame, points, { ...look, text }, to > current.from ? 0.85 : 0.15),
        [...along(points), ...along(curve.map(([x, f]) => frame.at(x, f)))],
      ),
      table: () => ({
        title: 'The surrogate',
        columns: ['built at', 'slope', 'curvature', 'least at'],
        rows: [[current.from, current.slope, current.curvature, to]],
      }),
    };
  },
});

import * as v from 'valibot';
import { Frame, extent, type Pixel } from '../../base/plot/frame';
import { curveTag, nearbyLabels, along, type Tag } from '../../base/plot/labels';
import { dots, line, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval, type OptionsOf } from '../../base/schema';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun, type Drawing, type Panel } from '../framework/view';
import {
  curveData,
  marginFor,
  predictorAxis,
  rowMarks,
  strokes,
  type CurveData,
} from '../parts/curve-data';

const SAMPLES = 361;
const GHOSTS = 8;
const LABEL_PLACES = 40;
/** With more rows than this, a stroke for each would hide the curve. */
const MOST_STROKES = 300;
const MUTED = { colour: 'var(--muted)' };
const START = { colour: 'var(--run-2)' };

const entries = {
  x: v.optional(interval),
  y: v.optional(interval),
  log: v.optional(v.boolean(), false),
  start: v.optional(v.boolean(), false),
};
type CurvePanel = Panel<OptionsOf<typeof entries>>;

/** Each row's dot, with a bar of ±σ or else a stroke to the curve. */
function observations(frame: Frame, xs: number[], { ys, sigma }: CurveData, fitted: number[]) {
  const points = xs.map((x, i) => frame.at(x, ys[i] ?? NaN));
  const ends = (points.length > MOST_STROKES ? [] : xs).map((x, i): [Pixel, Pixel] => {
    const [y = NaN, spread] = [ys[i], sigma?.[i]];
    return spread === undefined
      ? [frame.at(x, y), frame.at(x, fitted[i] ?? NaN)]
      : [frame.at(x, y - spread), frame.at(x, y + spread)];
  });
  const bars: Mark = line(strokes(ends), { style: 'thin', colour: 'var(--curve)' });
  return { points, bars };
}

/** Names the start where it lies farthest from the present fit. */
function startTag(frame: Frame, first: Pixel[], now: Pixel[]): Tag[] {
  const seen = first.filter((at) => frame.holds(at));
  const places = seen.filter((_, i) => i % Math.ceil(seen.length / LABEL_PLACES) === 0);
  const drawn = now.filter((at) => frame.holds(at));
  const gaps = places.map(([x, y]) =>
    drawn.reduce((least, at) => Math.min(least, Math.hypot(x - at[0], y - at[1])), Infinity),
  );
  const widest = Math.max(...gaps);
  const at = places[gaps.indexOf(widest)];
  return at && widest > 3 ? [{ ...START, at, text: 'start' }] : [];
}

function startOf(panel: CurvePanel): number[] {
  const start = panel.scene.spec.start ?? leadRun(panel).trace.iterates[0]?.x ?? [];
  return panel.options.start ? Array.from(start) : [];
}

function againstPredictor(panel: CurvePanel, data: CurveData, fitted: number[]): Drawing {
  const { scene, options } = panel;
  const { trace, completed, colour, event, position } = leadRun(panel);
  const predictor = data.predictors[0] as CurveData['predictors'][number];
  const domain = options.y ?? extent(data.ys, data.ys.length > 20 ? 0.15 : 0.3);
  const isNamed = scene.lead?.columns !== undefined;
  const frame = new Frame(panel, {
    x: predictorAxis(predictor, options),
    y: { domain, label: isNamed ? data.response : undefined },
    margins: isNamed ? marginFor(domain) : undefined,
  });

  // A time or a dose that is never negative gives the curve no meaning in the margin left of zero.
  const stopsAtZero = frame.xDomain[0] < 0 && !options.x && predictor.values.every((x) => x >= 0);
  const left = stopsAtZero ? frame.x(0) : frame.left;
  const grid = Array.from({ length: SAMPLES }, (_, i) =>
    frame.x.invert(left + ((frame.right - left) * i) / (SAMPLES - 1)),
  );
  const curveOf = ({ x }: { x: number[] }): Pixel[] =>
    data.predict(x, { [predictor.name]: grid }).map((y, i) => frame.at(grid[i] ?? NaN, y));

  const curves = trace.iterates.slice(Math.max(0, completed - GHOSTS), completed + 1).map(curveOf);
  const curve = curves.pop() ?? [];
  const first = curveOf({ x: startOf(panel) });
  const rejected = ofKind(trace.during(event.iteration, position), 'trial')
    .filter((trial) => !trial.accepted && scene.moment !== scene.timeline?.last)
    .slice(-GHOSTS)
    .map(curveOf);
  const { points, bars } = observations(frame, predictor.values, data, fitted);
  const tags = [
    ...curveTag(frame, rejected.at(-1) ?? [], { ...MUTED, text: 'rejected' }, 0.7),
    ...startTag(frame, first, curve),
  ];

  return {
    title: `The data${data.sigma ? ' ± $σ$' : ''} and the curve${data.sampled}`,
    picture: plot(frame, {
      description: 'The data, with the current curve and its residuals',
      clipped: [
        curves.map((old) => line(old, { style: 'future', colour })),
        rejected.map((tried) => line(tried, { ...MUTED, style: 'thin dashed' })),
        bars,
        line(first, { ...START, style: 'dashed' }),
        points.length > MOST_STROKES
          ? [rowMarks(points), line(curve, { style: 'bold', colour })]
          : [line(curve, { style: 'bold', colour }), rowMarks(points)],
      ],
      above: nearbyLabels(frame, tags, [...points, ...along(curve), ...along(first)]),
    }),
  };
}

/** With several predictors there is no one curve to draw, and a perfect fit is the diagonal. */
function againstFitted(panel: CurvePanel, data: CurveData, fitted: number[]): Drawing {
  const { options } = panel;
  const { colour } = leadRun(panel);
  const domain = options.y ?? extent(data.ys, 0.15);
  const frame = new Frame(panel, {
    x: { domain: options.x ?? domain, label: 'fitted value' },
    y: { domain, label: data.response },
    margins: marginFor(domain),
  });
  const { points, bars } = observations(frame, fitted, data, fitted);
  const first = data.predict(startOf(panel)).map((x, i) => frame.at(x, data.ys[i] ?? NaN));
  const diagonal = domain.map((y) => frame.at(y, y));
  const tags = startTag(frame, first, points);
  return {
    title: `The data${data.sigma ? ' ± $σ$' : ''} against the fit${data.sampled}`,
    picture: plot(frame, {
      description: 'Each response against its fitted value, with the line on which they are equal',
      clipped: [
        dots(first, { ...START, style: first.length > MOST_STROKES ? 'faded' : '' }),
        bars,
        line(diagonal, { style: 'bold', colour }),
        rowMarks(points),
      ],
      above: nearbyLabels(frame, tags, [...points, ...along(diagonal)]),
    }),
  };
}

/** The data of a `curve` problem, the lead run's curve and residuals, and its earlier attempts. */
export const curveFit = defineView({
  options: entries,

  draw(panel) {
    const { trace, completed } = leadRun(panel);
    const data = curveData(panel);
    const { predictors, response, ys } = data;
    const fitted = data.predict(trace.iterates[completed]?.x ?? []);
    return {
      ...(predictors.length === 1 ? againstPredictor : againstFitted)(panel, data, fitted),
      table: () => ({
        title: 'The data and the curve',
        columns: [...predictors.map(({ label }) => label), response, 'curve'],
        rows: ys.map((y, i) => [
          ...predictors.map(({ values }) => values[i] ?? NaN),
          y,
          fitted[i] ?? NaN,
        ]),
      }),
    };
  },
});

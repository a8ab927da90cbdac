import * as v from 'valibot';
import { Frame, logExtent } from '../../base/plot/frame';
import { interval } from '../../base/schema';
import type { EventOf } from '../../engine/types/events';
import { MOST_DRAWN, downsampledIterates } from '../../scene/downsample';
import type { Scene, ShownRun } from '../../scene/scene';
import { defineView } from '../framework/view';
import { plotCurves, type Curve, type CurvePoint } from '../parts/curves';
import { iterateTable, optimalityName } from '../parts/tables';
import { predictions } from './predictions';

type Move = EventOf<'iterate' | 'batch'>;

interface Measure {
  title: string;
  of(move: Move): number;
}

/** Where theory gives no minimum, the lowest value that any run reached stands in for it. */
function excess({ facts, runs }: Scene): Measure {
  const floor = facts.minimum ?? Math.min(...runs.map(({ trace }) => trace.lowest));
  return {
    title: facts.minimum === undefined ? '$f$ above the lowest value found' : 'Error $f(x) - f^∗$',
    of: ({ f = NaN }) => f - floor,
  };
}

function distance({ facts: { minimizer } }: Scene): Measure {
  if (!minimizer)
    throw new Error('The convergence view cannot show a distance: the minimizer is unknown.');
  return {
    title: 'Distance $‖x - x^∗‖$',
    of: ({ x }) => Math.hypot(...x.map((value, i) => value - (minimizer[i] ?? 0))),
  };
}

const measures = {
  excess,
  best: (scene: Scene): Measure => {
    const { of } = excess(scene);
    return {
      title: 'Error of the best point so far',
      of: (move) => (move.kind === 'batch' ? NaN : of({ ...move, f: move.best ?? move.f })),
    };
  },
  distance,
  optimality: (scene: Scene): Measure => ({
    title: `Optimality: ${optimalityName(scene)}`,
    of: (move) => (move.kind === 'batch' ? NaN : move.optimality),
  }),
};

/** By passes, a curve begins at 0 and takes in each update from a batch that can be measured. */
function curveOf(
  run: ShownRun,
  measure: Measure,
  by: 'iteration' | 'evaluations' | 'passes',
): Curve {
  const { events, iterates } = run.trace;
  const origin = by === 'passes' ? (iterates[0]?.passes ?? 0) : 0;
  const sampleOf = (event: Move): CurvePoint => ({
    iteration: event.iteration,
    x: (event.kind === 'batch' ? event.passes : event[by]) - origin,
    y: measure.of(event),
  });
  if (by !== 'passes' || iterates.length > MOST_DRAWN) {
    const { items, reached } = downsampledIterates(run);
    return { run, reached, samples: items.map(sampleOf) };
  }

  const curve: Curve = { run, reached: 0, samples: [] };
  events.forEach((event, position) => {
    const isUpdate = event.kind === 'batch';
    if (!isUpdate && event.kind !== 'iterate') return;
    const sample = sampleOf(event);
    if (isUpdate && Number.isNaN(sample.y)) return;
    curve.samples.push(sample);
    if (position <= run.position) curve.reached++;
  });
  return curve;
}

/** How fast each run closes in, on a log scale. Pointing at it moves the transport. */
export const convergence = defineView({
  outlineSuffices: true,
  options: {
    measure: v.optional(v.picklist(['excess', 'best', 'distance', 'optimality']), 'excess'),
    by: v.optional(v.picklist(['iteration', 'evaluations', 'passes']), 'iteration'),
    /** Adds the linear rate that theory gives each method at its best settings. */
    predicted: v.optional(v.boolean(), false),
    /** Fixed ranges keep the axes still while a slider moves. */
    x: v.optional(interval),
    y: v.optional(
      v.pipe(
        interval,
        v.check(([low]) => low > 0, 'must be above 0'),
      ),
    ),
  },

  draw(panel) {
    const { scene, options } = panel;
    const measure = measures[options.measure](scene);
    const curves = scene.runs
      .filter((run) => !run.backdrop)
      .map((run) => curveOf(run, measure, options.by));
    const heights = (): number[] =>
      curves.reduce<number[]>((all, { samples }) => all.concat(samples.map(({ y }) => y)), []);
    const longest = Math.max(1, ...curves.map((curve) => curve.samples.at(-1)?.x ?? 0));
    const frame = new Frame(panel, {
      x: {
        domain: options.x ?? [0, longest],
        label: options.by === 'passes' ? 'passes over the data' : options.by,
        whole: true,
      },
      y: { domain: options.y ?? logExtent(heights()), log: true },
      margins: { left: 42 },
    });
    const theory =
      options.predicted && options.by === 'iteration'
        ? predictions(scene, curves, options.measure === 'excess' ? 2 : 1, frame.xDomain[1])
        : undefined;
    return {
      title: measure.title,
      remark: theory?.remark,
      picture: plotCurves(
        scene,
        frame,
        `${measure.title} by ${options.by}, on a log scale`,
        curves,
        theory?.guides,
      ),
      table: () => [
        ...curves.map(({ run }) => iterateTable(scene, run)),
        ...(theory ? [theory.table] : []),
      ],
    };
  },
});

import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { Frame, extent, logExtent, type Axis } from '../../base/plot/frame';
import { interval, type OptionsOf } from '../../base/schema';
import type { KnownEvent } from '../../engine/types/events';
import { defineView, leadRun } from '../framework/view';
import { plotCurves, type Curve } from '../parts/curves';
import { titled } from '../parts/tables';

const axisEntries = {
  field: v.string(),
  label: v.optional(v.string()),
  log: v.optional(v.boolean(), false),
  range: v.optional(interval),
  falling: v.optional(v.boolean(), false),
};

function axisFor(options: OptionsOf<typeof axisEntries>, values: number[], padding: number): Axis {
  const { field, log, range, falling } = options;
  const fitted =
    log && padding > 0
      ? logExtent(values)
      : extent(log ? values.filter((value) => value > 0) : [0, ...values]);
  const room = padding * (fitted[1] - fitted[0]);
  const [low, high] =
    range ?? (log ? fitted : [fitted[0] - (fitted[0] < 0 ? room : 0), fitted[1] + room]);
  return {
    domain: falling ? [high, low] : [low, high],
    log,
    whole: values.every(Number.isInteger) || field === 'iteration',
  };
}

/** Any field of one kind of event against another, for each run. Rejected events are left out. */
export const series = defineView({
  options: {
    event: v.string(),
    x: v.optional(v.strictObject(axisEntries), { field: 'iteration' }),
    y: v.strictObject(axisEntries),
    /** Labels by field: a curve of the lead run for each, in place of a curve for each run. */
    fields: v.optional(v.record(v.string(), v.string())),
    /** Keeps only the last such event of each iteration. */
    last: v.optional(v.boolean(), false),
    /** Off where a neighbouring view names the curves, and here the names would cover them. */
    named: v.optional(v.boolean(), true),
  },

  draw(panel) {
    const { scene, options } = panel;
    const counts = (event: KnownEvent): boolean =>
      event.kind === options.event && (!('accepted' in event) || event.accepted);
    const read = (event: KnownEvent, field: string): number => {
      const value = valueAt(event, field);
      if (typeof value === 'number') return value;
      throw new Error(`The series view finds no number "${field}" in ${options.event} events.`);
    };
    const kept = (events: KnownEvent[]): KnownEvent[] =>
      events
        .filter(counts)
        .filter(({ iteration }, i, all) => !options.last || all[i + 1]?.iteration !== iteration);
    // Fields take the colours that no run has.
    const taken = scene.runs.filter((run) => !run.backdrop).length;
    const sources = options.fields
      ? Object.entries(options.fields).map(([field, label], i) => ({
          field,
          run: { ...leadRun(panel), label, colour: `var(--run-${(taken + i) % 6})` },
        }))
      : scene.runs.map((run) => ({ run, field: options.y.field }));
    const curves = sources.map(({ run, field }): Curve => ({
      run: options.named ? run : { ...run, label: '' },
      reached: kept(run.trace.events.slice(0, run.position + 1)).length,
      samples: kept(run.trace.events).map((event) => ({
        iteration: event.iteration,
        x: read(event, options.x.field),
        y: read(event, field),
      })),
    }));
    const samples = curves.flatMap((curve) => curve.samples);
    const [across, up] = [options.x.label ?? options.x.field, options.y.label ?? options.y.field];
    const frame = new Frame(panel, {
      x: {
        ...axisFor(
          options.x,
          samples.map(({ x }) => x),
          0,
        ),
        label: across,
      },
      y: axisFor(
        options.y,
        samples.map(({ y }) => y),
        0.08,
      ),
    });
    return {
      title: up,
      picture: plotCurves(scene, frame, `${up} against ${across}`, curves),
      table: () =>
        curves.map(({ run, samples, reached }, i) => ({
          title: titled(up, sources[i]?.run ?? run),
          columns: [across, up],
          rows: samples.map(({ x, y }) => [x, y]),
          current: reached - 1,
        })),
    };
  },
});

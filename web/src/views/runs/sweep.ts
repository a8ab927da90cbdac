import { svg } from 'lit';
import * as v from 'valibot';
import { valueAt, withValue } from '../../base/paths';
import { Frame, extent, logExtent } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { along, curveTag, nearbyLabels } from '../../base/plot/labels';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { finite, type OptionsOf } from '../../base/schema';
import { num, rounded } from '../../base/text/numbers';
import type { SweepPoint } from '../../engine/jobs/sweep';
import { defineView, leadRun, type Panel } from '../framework/view';

const options = {
  /** A path into the spec. */
  over: v.string(),
  values: v.pipe(v.array(v.pipe(finite, v.gtValue(0))), v.minLength(2)),
  label: v.string(),
};

type SweepPanel = Panel<OptionsOf<typeof options>>;

/** A round for each value, as far as they are in. Moving the swept number starts nothing anew. */
function sweepPointsOf({ scene, options, cache }: SweepPanel): SweepPoint[] {
  const { over, values } = options;
  // A run's key is its spec, without the bulk of its data, and then the data's name.
  const rest = scene.runs.map(({ key }) => withValue(JSON.parse(key) as unknown, `0.${over}`, 0));
  const groups = values.map((value) => scene.runs.map(({ spec }) => withValue(spec, over, value)));
  const rounds = cache.latest<SweepPoint[]>(
    'rounds',
    JSON.stringify([rest, values]),
    (signal, show) => scene.client.run('sweep', groups, { signal, onPart: show }),
  );
  return rounds ?? [];
}

/** The iterations that each run needs as one number of the spec varies, which can be dragged. */
export const sweep = defineView({
  options,

  draw(panel) {
    const { scene, options, handles } = panel;
    const { over, values, label } = options;
    const value = valueAt(leadRun(panel).spec, over);
    if (typeof value !== 'number') throw new Error(`The sweep view finds no number at ${over}.`);
    const rounds = sweepPointsOf(panel);
    const heights = rounds.flatMap(({ condition, results }) => [
      condition,
      ...results.map(({ iterations }) => iterations),
    ]);
    const frame = new Frame(panel, {
      x: { domain: extent(values), log: true, label },
      y: { domain: logExtent([1, 999, ...heights]), log: true },
      margins: { left: 42, right: 16, top: 12 },
    });
    const through = (heightOf: (round: SweepPoint) => number) =>
      rounds.map((round, k) => frame.at(values[k] ?? NaN, Math.max(1, heightOf(round))));
    const curves = scene.runs.map(({ label: text, colour }, i) => ({
      text,
      colour,
      points: through(({ results }) => results[i]?.iterations ?? NaN),
      ended: rounds.map(({ results }) => results[i]?.status === 'converged'),
    }));
    const guide = { text: '$κ$', colour: 'var(--muted)', points: through((r) => r.condition) };
    const [across] = frame.clamp([frame.x(value), 0]);
    const set = ([to]: number[]): void => scene.set(over, to);
    const { condition } = scene.facts;

    return {
      title: 'Iterations to converge',
      picture: plot(frame, {
        description: `The iterations that each method needs against ${label}, on log scales`,
        clipped: line(guide.points, { style: 'thin dashed', colour: guide.colour }),
        above: [
          line(
            [
              [across, frame.top],
              [across, frame.bottom],
            ],
            { style: 'thin dotted', colour: 'var(--muted)' },
          ),
          curves.map(
            ({ colour, points, ended }) =>
              svg`<g .style="color: ${colour}">${line(points)}${points.map((at, k) => dot(at, { style: ended[k] ? 'current' : 'hollow' }))}</g>`,
          ),
          nearbyLabels(
            frame,
            [...curves, guide].flatMap(({ points, text, colour }) =>
              curveTag(frame, points, { text, colour }, text === guide.text ? 0.2 : 0.6),
            ),
            [...curves, guide].flatMap(({ points }) => along(points)),
          ),
          handle(handles, frame, {
            label,
            value: [value],
            at: [across, frame.top],
            axis: 'x',
            set,
          }),
        ],
        onPoint: (to) => set([rounded(to, 2)]),
      }),
      remark:
        typeof condition === 'number'
          ? `At the minimum, the Hessian's condition number is $κ$ = ${num(condition)}.`
          : undefined,
      table: () => ({
        title: 'Iterations to converge',
        columns: [label, '$κ$', ...curves.map(({ text }) => text || 'iterations')],
        rows: rounds.map(({ condition, results }, k) => [
          values[k] ?? NaN,
          condition,
          ...results.map(({ status, iterations }) =>
            status === 'converged' ? iterations : `not within ${iterations}`,
          ),
        ]),
        current: values.indexOf(value),
      }),
    };
  },
});

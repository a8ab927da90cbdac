import { nothing, svg } from 'lit';
import { Frame } from '../../base/plot/frame';
import { textWidth } from '../../base/plot/labels';
import { area, dot, label, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { num } from '../../base/text/numbers';
import type { EventOf } from '../../engine/types/events';
import { columnName } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';
import { activeSetOf, bar, columnColour } from './columns';

/** A correlation as a share of λ, so that the walls stand still while λ falls. */
const shareAt = ({ correlations, lambda }: EventOf<'knot'>, j: number): number =>
  lambda > 0 ? (correlations[j] ?? 0) / lambda : 0;

/** Each column's correlation with the residuals at the lead run's knot, between walls at ±λ. */
export const correlations = defineView({
  options: {},

  draw(panel) {
    const { scene } = panel;
    const run = leadRun(panel);
    const { trace, event, spec } = run;
    if (spec.method.name !== 'lars') throw new Error('The correlations view needs a run of lars.');
    const knots = ofKind(trace.events, 'knot');
    const index = Math.min(Math.max(0, event.iteration - 1), knots.length - 1);
    const [knot, next] = [knots[index], knots[index + 1]];
    const values = knot?.correlations ?? [];
    const names = values.map((_, j) => columnName(scene, j));
    const active = activeSetOf(run);

    const lambda = knot?.lambda ?? 0;
    const ticks = [
      { value: -1, label: '$-λ$' },
      { value: 0, label: '0' },
      { value: 1, label: '$λ$' },
    ];
    const frame = new Frame(panel, {
      x: { domain: [-1.08, 1.08], ticks, label: 'correlation $c_j$' },
      y: { domain: [values.length - 0.5, -0.5], ticks: [] },
      margins: {
        left: 10 + Math.min(120, Math.max(0, ...names.map(textWidth))),
        right: 50,
        top: 14,
      },
    });
    const half = Math.min(7, 0.3 * (frame.y(1) - frame.y(0)));
    const upright = (share: number) => [
      frame.at(share, -0.5),
      frame.at(share, values.length - 0.5),
    ];
    const colourOf = (j: number): string => columnColour(scene, j, active[j] === true);

    return {
      title: `Correlations at $λ$ = ${num(lambda)}`,
      picture: plot(frame, {
        description: 'The correlation of each column with the residuals',
        clipped: [
          line(upright(0), { style: 'thin', colour: 'var(--rule-strong)' }),
          knot &&
            values.map((_, j) => [
              area(bar(frame, [0, shareAt(knot, j)], frame.y(j), half), {
                style: active[j] ? 'solid' : 'solid faded',
                colour: colourOf(j),
              }),
            ]),
          [-1, 1].map((side) => line(upright(side), { style: 'bold', colour: 'var(--accent)' })),
          next?.lambda
            ? values.map((_, j) =>
                active[j]
                  ? nothing
                  : dot(frame.at(shareAt(next, j), j), {
                      style: 'hollow',
                      colour: 'var(--ink)',
                      radius: 3.5,
                    }),
              )
            : nothing,
        ],
        above: values.map((value, j) => {
          const look = { colour: colourOf(j), anchor: 'end' } as const;
          return svg`<g class="correlation">
            ${label([frame.left - 6, frame.y(j)], names[j] ?? '', { ...look, style: active[j] ? 'strong' : '' })}
            ${label([frame.width - 1, frame.y(j)], num(value, 2 + Number(Math.abs(value) >= 0.1)), { ...look, style: 'figures' })}
          </g>`;
        }),
      }),
      table: () => ({
        title: 'Correlations at each knot',
        columns: ['$λ$', ...names],
        rows: knots.map((each) => [each.lambda, ...each.correlations]),
        current: index,
      }),
    };
  },
});

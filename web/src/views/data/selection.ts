import { svg } from 'lit';
import { Frame } from '../../base/plot/frame';
import { textWidth } from '../../base/plot/labels';
import { label, line, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import type { EventOf } from '../../engine/types/events';
import { columnName } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';

/** A cell for each weight of one sign, as a single path. The negative ones are half as tall. */
function cells(frame: Frame, resamples: EventOf<'resample'>[], sign: number, colour: string): Mark {
  const pitch = frame.x(1) - frame.x(0);
  const width = pitch > 4 ? pitch - 1.2 : pitch;
  const height = Math.min(20, 0.72 * (frame.y(1) - frame.y(0))) * (sign > 0 ? 1 : 0.5);
  const outlines = resamples.flatMap(({ iteration, weights }) =>
    weights.flatMap((weight, j) =>
      Math.sign(weight) === sign
        ? `M${(frame.x(iteration) - width / 2).toFixed(1)},${(frame.y(j) - height / 2).toFixed(1)}h${width.toFixed(1)}v${height.toFixed(1)}h${(-width).toFixed(1)}z`
        : [],
    ),
  );
  return svg`<path class="area solid" .style="color: ${colour}" d=${outlines.join('')} />`;
}

/** Which columns each resample of the lead run uses, and how often each has been used so far. */
export const selection = defineView({
  options: {},

  draw(panel) {
    const { scene } = panel;
    const { trace, position, spec } = leadRun(panel);
    if (spec.method.name !== 'resampled-selection')
      throw new Error('The selection view needs a run of resampled-selection.');
    const all = ofKind(trace.events, 'resample');
    const drawn = ofKind(trace.events.slice(0, position + 1), 'resample');
    const frequencies = drawn.at(-1)?.frequencies;
    const names = (all[0]?.weights ?? []).map((_, j) => columnName(scene, j));
    const frame = new Frame(panel, {
      x: { domain: [0.5, Math.max(1, all.length) + 0.5], label: 'resample', whole: true },
      y: { domain: [names.length - 0.5, -0.5], ticks: [] },
      margins: {
        left: 10 + Math.min(120, Math.max(0, ...names.map(textWidth))),
        right: 46,
        top: 22,
      },
    });
    const sets = new Set(drawn.map(({ weights }) => weights.map(Boolean).join()));
    const [positive, negative] = ['var(--run-1)', 'var(--run-0)'];

    return {
      title: 'Columns in use',
      picture: plot(frame, {
        description: 'The columns that the fit to each resample uses',
        clipped: [
          names.map((_, j) =>
            line([frame.at(0, j), frame.at(all.length + 1, j)], {
              style: 'thin',
              colour: 'var(--rule)',
            }),
          ),
          cells(frame, drawn, 1, positive),
          cells(frame, drawn, -1, negative),
        ],
        above: [
          label([frame.left, 8], 'tall: positive weight', { colour: positive }),
          label([frame.left + 130, 8], 'short: negative', { colour: negative }),
          names.map(
            (name, j) => svg`<g class="frequency">
              ${label([frame.left - 6, frame.y(j)], name, { anchor: 'end' })}
              ${label([frame.width - 1, frame.y(j)], frequencies ? `${Math.round(100 * (frequencies[j] ?? 0))}%` : '', { anchor: 'end', style: 'figures' })}
            </g>`,
          ),
        ],
        onPoint: (k) => scene.seek(scene.timeline?.momentOf(Math.round(k)) ?? 0),
      }),
      remark:
        sets.size > 1
          ? `The ${drawn.length} resamples have chosen ${sets.size} different sets of columns.`
          : undefined,
      table: () => ({
        title: 'Selection frequencies',
        columns: ['column', 'share of resamples'],
        rows: (frequencies ?? []).map((share, j) => [names[j] ?? '', share]),
      }),
    };
  },
});

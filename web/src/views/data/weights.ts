import { nothing, svg } from 'lit';
import * as v from 'valibot';
import { Frame, extent, type Pixel } from '../../base/plot/frame';
import { textWidth } from '../../base/plot/labels';
import { area, arrow, dot, label, line, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { num } from '../../base/text/numbers';
import { columnName } from '../../scene/scene';
import { ofKind, variablesAt } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';
import { bar, columnColour, isLassoUpdate, largest, updateOf, type LassoUpdate } from './columns';

/** The soft threshold at work: where the loss alone would put the weight, and the pull to zero. */
function drawThreshold(frame: Frame, update: LassoUpdate, middle: number, half: number): Mark[] {
  const wish: Pixel = [frame.x(update.unpenalized), middle];
  return [
    area(bar(frame, [-update.threshold, update.threshold], middle, half), {
      colour: 'var(--accent)',
    }),
    arrow(wish, [frame.x(update.after), middle], { style: 'thin', colour: 'var(--ink)' }),
    dot(wish, { style: 'hollow', colour: 'var(--ink)', radius: 3.5 }),
  ];
}

/** The lead run's weights as bars. Those that are not zero are the active set. */
export const weights = defineView({
  options: {
    /** Only so many of the largest weights get a bar. */
    most: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
  },

  draw(panel) {
    const { scene, cache, options } = panel;
    const { trace, position } = leadRun(panel);
    const count = trace.result?.weights?.length ?? (scene.names.length || scene.facts.dimension);
    const values = variablesAt(trace, position).slice(0, count);
    const names = values.map((_, j) => columnName(scene, j));
    const shown = largest(values, options.most);
    const update = updateOf(scene);
    // Unpenalized weights can dwarf the real ones, so they get room only where they are drawn.
    const showsWishes = update !== undefined || scene.declaration.pace === 'event';
    const reach = cache.keep('reach', [trace, trace.result, showsWishes], () => {
      const wishes = showsWishes
        ? ofKind(trace.events, 'coordinate').flatMap(({ unpenalized }) => unpenalized ?? [])
        : [];
      const sizes = [...wishes, ...trace.iterates.flatMap(({ x }) => x.slice(0, count))].map(
        Math.abs,
      );
      return 1.08 * extent([0, ...sizes])[1];
    });
    const frame = new Frame(panel, {
      x: { domain: [-reach, reach], label: 'weight' },
      y: { domain: [shown.length - 0.5, -0.5], ticks: [] },
      margins: {
        left:
          10 +
          Math.min(
            Math.max(120, 0.33 * panel.width),
            Math.max(...shown.map((j) => textWidth(names[j] ?? ''))),
          ),
        right: 54,
        top: 14,
      },
    });

    const half = Math.min(7, 0.3 * (frame.y(1) - frame.y(0)));
    const colourOf = (j: number): string => columnColour(scene, j, Boolean(values[j]));
    const active = values.filter(Boolean).length;

    return {
      title: `Active set: ${active} of ${count} columns`,
      picture: plot(frame, {
        description: 'The current weight of each column',
        clipped: [
          line(
            [
              [frame.x(0), frame.top],
              [frame.x(0), frame.bottom],
            ],
            { style: 'thin', colour: 'var(--rule-strong)' },
          ),
          shown.map((j, row) =>
            area(bar(frame, [0, values[j] ?? 0], frame.y(row), half), {
              style: 'solid',
              colour: colourOf(j),
            }),
          ),
          update && isLassoUpdate(update) && shown.includes(update.index)
            ? drawThreshold(frame, update, frame.y(shown.indexOf(update.index)), 1.7 * half)
            : nothing,
        ],
        above: shown.map((j, row) => {
          const value = values[j] ?? 0;
          const look = {
            colour: colourOf(j),
            anchor: 'end',
            style: value ? 'strong' : '',
          } as const;
          return svg`<g class="weight">
            ${label([frame.left - 6, frame.y(row)], names[j] ?? '', look)}
            ${label([frame.width - 1, frame.y(row)], num(value, 2 + Number(Math.abs(value) >= 1)), { ...look, style: 'figures' })}
          </g>`;
        }),
      }),
      table: () => ({
        title: 'Current weights',
        columns: ['column', 'weight'],
        rows: values.map((value, j) => [names[j] ?? '', value]),
        current: update?.index ?? -1,
      }),
    };
  },
});

import { nothing, svg } from 'lit';
import * as v from 'valibot';
import { Frame, extent, type Pixel } from '../../base/plot/frame';
import { handle, tidy } from '../../base/plot/handle';
import { area, cross, dot, dots, line, type Mark } from '../../base/plot/marks';
import type { PlotParts } from '../../base/plot/plot';
import { tickRoom } from '../../base/plot/zoom';
import { interval } from '../../base/schema';
import { downsampledIterates } from '../../scene/downsample';
import { variableName, type ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { drawLayers, readLayers } from '../framework/layer';
import { defineView, type Table } from '../framework/view';
import { graphLayers } from '../graph-layers';
import { section, type Samples } from '../parts/section';
import { iterateTable } from '../parts/tables';
import { windowOfRuns, windowedPlot } from '../parts/window';

/** Shades each stretch where f is undefined. */
function drawGaps({ x, top, bottom }: Frame, curve: Samples): Mark[] {
  const isGap = (i: number): boolean => Number.isNaN(curve[i]?.[1] ?? 0);
  let from = 0;
  return curve.flatMap(([at], i) => {
    if (isGap(i) && !isGap(i - 1)) from = x(at);
    if (!isGap(i) || isGap(i + 1)) return [];
    const corners: Pixel[] = [
      [from, top],
      [x(at), top],
      [x(at), bottom],
      [from, bottom],
    ];
    return area(corners, { colour: 'var(--rule-strong)' });
  });
}

/** A leap from above the frame to below it, or back, is a pole and no part of the graph. */
function brokenAtPoles(frame: Frame, curve: Samples): Pixel[] {
  const points = curve.map(([x, f]) => frame.at(x, f));
  const side = (at?: Pixel): number =>
    !at ? 0 : Number(at[1] > frame.bottom) - Number(at[1] < frame.top);
  return points.flatMap((at, i): Pixel[] =>
    side(at) * side(points[i - 1]) < 0 ? [[NaN, NaN], at] : [at],
  );
}

function drawHops(frame: Frame, run: ShownRun, isLead: boolean): Mark {
  const { trace, colour, event, position } = run;
  const { items, reached } = downsampledIterates(run);
  const place = ({ x, f }: { x: number[]; f: number }): Pixel => frame.at(x[0] ?? NaN, f);
  const past = items.slice(0, reached).map(place);
  const here = past.at(-1);
  const rejected = ofKind(isLead ? trace.during(event.iteration, position) : [], 'trial').filter(
    (trial) => !trial.accepted,
  );
  return svg`<g class="run-path" .style="color: ${colour}">
    ${line(past, { style: 'thin', dashes: run.dashes })}${dots(past)}
    ${rejected.map((trial) => cross(place(trial), { colour: 'var(--ink)' }))}
    ${here ? dot(here, { style: 'current', radius: 5 }) : nothing}
  </g>`;
}

/** A function of one variable, with each run's iterates, a start to drag, and any layers on top. */
export const graph = defineView({
  options: {
    x: interval,
    /** By default the window takes in the whole curve. */
    y: v.optional(interval),
    drag: v.optional(v.boolean(), true),
    zoom: v.optional(v.boolean(), false),
    layers: v.optional(v.array(v.unknown()), []),
  },

  refine: (options, path) => readLayers(graphLayers, options, path),

  draw(panel) {
    const { scene, options, cache } = panel;
    if (scene.facts.dimension !== 1)
      throw new Error('The graph view needs a function of one variable.');
    const curve = cache.keep('curve', [scene.problemKey, ...options.x], () =>
      section(scene, [0], [1], options.x),
    );
    const name = variableName(scene, 0);
    const heights =
      options.y ??
      extent(
        curve.map(([, f]) => f),
        0.08,
      );
    const frame = new Frame(panel, {
      x: { domain: options.x, label: name },
      y: { domain: heights },
      margins: options.zoom ? { left: 44 + tickRoom(heights) } : {},
    });
    const drawn = drawLayers(graphLayers, { frame, curve }, panel);

    const [start] = (scene.declaration.spec.start as number[] | undefined) ?? [];
    const canDrag = options.drag && start !== undefined;
    const set = (to: number[]): void => scene.set('start', to);
    const startHandle = (x: number): Mark => {
      const [f = NaN] = scene.client.engine.ask<number[]>('sample', {
        problem: scene.spec.problem,
        x: [x],
        across: [0],
        columns: 1,
      });
      const at = frame.at(x, Number.isFinite(f) ? f : frame.yDomain[0]);
      return handle(panel.handles, frame, { label: 'Start', value: [x], at, axis: 'x', set });
    };
    const values = (): Table => ({
      title: 'Values of $f$',
      columns: [name, '$f$'],
      rows: curve.filter((_, i) => i % 10 === 0),
    });

    const parts: PlotParts = {
      description: 'The graph of $f$, with the iterates of each run',
      clipped: [
        drawGaps(frame, curve),
        drawn.below,
        line(brokenAtPoles(frame, curve), { style: 'bold', colour: 'var(--curve)' }),
        scene.runs.map((run) => drawHops(frame, run, run === scene.lead)),
        drawn.clipped,
      ],
      above: [canDrag ? startHandle(start) : nothing, drawn.above],
      onPoint: drawn.onPoint ?? (canDrag ? (x) => set([tidy(frame.x, x)]) : undefined),
    };

    return {
      title: drawn.title ?? 'The graph of $f$',
      legend: drawn.legend,
      picture: windowedPlot(panel, frame, parts, () => [windowOfRuns(scene, 0)]),
      remark: drawn.remark,
      table: () => [
        ...scene.runs.map((run) => iterateTable(scene, run)),
        ...drawn.tables(),
        values(),
      ],
    };
  },
});

import { nothing } from 'lit';
import * as v from 'valibot';
import { Frame } from '../../base/plot/frame';
import { handle, tidy } from '../../base/plot/handle';
import { line, star, type Mark } from '../../base/plot/marks';
import type { PlotParts } from '../../base/plot/plot';
import { tickRoom } from '../../base/plot/zoom';
import type { OptionsOf } from '../../base/schema';
import { drawLayers, readLayers } from '../framework/layer';
import { defineView, type Panel } from '../framework/view';
import { layers } from '../layers';
import { bandsOver, drawBands } from '../parts/bands';
import type { Plane } from '../parts/plane';
import { drawRunPaths } from '../parts/run-paths';
import { iterateTable } from '../parts/tables';
import {
  checkAxes,
  heldPoint,
  planeAxis,
  planeOptions,
  windowOfRuns,
  windowedPlot,
} from '../parts/window';

const options = {
  ...planeOptions,
  equal: v.optional(v.boolean(), true),
  /** Whether the start can be dragged. */
  drag: v.optional(v.boolean(), true),
  zoom: v.optional(v.boolean(), false),
  layers: v.optional(v.array(v.unknown()), []),
};

type ContourPanel = Panel<OptionsOf<typeof options>>;

function frameOf(panel: ContourPanel): Frame {
  const { equal, zoom } = panel.options;
  const [x, y] = [planeAxis(panel, 0), planeAxis(panel, 1)];
  return new Frame(panel, { x, y, equal, margins: { left: 50 + (zoom ? tickRoom(y.domain) : 0) } });
}

/** Where a model's weights are zero. */
function zeroLines({ x, y, left, right, top, bottom }: Frame): Mark[] {
  const look = { style: 'faded dotted', colour: 'var(--muted)' };
  return [
    line(
      [
        [x(0), top],
        [x(0), bottom],
      ],
      look,
    ),
    line(
      [
        [left, y(0)],
        [right, y(0)],
      ],
      look,
    ),
  ];
}

/** Level sets of f with each run's path, a start to drag, and any layers on top. */
export const contours = defineView({
  outlineSuffices: true,
  options,

  refine: (given, path) => readLayers(layers, given, path),

  draw(panel) {
    const { scene, options } = panel;
    const [across, up] = options.axes;
    checkAxes(panel, 'contours');
    const frame = frameOf(panel);
    const plane: Plane = {
      frame,
      axes: options.axes,
      at: (x) => frame.at(x[across] ?? NaN, x[up] ?? NaN),
    };

    const start = scene.declaration.spec.start as number[] | undefined;
    const canDrag = options.drag && start !== undefined;
    const moveStart = ([x, y]: number[]): void =>
      scene.set(
        'start',
        start?.map((old, i) => (i === across ? x : i === up ? y : old)),
      );
    const startHandle = canDrag
      ? handle(panel.handles, frame, {
          label: 'Start',
          value: [start[across] ?? 0, start[up] ?? 0],
          set: moveStart,
        })
      : nothing;

    const drawn = drawLayers(layers, plane, panel);
    const { minimizer } = scene.facts;

    const parts: PlotParts = {
      description: 'Contours of $f$, deeper in colour where it is lower, with the path of each run',
      grid: false,
      clipped: [
        drawBands(
          frame,
          bandsOver(panel, frame, { through: heldPoint(panel), axes: options.axes }),
        ),
        'X' in scene.spec.problem ? zeroLines(frame) : nothing,
        drawn.below,
        minimizer ? star(plane.at(minimizer)) : nothing,
        drawRunPaths(plane, scene),
        drawn.clipped,
      ],
      above: [startHandle, drawn.above],
      onPoint:
        drawn.onPoint ??
        (canDrag ? (x, y) => moveStart([tidy(frame.x, x), tidy(frame.y, y)]) : undefined),
    };

    return {
      title: drawn.title ?? 'Contours of $f$',
      legend: drawn.legend,
      picture: windowedPlot(panel, frame, parts, () => [
        windowOfRuns(scene, across),
        windowOfRuns(scene, up),
      ]),
      remark: drawn.remark,
      table: () => [...scene.runs.map((run) => iterateTable(scene, run)), ...drawn.tables()],
    };
  },
});

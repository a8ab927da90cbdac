import { nothing } from 'lit';
import * as v from 'valibot';
import { variableName, type Scene } from '../figure/scene';
import { interval } from '../figure/schema';
import type { Bands } from '../jobs/contours';
import { Frame, extent, type Interval } from '../plot/frame';
import { handle, tidy } from '../plot/handle';
import { line, star, type Mark } from '../plot/marks';
import { plot } from '../plot/plot';
import { literal } from '../text/markup';
import { drawBands } from './bands';
import { drawLayers, readLayers } from './layer';
import { layers } from './layers';
import type { Plane } from './layers/layer';
import { drawRoutes } from './routes';
import { iterateTable } from './tables';
import { defineView, type OptionsOf, type Panel } from './view';

const CELL_PIXELS = 2.5;
const index = v.pipe(v.number(), v.integer(), v.minValue(0));

const options = {
  /** The least that the window shows. By default it takes in the first run and the minimizer. */
  x: v.optional(interval),
  y: v.optional(interval),
  /** The two variables to draw. The others are held at the lead run's last iterate. */
  axes: v.optional(v.strictTuple([index, index]), [0, 1]),
  equal: v.optional(v.boolean(), true),
  /** Whether the start can be dragged. */
  drag: v.optional(v.boolean(), true),
  layers: v.optional(v.array(v.unknown()), []),
};

type ContourPanel = Panel<OptionsOf<typeof options>>;

function fittedWindow({ runs, facts, spec }: Scene, axis: number): Interval {
  const settled = runs.filter(({ trace }) => trace.result?.status === 'converged');
  const points = [
    spec.start,
    facts.minimizer,
    ...settled.flatMap(({ trace }) => trace.iterates.map(({ x }) => x)),
  ];
  return extent(
    points.map((x) => x?.[axis] ?? NaN),
    0.25,
  );
}

function frameOf(panel: ContourPanel): Frame {
  const { scene, options, memory } = panel;
  const axis = (k: 0 | 1, given: Interval | undefined) => {
    const variable = options.axes[k];
    return {
      domain: given ?? memory.keep(`window ${k}`, [variable], () => fittedWindow(scene, variable)),
      label: scene.names[variable]
        ? `weight of ${literal(scene.names[variable])}`
        : variableName(scene, variable),
    };
  };
  return new Frame(panel, {
    x: axis(0, options.x),
    y: axis(1, options.y),
    equal: options.equal,
    margins: { left: 50 },
  });
}

function bandsOf({ scene, options, memory }: ContourPanel, frame: Frame): Bands | undefined {
  const held = scene.lead?.trace.result?.x ?? scene.spec.start ?? [];
  const through = Array.from({ length: scene.facts.dimension }, (_, i) =>
    options.axes.includes(i) ? 0 : (held[i] ?? 0),
  );
  // The patch overhangs the frame, which hides the edges at which the bands are closed.
  const [left, right, top, bottom] = [
    frame.left - 4,
    frame.right + 4,
    frame.top - 4,
    frame.bottom + 4,
  ];
  const patch = {
    through,
    axes: options.axes,
    x: [frame.x.invert(left), frame.x.invert(right)] as [number, number],
    y: [frame.y.invert(bottom), frame.y.invert(top)] as [number, number],
    columns: Math.ceil((right - left) / CELL_PIXELS),
    rows: Math.ceil((bottom - top) / CELL_PIXELS),
  };
  return memory.latest('bands', scene.problemKey + JSON.stringify(patch), (signal) =>
    scene.client.run('contours', { ...patch, problem: scene.spec.problem }, { signal }),
  );
}

/** Where a model's weights are zero. */
function zeroLines({ x, y, left, right, top, bottom }: Frame): Mark[] {
  const look = { style: 'thin faded', colour: 'var(--rule-strong)' };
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
  options,

  refine: (given, path) => readLayers(layers, given, path),

  draw(panel) {
    const { scene, options } = panel;
    const [across, up] = options.axes;
    if (across === up || Math.max(across, up) >= scene.facts.dimension) {
      throw new Error(
        `The contours view needs two axes among this problem's ${scene.facts.dimension} variables.`,
      );
    }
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

    return {
      title: 'Contours of $f$',
      picture: plot(frame, {
        description:
          'Contours of $f$, deeper in colour where it is lower, with the path of each run',
        grid: false,
        clipped: [
          drawBands(frame, bandsOf(panel, frame)),
          'X' in scene.spec.problem ? zeroLines(frame) : nothing,
          drawn.below,
          minimizer ? star(plane.at(minimizer)) : nothing,
          drawRoutes(plane, scene),
          drawn.clipped,
        ],
        above: [startHandle, drawn.above],
        onPoint: canDrag ? (x, y) => moveStart([tidy(frame.x, x), tidy(frame.y, y)]) : undefined,
      }),
      remark: drawn.remark,
      table: () => [...scene.runs.map((run) => iterateTable(scene, run)), ...drawn.tables()],
    };
  },
});

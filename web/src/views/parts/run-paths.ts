// The runs' paths on the contour plane.

import { nothing, svg } from 'lit';
import type { Pixel } from '../../base/plot/frame';
import { arrow, cross, dot, dots, line, type Mark } from '../../base/plot/marks';
import { MOST_DRAWN, downsampledIterates } from '../../scene/downsample';
import type { Scene, ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import type { Plane } from './plane';

/** A run with more updates from batches than this is drawn finely, with a dot only after each pass. */
const MOST_BATCHES = 200;

/** Each corner of a run's path, and how many of them have been reached. */
function corners(plane: Plane, run: ShownRun): { all: Pixel[]; reached: number } {
  const { trace, position } = run;
  if (trace.iterates.length > MOST_DRAWN) {
    const { items, reached } = downsampledIterates(run);
    return { all: items.map(({ x }) => plane.at(x)), reached };
  }
  const all: Pixel[] = [];
  let reached = 0;
  let x: number[] = [];
  trace.events.forEach((event, i) => {
    if (event.kind === 'iterate' || event.kind === 'batch') x = event.x ?? [];
    else if (event.kind === 'coordinate') x = x.with(event.index, event.after);
    else return;
    all.push(plane.at(x));
    if (i <= position) reached = all.length;
  });
  return { all, reached };
}

/** The line search under way: its direction, and every trial so far. */
function drawSearch(plane: Plane, { trace, event, position }: ShownRun): Mark {
  const events = trace.during(event.iteration, position);
  const ray = ofKind(events, 'direction').at(-1);
  const trials = ofKind(events, 'trial').filter((trial) => trial.x);
  const marks = trials.map(({ x, accepted }) =>
    accepted
      ? dot(plane.at(x), { style: 'hollow', radius: 5 })
      : cross(plane.at(x), { colour: 'var(--ink)' }),
  );
  if (!ray) return svg`${marks}`;

  const from = plane.at(ray.x);
  const tip = plane.at(ray.x.map((value, i) => value + (ray.direction[i] ?? 0)));
  const reach = (pixels: number): Pixel => {
    const share = pixels / Math.hypot(tip[0] - from[0], tip[1] - from[1]);
    return [from[0] + share * (tip[0] - from[0]), from[1] + share * (tip[1] - from[1])];
  };
  const isOver = event.kind === 'iterate';
  if (isOver && trials.length < 2) return nothing;
  return svg`${line([from, reach(2000)], { style: 'thin dashed', colour: 'var(--muted)' })}
    ${trials.length === 0 ? arrow(from, reach(48), { colour: 'var(--ink)' }) : nothing}${marks}`;
}

function drawRunPath(plane: Plane, run: ShownRun, isSearching: boolean): Mark {
  const { all, reached } = corners(plane, run);
  if (run.backdrop) return line(all, { style: 'dashed', colour: 'var(--ink)' });
  const past = all.slice(0, reached);
  const here = past.at(-1);
  // Once a run has left for good, the lines that it throws across the frame are only a trace.
  const seen = past.slice(0, past.findLastIndex((at) => plane.frame.holds(at)) + 2);
  const isDense = run.trace.countOf('batch') > MOST_BATCHES;
  const passes = downsampledIterates(run);
  const stops = isDense ? passes.items.slice(0, passes.reached).map(({ x }) => plane.at(x)) : past;
  return svg`<g class="run-path" .style="color: ${run.colour}">
    ${isDense ? nothing : line(all.slice(reached - 1), { style: 'future' })}
    ${isSearching ? drawSearch(plane, run) : nothing}
    ${line(seen, { style: isDense ? 'leader' : '', dashes: run.dashes })}${line(past.slice(seen.length - 1), { style: 'future' })}${dots(stops)}${here ? dot(here, { style: 'current', radius: 4.5 }) : nothing}
  </g>`;
}

export function drawRunPaths(plane: Plane, scene: Scene): Mark[] {
  const isOver = scene.moment === scene.timeline?.last;
  const leadLast = scene.runs.toSorted(
    (a, b) => Number(a === scene.lead) - Number(b === scene.lead),
  );
  return leadLast.map((run) => drawRunPath(plane, run, run === scene.lead && !isOver));
}

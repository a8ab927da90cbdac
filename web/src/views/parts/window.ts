// The part of the plane that a view shows.

import type { TemplateResult } from 'lit';
import * as v from 'valibot';
import { extent, type Frame, type Interval } from '../../base/plot/frame';
import { plot, type PlotParts } from '../../base/plot/plot';
import { ZoomGesture, trimmed, zoomable } from '../../base/plot/zoom';
import { interval, type OptionsOf } from '../../base/schema';
import { literal } from '../../base/text/markup';
import type { Result } from '../../engine/types/api';
import { variableName, type Scene } from '../../scene/scene';
import type { Panel } from '../framework/view';

const index = v.pipe(v.number(), v.integer(), v.minValue(0));

/** The options of a view of two variables. */
export const planeOptions = {
  /** The least that the window shows. By default it takes in the first run and the minimizer. */
  x: v.optional(interval),
  y: v.optional(interval),
  /** The two variables to draw. The others are held at the lead run's last iterate. */
  axes: v.optional(v.strictTuple([index, index]), [0, 1]),
};

type PlanePanel = Panel<OptionsOf<typeof planeOptions>>;

export function checkAxes({ scene, options }: PlanePanel, view: string): void {
  const [across, up] = options.axes;
  if (across === up || Math.max(across, up) >= scene.facts.dimension) {
    throw new Error(
      `The ${view} view needs two axes among this problem's ${scene.facts.dimension} variables.`,
    );
  }
}

function windowAround(points: (ArrayLike<number> | undefined)[], variable: number): Interval {
  return extent(
    points.map((x) => x?.[variable] ?? NaN),
    0.25,
  );
}

function openingWindow({ runs, facts, spec }: Scene, variable: number): Interval {
  const settled = runs.filter(({ trace }) => trace.result?.status === 'converged');
  const visited = settled.flatMap(({ trace }) => trace.iterates.map(({ x }) => x));
  return windowAround([spec.start, facts.minimizer, ...visited], variable);
}

const leavesForGood = ({ status }: Result): boolean =>
  status === 'diverged' || status === 'no-minimizer';

/** Takes in every run, but only the first steps of one that leaves for good. */
export function windowOfRuns({ runs, facts, spec }: Scene, variable: number): Interval {
  const visited = runs.flatMap(({ trace: { iterates, result } }) => {
    return (result && leavesForGood(result) ? iterates.slice(0, 3) : iterates).map(({ x }) => x);
  });
  const exact = windowAround([spec.start, facts.minimizer, ...visited], variable);
  const short = trimmed(exact);
  return short[0] < short[1] ? short : exact;
}

export function planeAxis(
  { scene, options, cache }: PlanePanel,
  k: 0 | 1,
): { domain: Interval; label: string } {
  const variable = options.axes[k];
  const name = scene.names[variable];
  return {
    domain:
      (k === 0 ? options.x : options.y) ??
      cache.keep(`window ${k}`, [variable], () => openingWindow(scene, variable)),
    label: name ? `weight of ${literal(name)}` : variableName(scene, variable),
  };
}

/** The point through which the plane of two variables passes. */
export function heldPoint({ scene, options }: PlanePanel): number[] {
  const result = scene.lead?.trace.result;
  const held = (result && !leavesForGood(result) ? result.x : scene.spec.start) ?? [];
  return Array.from({ length: scene.facts.dimension }, (_, i) =>
    options.axes.includes(i) ? 0 : (held[i] ?? 0),
  );
}

/** A plot that, with the option `zoom`, pans and zooms by writing the view's `x` and `y`. */
export function windowedPlot(
  { options, cache, handles, setOption }: Panel<{ zoom: boolean }>,
  frame: Frame,
  parts: PlotParts,
  fitted: () => [x: Interval, y?: Interval],
): TemplateResult {
  if (!options.zoom) return plot(frame, parts);
  const show = (x: Interval, y?: Interval): void => {
    setOption('x', x);
    setOption('y', y);
  };
  const typed = (label: string, name: string, domain: Interval) => ({
    label,
    value: trimmed(domain),
    set([low = 0, high = 0]: number[]): void {
      if (low !== high) setOption(name, [Math.min(low, high), Math.max(low, high)]);
    },
  });
  handles.push(typed('Window across', 'x', frame.xDomain), typed('Window up', 'y', frame.yDomain));
  return zoomable(plot(frame, { ...parts, onPoint: undefined }), frame, {
    gesture: cache.keep('grip', [], () => new ZoomGesture()),
    show,
    fit: () => show(...fitted()),
    onClick: parts.onPoint,
  });
}

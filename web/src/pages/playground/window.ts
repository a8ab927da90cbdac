// Choosing the part of the plane, or of the graph, to show.

import { extent, type Interval } from '../../base/plot/frame';
import { rounded } from '../../base/text/numbers';
import type { Evaluation } from '../../engine/types/api';
import type { Scene } from '../../scene/scene';
import { section } from '../../views/parts/section';
import { valueAtPoint } from './start';
import type { State, Window } from './state';

const span = ([low, high]: Interval): number => high - low;
/** Axes whose natural units differ by more than this are given their own scales. */
const UNLIKE = 20;

/** The start, and wherever the runs came to rest. */
function landmarks(scene: Scene): number[][] {
  const { spec, facts, runs } = scene;
  const ends = runs.flatMap(({ trace: { result } }) => {
    const rests = result && (result.status === 'converged' || result.status === 'stalled');
    // On a slope that flattens for ever, such as 1/x, a run meets its tolerance far from anything.
    const mayHaveRunOff = spec.stop?.tolerance !== undefined && result?.point === 'unknown';
    return rests && !mayHaveRunOff ? [result.x] : [];
  });
  const minimizer = facts.minimizer && !spec.problem.bounds ? [facts.minimizer] : [];
  return [[...(spec.start ?? [])], ...minimizer, ...ends];
}

/** The length of each axis that goes with a unit of the first: 1, unless f is badly scaled throughout. */
function unitsOf({ client, spec }: Scene, points: number[][], axes: readonly number[]): number[] {
  const [across = 0, up] = axes;
  if (up === undefined) return [1];
  const ratios = points.map((x) => {
    const { hessian } = client.engine.ask<Evaluation>('evaluate', { problem: spec.problem, x });
    return Math.sqrt(Math.abs((hessian[across]?.[across] ?? NaN) / (hessian[up]?.[up] ?? NaN)));
  });
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  const ratio = least > UNLIKE ? least : most < 1 / UNLIKE ? most : 1;
  return [1, ratio > 1e-12 && ratio < 1e12 ? ratio : 1];
}

/** With nowhere to go but the start, the origin gives the scale. */
function around(points: number[][], axes: readonly number[], units: number[]): Interval[] {
  const sides = axes.map((axis, k) => {
    const values = points.map((x) => x[axis] ?? 0);
    return { low: Math.min(...values), high: Math.max(...values), unit: units[k] ?? 1 };
  });
  const moved = Math.max(...sides.map(({ low, high, unit }) => (high - low) / unit));
  const size = Math.max(...sides.map(({ low, high, unit }) => Math.max(-low, high) / unit));
  return sides.map(({ low, high, unit }) => {
    const stays = moved <= 1e-6 * size;
    const centre = stays ? 0 : (low + high) / 2;
    const half = unit * (stays ? 2 * size || 2 : (axes.length === 1 ? 1.2 : 0.9) * moved);
    return [centre - half, centre + half];
  });
}

/** The heights of the landmarks and of most of the curve: a pole must not flatten the rest. */
function heights(scene: Scene, points: number[][], x: Interval): Interval {
  const values = section(scene, [0], [1], x)
    .map(([, f]) => f)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const quantile = (share: number): number =>
    values[Math.floor(share * (values.length - 1))] ?? NaN;
  const marks = points.map((point) => valueAtPoint(scene.client.engine, scene.spec.problem, point));
  const [low, high] = [quantile(0.08), quantile(0.88)];
  const near = marks.filter((f) => !(Math.abs(f - low) > 100 * (high - low)));
  return extent([low, high, ...near], 0.15);
}

function tidied([low, high]: Interval): [number, number] {
  const digits =
    3 + Math.ceil(Math.log10(1 + Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  const isDrawable = digits <= 15 && Number.isFinite(high - low);
  return isDrawable ? [rounded(low, digits), rounded(high, digits)] : [-2, 2];
}

export function holds(window: Window, axes: readonly number[], point: readonly number[]): boolean {
  return axes.every((axis, k) => {
    const [low, high] = k === 0 ? window.x : window.y;
    return (point[axis] ?? 0) >= low && (point[axis] ?? 0) <= high;
  });
}

/** The variables that the main plot draws. */
export function drawnAxes({ start, axes }: State): number[] {
  return start.length === 1 ? [0] : axes;
}

/** A window on the start and the runs' ends. `current` is kept if it will do, so that typing is calm. */
export function fitWindow(scene: Scene, axes: readonly number[], current?: Window): Window {
  const points = landmarks(scene);
  const [x = [-2, 2], y] = around(points, axes, unitsOf(scene, points, axes));
  const isLike = (old: Interval, ideal: Interval): boolean =>
    span(old) < 4 * span(ideal) && span(ideal) < 2 * span(old);
  const willDo =
    current && isLike(current.x, x) && points.every((point) => holds(current, axes, point));
  if (y) return willDo && isLike(current.y, y) ? current : { x: tidied(x), y: tidied(y) };
  const across = willDo ? current.x : tidied(x);
  return { x: across, y: tidied(heights(scene, points, across)) };
}

/** Whether equal scales on both axes would still show what the window is meant to. */
export function isRoughlySquare({ x, y }: Window): boolean {
  return Math.abs(Math.log(span(x) / span(y))) < Math.log(5);
}

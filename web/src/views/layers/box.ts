import { nothing } from 'lit';
import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import type { Pixel } from '../../base/plot/frame';
import { handle } from '../../base/plot/handle';
import { along, nearbyLabels, type Tag } from '../../base/plot/labels';
import { area, dot, line, type Mark } from '../../base/plot/marks';
import { variableName, type ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import type { LayerDrawing } from '../framework/layer';
import type { Panel } from '../framework/view';
import { MODEL_COLOUR } from '../parts/models';
import { defineLayer, type Plane } from '../parts/plane';

const SIDES = ['lower', 'upper'] as const;
type Side = (typeof SIDES)[number];

const gap = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** One side's bounds, with an infinity wherever there is none. */
function boundsOn(side: Side, bounds: unknown, dimension: number): number[] {
  return Array.from({ length: dimension }, (_, i) => {
    const bound = valueAt(bounds, `${side}.${i}`);
    return typeof bound === 'number' ? bound : side === 'lower' ? -Infinity : Infinity;
  });
}

/** A scale turns an infinity into NaN, so a missing wall is put far out of sight. */
function cornerOf({ at }: Plane, bounds: number[]): Pixel {
  return at(bounds.map((bound) => Math.max(-1e100, Math.min(1e100, bound))));
}

/** A corner to drag, which stops at the opposite walls. It moves only along its bounded axes. */
function cornerHandle(plane: Plane, { scene, handles }: Panel, side: Side): Mark {
  const declared = valueAt(scene.declaration, 'spec.problem.bounds');
  const own = boundsOn(side, declared, scene.facts.dimension);
  const opposite = boundsOn(side === 'lower' ? 'upper' : 'lower', declared, own.length);
  const moving = plane.axes.filter((i) => Number.isFinite(own[i]));
  if (moving.length === 0) return nothing;
  const stop = side === 'lower' ? Math.min : Math.max;
  return handle(handles, plane.frame, {
    label: side === 'lower' ? 'Lower bounds' : 'Upper bounds',
    value: moving.map((i) => own[i] ?? 0),
    at: cornerOf(plane, own),
    axis: moving.length === 2 ? undefined : moving[0] === plane.axes[0] ? 'x' : 'y',
    colour: 'var(--ink)',
    set: (to) =>
      moving.forEach((i, k) =>
        scene.set(`problem.bounds.${side}.${i}`, stop(to[k] ?? 0, opposite[i] ?? 0)),
      ),
  });
}

/** The bent path to the Cauchy point, and the subspace step from there. */
function drawStages({ frame, at }: Plane, run: ShownRun, walls: Pixel[]): LayerDrawing {
  const { trace, event, position } = run;
  const all = trace.during(event.iteration, position);
  const events = all.slice(all.findLastIndex(({ kind }) => kind === 'restart') + 1);
  const placesOf = (kind: 'breakpoint' | 'cauchy-point'): Pixel[] =>
    ofKind(events, kind).map(({ x }) => at(x));
  const [cauchy] = placesOf('cauchy-point');
  const from = at(trace.iterates[event.iteration - 1]?.x ?? []);
  const bent = [from, ...placesOf('breakpoint'), ...(cauchy ? [cauchy] : [])];
  const [subspace] = ofKind(events, 'subspace-step');

  const slide = { colour: 'var(--good)' };
  const aim = { colour: MODEL_COLOUR };
  const marks = [line(bent, { ...slide, style: 'bold' })];
  const tags: Tag[] = [];
  const trail = [...bent];
  if (cauchy && subspace && gap(cauchy, at(subspace.minimizer)) > 2) {
    const [best, target] = [at(subspace.minimizer), at(subspace.x)];
    trail.push(best, target);
    marks.push(
      line([cauchy, best], { ...aim, style: 'bold' }),
      line([best, target], { ...aim, style: 'dashed' }),
      dot(best, aim),
    );
    tags.push({ ...aim, at: best, text: 'subspace step' });
  }
  if (cauchy) {
    marks.push(dot(cauchy, { ...slide, radius: 5 }));
    tags.push({ ...slide, at: cauchy, text: 'Cauchy point' });
  }
  const shown = tags.filter((tag) => frame.holds(tag.at));
  return { clipped: marks, above: nearbyLabels(frame, shown, [trail, walls].flatMap(along)) };
}

/** The problem's bounds with corners to drag, and how L-BFGS-B finds its direction among them. */
export const box = defineLayer({
  options: { drag: v.optional(v.boolean(), true) },

  draw(plane, panel) {
    const { scene, options } = panel;
    const { bounds } = scene.spec.problem;
    if (!bounds) return {};
    const { frame } = plane;
    const lower = boundsOn('lower', bounds, scene.facts.dimension);
    const upper = boundsOn('upper', bounds, scene.facts.dimension);
    const ring = (low: Pixel, high: Pixel): Pixel[] => [
      low,
      [high[0], low[1]],
      high,
      [low[0], high[1]],
      low,
    ];
    // A wall that is out of sight is drawn just beyond the frame.
    const near = ([x, y]: Pixel): Pixel => [
      Math.max(frame.left - 4, Math.min(frame.right + 4, x)),
      Math.max(frame.top - 4, Math.min(frame.bottom + 4, y)),
    ];
    const walls = ring(near(cornerOf(plane, lower)), near(cornerOf(plane, upper)));
    const edge = ring(near([-Infinity, Infinity]), near([Infinity, -Infinity]));
    const stages = scene.lead ? drawStages(plane, scene.lead, walls) : {};

    return {
      below: [
        area([...edge, ...walls.toReversed()], { style: 'solid faded', colour: 'var(--paper)' }),
        line(walls, { colour: 'var(--ink)' }),
      ],
      clipped: stages.clipped,
      above: [
        stages.above,
        options.drag ? SIDES.map((side) => cornerHandle(plane, panel, side)) : nothing,
      ],
      table: () => ({
        title: 'Bounds',
        columns: ['', 'lower', 'upper'],
        rows: plane.axes.map((i) => [variableName(scene, i), lower[i] ?? NaN, upper[i] ?? NaN]),
      }),
    };
  },
});

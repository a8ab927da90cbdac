// One curve for each run against its progress: the drawing shared by convergence and series.

import { nothing, svg, type TemplateResult } from 'lit';
import type { Frame, Pixel } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels, type Tag } from '../../base/plot/labels';
import { dot, dots, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import type { Scene, ShownRun } from '../../scene/scene';

export interface CurvePoint {
  iteration: number;
  x: number;
  y: number;
}

export interface Curve {
  run: ShownRun;
  samples: CurvePoint[];
  /** How many of the readings the transport has reached. */
  reached: number;
}

/** A line from theory, to hold the runs against. */
export interface Guide {
  label: string;
  points: [number, number][];
  colour?: string;
}

export function plotCurves(
  scene: Scene,
  frame: Frame,
  description: string,
  curves: Curve[],
  guides: Guide[] = [],
): TemplateResult {
  // On a log scale, zero is drawn as a drop through the floor.
  const floor = frame.options.y.log ? frame.yDomain[0] / 1e3 : -Infinity;
  const place = (x: number, y: number): Pixel => frame.at(x, Math.max(floor, y));
  const placed = curves.map((curve) => ({
    ...curve,
    points: curve.samples.map(({ x, y }) => place(x, y)),
  }));
  const guidelines = guides.map((guide) => ({
    ...guide,
    points: guide.points.map(([x, y]) => place(x, y)),
  }));

  const tagFor = (text: string, points: Pixel[], colour: string): Tag[] =>
    curveTag(frame, points, { text, colour });
  const tags = [
    ...placed.flatMap(({ run, points }) => tagFor(run.label, points, run.colour)),
    ...guidelines.flatMap(({ label, points, colour = 'var(--muted)' }) =>
      tagFor(label, points, colour),
    ),
  ];
  const lead = placed.find(({ run }) => run === scene.lead);
  const seek = (x: number): void => {
    const longest = curves.reduce((a, b) => (b.samples.length > a.samples.length ? b : a));
    const distance = (sample: CurvePoint): number => Math.abs(frame.x(sample.x) - frame.x(x));
    const nearest = [...(lead?.samples ?? []), ...longest.samples].reduce((a, b) =>
      distance(b) < distance(a) ? b : a,
    );
    scene.seek(scene.timeline?.momentOf(nearest.iteration) ?? 0);
  };

  return plot(frame, {
    description,
    clipped: [
      guidelines.map(({ points, colour = 'var(--muted)' }) =>
        line(points, { style: 'thin dashed', colour }),
      ),
      placed.map(({ run, points, reached }) => {
        const past = points.slice(0, reached);
        const isSparse = frame.x(1) - frame.x(0) > 7 && !frame.options.x.log && points.length < 60;
        return svg`<g .style="color: ${run.colour}">
          ${line(points.slice(Math.max(0, reached - 1)), { style: 'future' })}${line(past, run.label ? {} : { dashes: run.dashes })}${isSparse ? dots(past) : nothing}
        </g>`;
      }),
    ],
    above: [
      placed.map(({ run, points, reached }) => {
        const here = points[reached - 1];
        return here && frame.holds(here)
          ? dot(here, { style: 'current', colour: run.colour, radius: 4.5 })
          : nothing;
      }),
      nearbyLabels(
        frame,
        tags,
        [...placed, ...guidelines].reduce<Pixel[]>(
          (all, { points }) => all.concat(points, along(points)),
          [],
        ),
      ),
    ],
    onPoint: curves.some(({ samples }) => samples.length > 0) ? seek : undefined,
  });
}

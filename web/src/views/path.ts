import { nothing, svg } from 'lit';
import type { PathPoint } from '../engine/events';
import { valueAt } from '../figure/paths';
import { columnName, type ShownRun } from '../figure/scene';
import { ofKind, variablesAt } from '../figure/trace';
import { Frame, extent, type Pixel } from '../plot/frame';
import { handle, tidy } from '../plot/handle';
import { marginLabels, textWidth } from '../plot/labels';
import { dot, label, line, type Mark } from '../plot/marks';
import { plot } from '../plot/plot';
import { num } from '../text/numbers';
import { columnColour, pathRun, updateOf } from './columns';
import { defineView, type Panel } from './view';

interface Solution {
  lambda: number;
  /** In the solver's own scale, so standardized weights can be compared. */
  weights: number[];
}

function solutionsOf({ trace }: ShownRun): Solution[] {
  const count = trace.result?.weights?.length;
  return ofKind<PathPoint>(trace.events, 'path-point')
    .map(({ lambda, iteration }) => ({
      lambda,
      weights: trace.iterates[iteration]?.x.slice(0, count) ?? [],
    }))
    .filter(({ lambda, weights }) => lambda > 0 && weights.length > 0);
}

function lambdaMarker(
  { scene, handles }: Panel,
  frame: Frame,
  lambda: number,
  canDrag: boolean,
): Mark {
  const [across] = frame.clamp(frame.at(Math.max(lambda, 1e-300), 0));
  const top: Pixel = [across, frame.top];
  const isLeft = across < (frame.left + frame.right) / 2;
  const set = ([to]: number[]): void => scene.set('problem.lambda', to);
  return svg`${line([top, [across, frame.bottom]], { style: 'thin', colour: 'var(--accent)' })}
    ${label([across + (isLeft ? 16 : -16), frame.top - 1], `$λ$ = ${num(lambda)}`, { colour: 'var(--accent)', anchor: isLeft ? 'start' : 'end' })}
    ${canDrag ? handle(handles, frame, { label: '$λ$', value: [lambda], at: top, axis: 'x', set }) : nothing}`;
}

/**
 * Each weight against λ, from the figure's path run. If the lead run is a fit at one λ, that λ can
 * be dragged and the fit's current weights are shown on it.
 */
export const path = defineView({
  options: {},

  draw(panel) {
    const { scene, memory } = panel;
    const source = pathRun(scene);
    if (!source) throw new Error('The path view needs a run of a path method.');
    const solutions = memory.keep('solutions', [source.trace, source.trace.result], () =>
      solutionsOf(source),
    );
    const names = (solutions[0]?.weights ?? []).map((_, j) => columnName(scene, j));
    const [least, most] = extent(solutions.map(({ lambda }) => lambda));
    const frame = new Frame(panel, {
      x: { domain: [most * 1.35, least], log: true, label: 'penalty $λ$, falling' },
      y: {
        domain: extent(
          solutions.flatMap(({ weights }) => weights),
          0.1,
        ),
      },
      margins: {
        left: 34,
        top: 14,
        right: 20 + Math.min(110, Math.max(0, ...names.map(textWidth))),
      },
    });

    const fit = scene.lead === source ? undefined : scene.lead;
    const lambda = fit
      ? Number(valueAt(fit.spec, 'problem.lambda'))
      : solutions[source.completed - 1]?.lambda;
    const current = fit
      ? variablesAt(fit.trace, fit.position)
      : (solutions[source.completed - 1]?.weights ?? []);
    const updated = updateOf(scene)?.index;
    const curves = names.map((text, j) => ({
      text,
      isActive: Boolean(current[j]),
      colour: columnColour(scene, j, Boolean(current[j])),
      points: [
        frame.at(most * 1.35, solutions[0]?.weights[j] ?? 0),
        ...solutions.map((at) => frame.at(at.lambda, at.weights[j] ?? 0)),
      ],
    }));
    const across = frame.clamp(frame.at(Math.max(lambda ?? most, 1e-300), 0))[0];
    const weightDot = (j: number, colour: string): Mark => {
      const at: Pixel = [across, frame.y(current[j] ?? 0)];
      const isShown = (current[j] || j === updated) && frame.holds(at);
      return isShown ? dot(at, { style: 'current', colour }) : nothing;
    };

    return {
      title: valueAt(source.spec, 'problem.standardize')
        ? 'Weights of the standardized columns'
        : 'Weights, in raw units',
      picture: plot(frame, {
        description: 'The weight of each column as the penalty falls',
        clipped: curves.map(({ points, colour, isActive }, j) =>
          line(points, { colour, style: j === updated ? 'bold' : isActive ? '' : 'thin faded' }),
        ),
        above: [
          lambda === undefined ? nothing : lambdaMarker(panel, frame, lambda, fit !== undefined),
          curves.map(({ colour }, j) => weightDot(j, colour)),
          marginLabels(
            frame,
            curves.map(({ points, text, colour, isActive }) => ({
              at: points.at(-1) ?? [0, 0],
              text,
              colour,
              style: isActive ? 'strong' : '',
            })),
          ),
        ],
        onPoint: fit && ((to) => scene.set('problem.lambda', tidy(frame.x, to))),
      }),
      table: () => ({
        title: 'The path',
        columns: ['$λ$', ...names],
        rows: solutions.map(({ lambda, weights }) => [lambda, ...weights]),
        current: solutions.findLastIndex((at) => at.lambda >= (lambda ?? Infinity)),
      }),
    };
  },
});

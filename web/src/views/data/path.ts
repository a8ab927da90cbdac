import { nothing, svg } from 'lit';
import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { Frame, extent, type Axis, type Interval, type Pixel } from '../../base/plot/frame';
import { handle, tidy } from '../../base/plot/handle';
import { marginLabels, textWidth } from '../../base/plot/labels';
import { dot, label, line, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { num } from '../../base/text/numbers';
import { columnName, type ShownRun } from '../../scene/scene';
import { ofKind, variablesAt } from '../../scene/trace';
import { defineView, type Panel } from '../framework/view';
import { activeSetOf, columnColour, largest, pathRun, tracesPath, updateOf } from './columns';

interface Solution {
  lambda: number;
  /** In the solver's own scale, so standardized weights can be compared. */
  weights: number[];
}

/** More curves than this hide one another, and slow a drag. */
const MOST_CURVES = 150;

const isByKnots = ({ spec }: ShownRun): boolean => spec.method.name === 'lars';

function solutionsOf(run: ShownRun): Solution[] {
  const { events, iterates, result } = run.trace;
  return ofKind(events, 'path-point', 'knot')
    .map(({ lambda, iteration }) => ({
      lambda,
      weights: iterates[iteration]?.x.slice(0, result?.weights?.length) ?? [],
    }))
    .filter(({ lambda, weights }) => (lambda > 0 || isByKnots(run)) && weights.length > 0);
}

function heightsOf(solutions: Solution[]): Interval {
  const weights = solutions.flatMap((solution) => solution.weights);
  return extent(weights, 0.1);
}

/** The horizontal axis, and where a λ falls on it. */
interface Ruler {
  axis: Axis;
  place(lambda: number): number;
}

function logRuler(lambdas: number[]): Ruler {
  const [least, most] = lambdas.length > 0 ? extent(lambdas) : [0.1, 1];
  return {
    axis: { domain: [most * 1.35, least], log: true, label: 'penalty $λ$, falling' },
    place: (lambda) => Math.max(lambda, 1e-300),
  };
}

/** Knots evenly spaced, so that every piece is straight and none is too short to see. */
function knotRuler(lambdas: number[], width: number): Ruler {
  const stride = Math.ceil((34 * lambdas.length) / Math.max(34, width - 90));
  const last = lambdas.length - 1;
  const ticks = lambdas
    .map((lambda, value) => ({ value, label: num(lambda, 2) }))
    .filter(({ value }) => value % stride === 0);
  return {
    axis: { domain: [-0.4, Math.max(1, last)], ticks, label: '$λ$ at each knot' },
    place(lambda) {
      const below = lambdas.findIndex((each) => each <= lambda);
      if (below <= 0) return below === 0 ? 0 : last;
      const [from = NaN, to = NaN] = [lambdas[below - 1], lambdas[below]];
      return below - (lambda - to) / (from - to);
    },
  };
}

function lambdaMarker(
  { scene, handles }: Panel,
  frame: Frame,
  lambda: number,
  across: number,
  canDrag: boolean,
): Mark {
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
  options: {
    /** An index into the figure's runs. */
    run: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
    /** Only so many columns are named: those whose weights are largest, on the whole. */
    most: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1))),
  },

  draw(panel) {
    const { scene, cache, options } = panel;
    const source = options.run === undefined ? pathRun(scene) : scene.runs[options.run];
    if (!source) throw new Error('The path view needs a run of a path method.');
    const solutions = cache.keep('solutions', [source.trace, source.trace.result], () =>
      solutionsOf(source),
    );
    const names = (solutions[0]?.weights ?? []).map((_, j) => columnName(scene, j));
    const [drawn, named] = cache.keep('chosen', [solutions, options.most], () => {
      const sizes = names.map((_, j) =>
        solutions.reduce((sum, at) => sum + Math.abs(at.weights[j] ?? 0), 0),
      );
      return [largest(sizes, MOST_CURVES), largest(sizes, options.most ?? MOST_CURVES)] as const;
    });
    const lambdas = solutions.map(({ lambda }) => lambda);
    const { axis, place } = isByKnots(source) ? knotRuler(lambdas, panel.width) : logRuler(lambdas);
    const frame = new Frame(panel, {
      x: axis,
      y: { domain: cache.keep('heights', [solutions], () => heightsOf(solutions)) },
      margins: {
        left: 34,
        top: 14,
        right:
          20 +
          Math.min(
            Math.max(110, 0.28 * panel.width),
            Math.max(0, ...named.map((j) => textWidth(names[j] ?? ''))),
          ),
      },
    });

    const fit = scene.lead && !tracesPath(scene.lead) ? scene.lead : undefined;
    const canDrag = fit !== undefined && !isByKnots(source);
    // Entries, exits and the solution come before their iterate, but they happen at its λ.
    const shown = source.event.iteration;
    const lambda = fit ? Number(valueAt(fit.spec, 'problem.lambda')) : solutions[shown - 1]?.lambda;
    const current = fit
      ? variablesAt(fit.trace, fit.position)
      : (solutions[shown - 1]?.weights ?? []);
    const updated = updateOf(scene)?.index;
    // At a knot, a column that has just entered still has the weight zero.
    const active = !fit && isByKnots(source) ? activeSetOf(source) : current.map(Boolean);
    const traced = cache.keep('traced', [drawn, frame.key], () =>
      drawn.map((j) => [
        frame.at(axis.domain[0], solutions[0]?.weights[j] ?? 0),
        ...solutions.map((at) => frame.at(place(at.lambda), at.weights[j] ?? 0)),
      ]),
    );
    const curves = drawn.map((j, k) => ({
      j,
      text: names[j] ?? '',
      isActive: Boolean(active[j]),
      colour: columnColour(scene, j, Boolean(active[j])),
      points: traced[k] ?? [],
    }));
    const labelled = curves.filter(({ j }) => named.includes(j));
    const across = frame.clamp(frame.at(place(lambda ?? 0), 0))[0];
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
        clipped: curves.map(({ j, points, colour, isActive }) =>
          line(points, {
            colour,
            style: j === updated ? 'bold' : isActive && named.includes(j) ? '' : 'thin faded',
          }),
        ),
        above: [
          lambda === undefined ? nothing : lambdaMarker(panel, frame, lambda, across, canDrag),
          labelled.map(({ j, colour }) => weightDot(j, colour)),
          marginLabels(
            frame,
            labelled.map(({ points, text, colour, isActive }) => ({
              at: points.at(-1) ?? [0, 0],
              text,
              colour,
              style: isActive ? 'strong' : '',
            })),
          ),
        ],
        onPoint: (to) => {
          if (canDrag) return scene.set('problem.lambda', tidy(frame.x, to));
          if (source.backdrop) return;
          const distances = lambdas.map((each) => Math.abs(frame.x(place(each)) - frame.x(to)));
          const nearest = distances.indexOf(extent(distances)[0]);
          scene.seek(scene.timeline?.momentOf(nearest + 1) ?? 0);
        },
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

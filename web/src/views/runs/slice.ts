import { html, nothing } from 'lit';
import { Frame, extent, type Pixel } from '../../base/plot/frame';
import { along, curveTag, nearbyLabels, type Tag } from '../../base/plot/labels';
import { area, arrow, cross, dot, label, line, shifted, type Mark } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { counted, num } from '../../base/text/numbers';
import type { EventOf } from '../../engine/types/events';
import type { Scene, ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import { defineView, leadRun } from '../framework/view';
import { section, type Samples } from '../parts/section';

interface Search {
  iteration: number;
  ray: EventOf<'direction'>;
  /** Those still to come set the axes, which then hold still while a few trials appear. */
  trials: EventOf<'trial'>[];
  shown: EventOf<'trial'>[];
  bracket?: EventOf<'bracket'>;
}

export interface Shape {
  reach: number;
  values: Samples;
  /** Armijo's line, if the rule has one. */
  bound?: (t: number) => number;
  /** The stretches of steps that the rule would accept. */
  acceptable: Samples[];
}

/** The search of the current iteration; at the start, the first one. */
function searchOf({ trace, event, position }: ShownRun): Search | undefined {
  const iteration = Math.max(1, event.iteration);
  const [events, past] = [trace.during(iteration), trace.during(iteration, position)];
  const [ray] = ofKind(events, 'direction');
  const bracket = ofKind(past, 'bracket').at(-1);
  return (
    ray && {
      iteration,
      ray,
      trials: ofKind(events, 'trial'),
      shown: ofKind(past, 'trial'),
      bracket,
    }
  );
}

export function acceptableOf(
  values: Samples,
  slopes: Samples,
  bound: (t: number) => number,
  slopeBound = Infinity,
): Samples[] {
  const acceptable: Samples[] = [[]];
  values.forEach(([t, f], i) => {
    const passes = f <= bound(t) && Math.abs(slopes[i]?.[1] ?? 0) <= slopeBound;
    if (passes) acceptable.at(-1)?.push([t, f]);
    else if (acceptable.at(-1)?.length) acceptable.push([]);
  });
  return acceptable;
}

/** The longest step on the plot. After many cuts it closes in, or the last could not be seen. */
function reachOf({ trials, shown }: Pick<Search, 'trials' | 'shown'>): number {
  const longestOf = (some: EventOf<'trial'>[]): number =>
    some.reduce((most, { step }) => Math.max(most, step), 0);
  const longest = longestOf(trials) || 1;
  const ahead = longestOf(trials.slice(Math.max(0, shown.length - 1))) || longest;
  return 1.08 * (longest > 40 * ahead ? 8 * ahead : longest);
}

function shapeOf(scene: Scene, { ray, trials }: Search, reach: number): Shape {
  // When the accepted step is a sliver of the longest, the curve needs finer samples around it.
  const closeUp = 4 * (trials.find((trial) => trial.accepted)?.step ?? reach);
  const sample = (of: 'values' | 'slopes'): Samples => {
    const between = (from: number, to: number): Samples =>
      section(scene, ray.x, ray.direction, [from, to], of);
    return 2 * closeUp < reach
      ? [...between(0, closeUp), ...between(closeUp, reach)]
      : between(0, reach);
  };
  const values = sample('values');

  const {
    step,
    bound: height,
    slopeBound,
  } = trials.find((trial) => trial.bound !== undefined) ?? {};
  if (step === undefined || height === undefined) return { reach, values, acceptable: [] };
  const bound = (t: number): number => ray.f + ((height - ray.f) * t) / step;
  const slopes = slopeBound === undefined ? [] : sample('slopes');
  return { reach, values, bound, acceptable: acceptableOf(values, slopes, bound, slopeBound) };
}

/** The dip below f(x) is the lesson, so a steep wall is cut off rather than allowed to flatten it. */
export function frameOf(
  size: { width: number; height: number },
  { reach, values }: Shape,
  f0: number,
): Frame {
  const [lowest, highest] = extent([f0, ...values.map(([, f]) => f)]);
  const dip = f0 - lowest || (highest - f0) / 3;
  const top = Math.max(f0 + 0.3 * dip, Math.min(highest + 0.25 * dip, f0 + 2.2 * dip));
  const heights = extent([f0 - 1.9 * dip, top]);
  // Late in a run the ticks would need more digits than the margin holds, so only f(x) is marked.
  const isTight = dip < 0.02 * Math.abs(f0) || dip < 0.005 || Math.abs(top) > 1e5;
  return new Frame(size, {
    x: { domain: [0, reach], label: 'step $t$' },
    y: { domain: heights, ticks: isTight ? [{ value: f0, label: '$f(x)$' }] : undefined },
  });
}

const onFloor = (frame: Frame, stretch: Samples): Pixel[] =>
  stretch.map(([t]) => [frame.x(t), frame.bottom - 2]);

export function drawAcceptable(frame: Frame, { acceptable, bound }: Shape): Mark[] {
  return acceptable.flatMap((stretch) => {
    const under = stretch.map(([t, f]) => frame.at(t, f));
    const over = stretch.map(([t, f]) => frame.at(t, bound?.(t) ?? f)).reverse();
    return [
      area([...under, ...over], { colour: 'var(--good)' }),
      line(onFloor(frame, stretch), { style: 'heavy', colour: 'var(--good)' }),
    ];
  });
}

function drawBracket({ x, top, bottom }: Frame, { low, high }: EventOf<'bracket'>): Mark {
  const corners: Pixel[] = [
    [x(low), top],
    [x(high), top],
    [x(high), bottom],
    [x(low), bottom],
  ];
  return area(corners, { style: 'faded', colour: 'var(--curve)' });
}

/** A trial that is off the top of the plot, or undefined, is marked just under the top. */
function placeOf(frame: Frame, { step, f }: EventOf<'trial'>): { at: Pixel; isAbove: boolean } {
  const isAbove = !(frame.y(f) >= frame.top);
  return {
    at: isAbove ? [frame.x(step), frame.top + 22] : frame.clamp(frame.at(step, f)),
    isAbove,
  };
}

function drawTrial(frame: Frame, trial: EventOf<'trial'>, colour: string): Mark[] {
  const { at, isAbove } = placeOf(frame, trial);
  const ink = { colour: 'var(--ink)' };
  const ahead = frame.at(trial.step * 1.001, trial.f + 0.001 * trial.step * (trial.slope ?? NaN));
  const angle = Math.atan2(ahead[1] - at[1], ahead[0] - at[0]);
  const measured = [-18, 18].map((pixels) =>
    shifted(at, pixels * Math.cos(angle), pixels * Math.sin(angle)),
  );
  return [
    line([[at[0], frame.bottom], at], { style: 'thin dotted', colour: 'var(--muted)' }),
    isAbove
      ? arrow(shifted(at, 0, -8), shifted(at, 0, -22), ink)
      : line(measured, trial.accepted ? { colour } : ink),
    trial.accepted ? dot(at, { style: 'current', colour, radius: 5.5 }) : cross(at, ink),
  ];
}

function noteBeyond({ right, bottom }: Frame, count: number): Mark {
  if (count === 0) return nothing;
  const look = { anchor: 'end', colour: 'var(--muted)' } as const;
  return label([right, bottom + 29.5], `${counted(count, 'more trial')} →`, look);
}

/** φ(t) = f(x + td) for the current line search, with its tangent, Armijo's line and the trials. */
export const slice = defineView({
  outlineSuffices: true,
  options: {},

  draw(panel) {
    const run = leadRun(panel);
    const search = searchOf(run);
    const title = 'The slice $φ(t) = f(x + td)$';
    if (!search) {
      return {
        title,
        picture: html`<p class="empty" .style="height: ${panel.height}px">This iteration has no line search.</p>`,
      };
    }

    const { ray, trials, shown, bracket } = search;
    const reach = reachOf(search);
    const shape = panel.cache.keep('shape', [ray, trials.length, reach], () =>
      shapeOf(panel.scene, search, reach),
    );
    const { values, bound } = shape;
    const frame = frameOf(panel, shape, ray.f);
    const phi = values.map(([t, f]) => frame.at(t, f));
    const tangent = values.map(([t]) => frame.at(t, ray.f + t * ray.slope));
    const limit = bound ? values.map(([t]) => frame.at(t, bound(t))) : [];

    const tag = (points: Pixel[], text: string, colour: string, share: number): Tag[] =>
      curveTag(frame, points, { text, colour }, share);
    const inReach = shown.filter(({ step }) => step <= shape.reach);
    const trialTags = (trials.length > 5 ? inReach.slice(-1) : inReach.toReversed()).map(
      (trial): Tag => ({
        at: placeOf(frame, trial).at,
        text: `$t$ = ${num(trial.step)}`,
        colour: trial.accepted ? run.colour : 'var(--ink)',
      }),
    );
    const tags = [
      ...trialTags,
      ...tag(limit, 'Armijo line', 'var(--good)', 0.85),
      ...tag(tangent, 'tangent', 'var(--muted)', 0.75),
      ...tag(phi, '$φ(t)$', 'var(--curve)', 0.75),
    ];

    return {
      title: `${title} in iteration ${search.iteration}`,
      picture: plot(frame, {
        description: 'The function along the search direction, with the steps tried',
        clipped: [
          bracket ? drawBracket(frame, bracket) : nothing,
          drawAcceptable(frame, shape),
          line(tangent, { style: 'thin dashed', colour: 'var(--muted)' }),
          line(limit, { colour: 'var(--good)' }),
          line(phi, { style: 'bold', colour: 'var(--curve)' }),
        ],
        above: [
          dot(frame.at(0, ray.f), { colour: run.colour }),
          inReach.map((trial) => drawTrial(frame, trial, run.colour)),
          noteBeyond(frame, shown.length - inReach.length),
          nearbyLabels(frame, tags, [
            ...[phi, tangent, limit].flatMap(along),
            ...shape.acceptable.flatMap((stretch) => along(onFloor(frame, stretch))),
            ...trialTags.flatMap(({ at }) => along([shifted(at, 0, -20), [at[0], frame.bottom]])),
          ]),
        ],
      }),
      table: () => ({
        title: `Trials of iteration ${search.iteration}`,
        columns: ['$t$', '$φ(t)$', 'Armijo line', 'verdict'],
        rows: shown.map(({ step, f, bound, accepted }) => [
          step,
          f,
          bound ?? '',
          accepted ? 'accepted' : 'rejected',
        ]),
        current: shown.length - 1,
      }),
    };
  },
});

import { html, nothing } from 'lit';
import type { Direction, Trial } from '../engine/events';
import type { ShownRun } from '../figure/scene';
import { ofKind } from '../figure/trace';
import { Frame, extent, type Pixel } from '../plot/frame';
import { along, nearbyLabels, type Tag } from '../plot/labels';
import { area, arrow, cross, dot, line, shifted, type Mark } from '../plot/marks';
import { plot } from '../plot/plot';
import { num } from '../text/numbers';
import { section } from './section';
import { defineView, leadRun } from './view';

type Samples = [number, number][];

interface Search {
  iteration: number;
  ray: Direction;
  /** Those still to come set the axes, which then hold still while trials appear. */
  trials: Trial[];
  shown: Trial[];
}

/** The search of the current iteration; at the start, the first one. */
function searchOf({ trace, event, position }: ShownRun): Search | undefined {
  const iteration = Math.max(1, event.iteration);
  const events = trace.during(iteration);
  const [ray] = ofKind<Direction>(events, 'direction');
  const shown = ofKind<Trial>(trace.during(iteration, position), 'trial');
  return ray && { iteration, ray, trials: ofKind<Trial>(events, 'trial'), shown };
}

/** The dip below f(x) is the lesson, so a steep wall is cut off rather than allowed to flatten it. */
function heightsOf(curve: Samples, f0: number): [number, number] {
  const [lowest, highest] = extent([f0, ...curve.map(([, f]) => f)]);
  const dip = f0 - lowest || (highest - f0) / 3;
  const top = Math.max(f0 + 0.3 * dip, Math.min(highest + 0.25 * dip, f0 + 2.4 * dip));
  return extent([f0 - 1.4 * dip, top]);
}

/** The stretches of t where the curve is on or below Armijo's line. */
function acceptable(frame: Frame, curve: Samples, bound: (t: number) => number): Mark[] {
  const stretches: Samples[] = [[]];
  for (const sample of curve) {
    if (sample[1] <= bound(sample[0])) stretches.at(-1)?.push(sample);
    else if (stretches.at(-1)?.length) stretches.push([]);
  }
  return stretches.flatMap((stretch) => {
    const under = stretch.map(([t, f]) => frame.at(t, f));
    const over = stretch.map(([t]) => frame.at(t, bound(t))).reverse();
    const floor = stretch.map(([t]): Pixel => [frame.x(t), frame.bottom - 1.5]);
    return [
      area([...under, ...over], { colour: 'var(--good)' }),
      line(floor, { style: 'heavy', colour: 'var(--good)' }),
    ];
  });
}

function placeOf(frame: Frame, { step, f }: Trial): Pixel {
  return [frame.x(step), Number.isNaN(f) ? frame.top : frame.clamp(frame.at(step, f))[1]];
}

function drawTrial(frame: Frame, trial: Trial, colour: string): Mark[] {
  const at = placeOf(frame, trial);
  const stem = line([[at[0], frame.bottom], at], { style: 'thin dotted', colour: 'var(--muted)' });
  if (trial.accepted) return [stem, dot(at, { style: 'current', colour, radius: 5.5 })];
  if (at[1] > frame.top) return [stem, cross(at, { colour: 'var(--ink)' })];
  return [
    stem,
    arrow(shifted(at, 0, 14), at, { colour: 'var(--ink)' }),
    cross(shifted(at, 0, 22), { colour: 'var(--ink)' }),
  ];
}

/** φ(t) = f(x + td) for the current line search, with its tangent, Armijo's line and the trials. */
export const slice = defineView({
  options: {},

  draw(panel) {
    const { scene, memory } = panel;
    const run = leadRun(panel);
    const search = searchOf(run);
    if (!search) {
      const picture = html`<p class="empty" style="height: ${panel.height}px">This iteration has no line search.</p>`;
      return { title: 'The slice $φ(t) = f(x + td)$', picture };
    }

    const { ray, trials, shown } = search;
    const reach = 1.08 * (trials.reduce((most, { step }) => Math.max(most, step), 0) || 1);
    const curve = memory.keep('curve', [ray, reach], () =>
      section(scene, ray.x, ray.direction, [0, reach]),
    );
    const nearest = trials.find((trial) => trial.accepted)?.step ?? reach;
    // When the accepted step is a sliver of the first, the curve needs finer samples near it.
    const closeUp = memory.keep('close-up', [ray, reach, nearest], () =>
      8 * nearest < reach ? section(scene, ray.x, ray.direction, [0, 4 * nearest]) : [],
    );
    const samples = [...closeUp, ...curve.filter(([t]) => closeUp.length === 0 || t > 4 * nearest)];
    const heights = heightsOf(samples, ray.f);
    const isTight = heights[1] - heights[0] < 0.02 * Math.abs(ray.f) || Math.abs(ray.f) < 0.01;
    const frame = new Frame(panel, {
      x: { domain: [0, reach], label: 'step $t$' },
      y: { domain: heights, ticks: isTight ? [] : undefined },
    });

    const armijo = trials.find((trial) => trial.bound !== undefined);
    const bound =
      armijo && ((t: number): number => ray.f + (((armijo.bound ?? 0) - ray.f) * t) / armijo.step);
    const phi = samples.map(([t, f]) => frame.at(t, f));
    const tangent = samples.map(([t]) => frame.at(t, ray.f + t * ray.slope));
    const limit = bound ? samples.map(([t]) => frame.at(t, bound(t))) : [];
    const tag = (points: Pixel[], text: string, colour: string, share = 1): Tag[] => {
      const seen = points.filter((at) => frame.holds(at));
      const at = seen[Math.floor(share * (seen.length - 1))];
      return at ? [{ at, text, colour }] : [];
    };
    const trialTags = shown.slice(-5).map((trial): Tag => {
      const at = placeOf(frame, trial);
      return {
        at: at[1] > frame.top ? at : shifted(at, 0, 22),
        text: `$t$ = ${num(trial.step)}`,
        colour: trial.accepted ? run.colour : 'var(--ink)',
      };
    });
    const tags = [
      ...trialTags.reverse(),
      ...tag(limit, 'Armijo line', 'var(--good)', 0.9),
      ...tag(tangent, 'tangent', 'var(--muted)', 0.9),
      ...tag(phi, '$φ(t)$', 'var(--curve)', 0.8),
    ];
    const depth = num(ray.f - extent(samples.map(([, f]) => f))[0], 2);

    return {
      title: `The slice $φ(t) = f(x + td)$ in iteration ${search.iteration}${isTight ? `, ${depth} deep` : ''}`,
      picture: plot(frame, {
        description: 'The function along the search direction, with the steps tried',
        clipped: [
          bound ? acceptable(frame, samples, bound) : nothing,
          line(tangent, { style: 'thin dashed', colour: 'var(--muted)' }),
          line(limit, { colour: 'var(--good)' }),
          line(phi, { style: 'bold', colour: 'var(--curve)' }),
        ],
        above: [
          dot(frame.at(0, ray.f), { colour: run.colour }),
          shown.map((trial) => drawTrial(frame, trial, run.colour)),
          nearbyLabels(frame, tags, [
            ...[phi, tangent, limit].flatMap(along),
            ...trialTags.map(({ at }) => at),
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

import { nothing, svg } from 'lit';
import { levelCurves } from '../../base/plot/conic';
import type { Frame, Pixel } from '../../base/plot/frame';
import { area, arrow, dot, label, line, type Mark } from '../../base/plot/marks';
import { num } from '../../base/text/numbers';
import type { EventOf } from '../../engine/types/events';
import type { ShownRun } from '../../scene/scene';
import { ofKind } from '../../scene/trace';
import type { Table } from '../framework/view';
import { defineLayer, type Plane } from '../parts/plane';
import { titled } from '../parts/tables';

function circle({ frame, axes }: Plane, centre: number[], radius: number): Pixel[][] {
  const origin = [centre[axes[0]] ?? NaN, centre[axes[1]] ?? NaN] as const;
  return levelCurves(frame, { origin, g: [0, 0], xx: 2, xy: 0, yy: 2 }, radius ** 2);
}

/** The ratio on a scale of what it does to the radius. */
function drawGauge(frame: Frame, { ratio, accepted }: EventOf<'ratio'>): Mark {
  const [left, width, top] = [frame.left + 8, 190, frame.bottom - 64];
  const at = (value: number, down: number): Pixel => [
    left + 10 + ((width - 20) * (Math.max(-0.25, Math.min(1.25, value)) + 0.25)) / 1.5,
    top + down,
  ];
  const zones = [
    { from: -0.25, to: 0.25, text: 'shrink', colour: 'var(--bad)' },
    { from: 0.25, to: 0.75, text: 'keep', colour: 'var(--muted)' },
    { from: 0.75, to: 1.25, text: 'grow', colour: 'var(--good)' },
  ];
  const verdict = `$ρ$ = ${num(ratio)}: ${accepted ? 'accepted' : 'rejected'}`;
  return svg`<g class="gauge">
    <rect x=${left} y=${top} width=${width} height="56" rx="4" fill="var(--paper)" fill-opacity="0.88" pointer-events="none" />
    ${label([left + width / 2, top + 12], verdict, { anchor: 'middle', colour: 'var(--ink)' })}
    ${zones.map(({ from, to, text, colour }) => [
      line([at(from + 0.01, 30), at(to - 0.01, 30)], { style: 'heavy', colour }),
      label(at((from + to) / 2, 44), text, { anchor: 'middle', colour }),
    ])}
    ${dot(at(ratio, 30), { style: 'current', colour: 'var(--ink)', radius: 5 })}
  </g>`;
}

/** This iteration's regions: the current one filled, rejected ones faint and the next one dashed. */
function drawRegions(plane: Plane, run: ShownRun, isLead: boolean): Mark {
  const events = run.trace.during(run.event.iteration, run.position);
  const proposals = ofKind(events, 'region', 'clip');
  const current = proposals.at(-1);
  if (!current) return nothing;
  const { x, radius, proposal } = current;
  const test = ofKind(events, 'ratio')[proposals.length - 1];
  const next = test ? circle(plane, test.accepted ? proposal : x, test.nextRadius) : [];
  return svg`<g class="region" .style="color: ${run.colour}">
    ${proposals.slice(0, -1).map((old) => circle(plane, x, old.radius).map((c) => line(c, { style: 'future' })))}
    ${circle(plane, x, radius).map((c) => (isLead ? [area(c, { style: 'faded' }), line(c)] : line(c, { style: 'dashed' })))}
    ${run.event.kind === 'ratio' ? next.map((c) => line(c, { style: 'thin dashed' })) : nothing}
    ${current.kind === 'clip' ? line([plane.at(proposal), plane.at(current.newtonPoint)], { style: 'thin dashed' }) : nothing}
    ${arrow(plane.at(x), plane.at(proposal))}
  </g>`;
}

function ratioTable(run: ShownRun, tests: EventOf<'ratio'>[]): Table {
  return {
    title: titled('Ratio tests', run),
    columns: ['$k$', '$Δ$', 'predicted gain', 'actual gain', '$ρ$', 'step'],
    rows: tests.map(({ iteration, radius, predicted, actual, ratio, accepted }) => [
      iteration,
      radius,
      predicted,
      actual,
      ratio,
      accepted ? 'accepted' : 'rejected',
    ]),
  };
}

/** The region within which each run proposes its step, and the lead run's ratio test. */
export const trustRegion = defineLayer({
  options: {},

  draw(plane, { scene: { runs, lead } }) {
    const below = runs
      .filter((run) => !run.backdrop)
      .map((run) => drawRegions(plane, run, run === lead));
    if (!lead?.trace.events.some(({ kind }) => kind === 'ratio')) return { below };
    const latest = lead.trace
      .during(lead.event.iteration, lead.position)
      .findLast(({ kind }) => kind === 'ratio' || kind === 'region');
    return {
      below,
      above: latest?.kind === 'ratio' ? drawGauge(plane.frame, latest) : nothing,
      table: () => ratioTable(lead, ofKind(lead.trace.events, 'ratio')),
    };
  },
});

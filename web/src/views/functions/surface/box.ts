// The floor and the three axes of a surface.

import { svg } from 'lit';
import { scaleLinear } from 'd3-scale';
import type { Pixel } from '../../../base/plot/frame';
import { textWidth } from '../../../base/plot/labels';
import { label, line, shifted, type Mark } from '../../../base/plot/marks';
import { digitsToTell, num } from '../../../base/text/numbers';
import { heightScale, type HeightMap } from '../../../engine/jobs/height-map';
import type { Camera, Spot } from './camera';
import type { Place, Terrain } from './terrain';

const RULE = { style: 'thin', colour: 'var(--rule-strong)' };
const WORDS = { style: 'figures small', colour: 'var(--muted)' };
const CORNERS: Place[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

const span = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function tickText(value: number, all: number[]): string {
  return num(value, digitsToTell(all.at(-2) ?? 0, all.at(-1) ?? 0) + 1);
}

/** Along whichever of its two edges is nearer, since the surface never covers that one. */
function floorAxis({ camera, heightMap }: Terrain, k: 0 | 1, name: string): Mark {
  const spot = (share: number, side: number): Spot =>
    k === 0 ? [share, side, 0] : [side, share, 0];
  const side = camera.nearness(spot(0.5, 1)) > camera.nearness(spot(0.5, 0)) + 1e-6 ? 1 : 0;
  const [start, end] = [camera.at(spot(0, side)), camera.at(spot(1, side))];
  const [middle, opposite] = [camera.at(spot(0.5, side)), camera.at(spot(0.5, 1 - side))];
  const length = span(start, end);
  const normal = [(start[1] - end[1]) / length, (end[0] - start[0]) / length] as const;
  const sign = Math.sign(
    normal[0] * (middle[0] - opposite[0]) + normal[1] * (middle[1] - opposite[1]),
  );
  const [across, down] = [sign * normal[0], sign * normal[1]];
  const outside = (at: Pixel, gap: number, width = 0): Pixel =>
    shifted(at, across * (gap + width / 2), down * (gap + (width > 0 ? 6 : 0)));

  const scale = scaleLinear().domain(k === 0 ? heightMap.x : heightMap.y);
  // A tick at a corner would run into those of the next axis.
  const inner = (count: number): number[] =>
    scale.ticks(count).filter((value) => Math.abs(scale(value) - 0.5) < 0.46);
  const round = [length / 55, 3, 5].map(inner).find((ticks) => ticks.length > 1) ?? [];
  const widest = Math.max(0, ...round.map((value) => textWidth(tickText(value, round))));
  const spacing = length * (scale(round[1] ?? 0) - scale(round[0] ?? 0));
  const stride = Math.ceil((8 + Math.max(8, Math.abs(down) * widest)) / spacing);
  const values = round.filter((_, i) => i % stride === 0);
  const look = { ...WORDS, anchor: 'middle' } as const;
  return svg`${values.map((value) => {
    const [at, text] = [camera.at(spot(scale(value), side)), tickText(value, round)];
    return [line([at, outside(at, 4)], RULE), label(outside(at, 7, textWidth(text)), text, look)];
  })}${label(outside(middle, 23, 2 * widest), name, { ...look, style: '' })}`;
}

/** Round values of f, the roundest first. */
function heightTicks({ range: [low, high], log }: HeightMap): number[] {
  const even = scaleLinear().domain([low, high]).ticks(4);
  if (!log) return even;
  const top = Math.floor(Math.log10(Math.max(high, -low)));
  const count = Math.max(0, Math.min(330, top - Math.floor(Math.log10(log.unit)) + 1));
  const powers = Array.from({ length: count }, (_, k) => 10 ** (top - k));
  const round = [
    0,
    ...[1, -1, 3, -3, 2, -2, 5, -5].flatMap((factor) => powers.map((power) => factor * power)),
  ];
  return [...round, ...even];
}

/** At the leftmost corner, where it stands clear of the surface. */
function heightAxis(camera: Camera, heightMap: HeightMap): Mark[] {
  const across = (place: Place): number => camera.at([...place, 0])[0];
  const corner = CORNERS.reduce((a, b) => (across(b) < across(a) ? b : a));
  const [foot, top] = [camera.at([...corner, 0]), camera.at([...corner, 1])];
  if (span(foot, top) < 30) return [];
  const heightOf = heightScale(heightMap);
  const ticks: { at: Pixel; value: number }[] = [];
  for (const value of heightTicks(heightMap)) {
    // The mesh just misses the true minimum, which is often the roundest value of all.
    if (!(Math.abs(heightOf(value) - 0.5) < 0.51)) continue;
    const at = camera.at([...corner, heightOf(value)]);
    if (ticks.every((other) => span(other.at, at) > 20)) ticks.push({ at, value });
  }
  const values = ticks.map(({ value }) => value);
  return [
    line([foot, top], RULE),
    label(shifted(top, 0, -13), '$f$', { colour: 'var(--muted)', anchor: 'middle' }),
    ...ticks.flatMap(({ at, value }): Mark[] => {
      const text = tickText(value, values);
      const end: Pixel = [Math.max(at[0] - 7, textWidth(text)), at[1]];
      return [line([at, shifted(at, -4, 0)], RULE), label(end, text, { ...WORDS, anchor: 'end' })];
    }),
  ];
}

export function drawBox(terrain: Terrain, names: [string, string]): Mark[] {
  const { camera, heightMap } = terrain;
  const outlines = CORNERS.flatMap((from, i): Mark[] => {
    const to = CORNERS[(i + 1) % CORNERS.length] ?? from;
    const edge = Array.from({ length: 201 }, (_, k): Spot => [
      from[0] + ((to[0] - from[0]) * k) / 200,
      from[1] + ((to[1] - from[1]) * k) / 200,
      0,
    ]);
    return [
      line(terrain.strokes(edge).seen, RULE),
      line(terrain.draped([from, to]).seen, { style: 'thin faded', colour: 'var(--curve)' }),
    ];
  });
  return [
    ...outlines,
    floorAxis(terrain, 0, names[0]),
    floorAxis(terrain, 1, names[1]),
    ...heightAxis(camera, heightMap),
  ];
}

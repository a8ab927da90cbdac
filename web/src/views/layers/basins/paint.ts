// A map of basins as pixels: the hue says where a start ends, and its thickness how long it takes.

import type { Interval } from '../../../base/plot/frame';
import type { BasinMap } from '../../../engine/jobs/basins';
import type { Region } from './regions';

const OPACITY = { quickest: 0.16, slowest: 0.95, failed: 0.2, texture: 0.45 };

/** The counts that get the thinnest and the thickest colour. A few extreme starts do not set them. */
export function paceOf({ outcomes, outcome, iterations }: BasinMap): Interval | undefined {
  const stride = Math.ceil(outcome.length / 5000);
  const counts = iterations
    .filter(
      (_, place) => place % stride === 0 && outcomes[outcome[place] ?? 0]?.status === 'converged',
    )
    .sort();
  if (counts.length === 0) return undefined;
  const at = (share: number): number => Math.round(counts[Math.floor(share * counts.length)] ?? 0);
  return [at(0.005), at(0.99)];
}

export function opacityAt(slowness: number): number {
  const share = Math.max(0, Math.min(1, slowness));
  return OPACITY.quickest + share * (OPACITY.slowest - OPACITY.quickest);
}

type Painter = (column: number, row: number) => [region: Region | undefined, slowness: number];

/**
 * A canvas, since a strict Content-Security-Policy refuses an image's data: address. Call it only
 * once a map has arrived, since the site builder has no canvas.
 */
function picture(
  width: number,
  height: number,
  density: number,
  painter: Painter,
): HTMLCanvasElement {
  const image = new ImageData(width, height);
  const pixels = new DataView(image.data.buffer);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [region, slowness] = painter(column, row);
      if (!region) continue;
      let opacity = region.outcome.status === 'converged' ? opacityAt(slowness) : OPACITY.failed;
      if (region.texture?.(Math.floor(column / density), Math.floor(row / density)))
        opacity = Math.min(1, opacity + OPACITY.texture);
      pixels.setUint32(4 * (row * width + column), 256 * region.hue + Math.round(255 * opacity));
    }
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  canvas.style.cssText = 'display: block; width: 100%; height: 100%';
  return canvas;
}

export function paintSwatch(region: Region): HTMLCanvasElement {
  return picture(16, 16, 1, () => [region, 0.45]);
}

/** Each pixel goes to the outcome with most weight among its four starts, which rounds off a coarse map. */
export function paintMap(
  map: BasinMap,
  regions: Region[],
  [quick, slow]: Interval = [0, 1],
): HTMLCanvasElement {
  const { columns, rows, outcome, iterations, request } = map;
  const byIndex = regions.toSorted((a, b) => a.index - b.index);
  const logRange = Math.log((slow + 1) / (quick + 1)) || 1;
  const slowness = iterations.map((count) => Math.log((count + 1) / (quick + 1)) / logRange);
  const corners = [0, 1, columns, columns + 1];
  const density = columns > request.columns ? 2 : 1;
  const [width, height] = [density * request.columns, density * request.rows];

  return picture(width, height, density, (column, row) => {
    const across = ((column + 0.5) / width) * (columns - 1);
    const up = (1 - (row + 0.5) / height) * (rows - 1);
    const first = Math.floor(up) * columns + Math.floor(across);
    const [s, t] = [across % 1, up % 1];
    const weights = [(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t];
    let [best, bestWeight, bestSum] = [0, 0, 0];
    for (let k = 0; k < 4 && bestWeight < 0.5; k++) {
      const candidate = outcome[first + (corners[k] ?? 0)] ?? 0;
      let [weight, sum] = [0, 0];
      for (let other = k; other < 4; other++) {
        const place = first + (corners[other] ?? 0);
        if (outcome[place] !== candidate) continue;
        weight += weights[other] ?? 0;
        sum += (weights[other] ?? 0) * (slowness[place] ?? 0);
      }
      if (weight > bestWeight) [best, bestWeight, bestSum] = [candidate, weight, sum];
    }
    return [byIndex[best], bestSum / bestWeight];
  });
}

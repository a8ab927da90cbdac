// Draws a height map with a depth buffer. That takes no WebGL, and the same buffer tells the SVG on top
// which parts of a path are hidden.

import type { Rgba } from '../../../base/plot/colours';
import type { HeightMap } from '../../../engine/jobs/height-map';
import { BOX_HEIGHT, type Camera, type Spot } from './camera';

/** A node of the mesh as the camera sees it. */
interface Corner {
  x: number;
  y: number;
  nearness: number;
  height: number;
  light: number;
}

export interface Palette {
  low: Rgba;
  high: Rgba;
  edge: Rgba;
  shadow: Rgba;
}

/** Towards the lamp, which hangs above the viewer's left shoulder: right, up and out. */
const LAMP = [-0.48, 0.64, 0.6] as const;
const UNDERSIDE_LIGHT = 0.6;
/** In pixels: the width of a contour, and how far behind the surface a spot still counts as on it. */
const [CONTOUR_WIDTH, SKIN] = [0.8, 3];

function cornersOf({ size, heights }: HeightMap, camera: Camera, density: number): Corner[] {
  const { right, up, out } = camera;
  const [lampX = 0, lampY = 0, lampZ = 0] = right.map(
    (_, k) => LAMP[0] * (right[k] ?? 0) + LAMP[1] * (up[k] ?? 0) + LAMP[2] * (out[k] ?? 0),
  );
  /** From whichever neighbours exist, since a node may be on the rim or beside a hole. */
  const slope = (node: number, stride: number, place: number): number => {
    const here = heights[node] ?? NaN;
    const behind = place > 0 ? here - (heights[node - stride] ?? NaN) : NaN;
    const ahead = place < size - 1 ? (heights[node + stride] ?? NaN) - here : NaN;
    const rise = Number.isNaN(behind + ahead) ? behind || ahead || 0 : (behind + ahead) / 2;
    return BOX_HEIGHT * (size - 1) * rise;
  };
  return Array.from(heights, (height, node) => {
    const [column, row] = [node % size, Math.floor(node / size)];
    const spot: Spot = [column / (size - 1), row / (size - 1), height];
    const [x, y] = camera.at(spot);
    const [across, along] = [slope(node, 1, column), slope(node, size, row)];
    const facing =
      (lampZ - across * lampX - along * lampY) / Math.sqrt(1 + across ** 2 + along ** 2);
    const light = 0.5 + 0.5 * facing;
    return { x: density * x, y: density * y, nearness: camera.nearness(spot), height, light };
  });
}

/** What is in sight at each pixel, `density` of them to a pixel of the page. */
export class Raster {
  readonly width: number;
  readonly height: number;
  private readonly nearness: Float32Array;
  private readonly heights: Float32Array;
  private readonly light: Float32Array;
  /** The change of height from one pixel to the next, which gives contours an even width. */
  private readonly steepness: Float32Array;

  constructor(
    private readonly heightMap: HeightMap,
    private readonly camera: Camera,
    private readonly density: number,
  ) {
    this.width = Math.round(density * camera.width);
    this.height = Math.round(density * camera.height);
    const buffer = () => new Float32Array(this.width * this.height);
    this.nearness = buffer().fill(-Infinity);
    [this.heights, this.light, this.steepness] = [buffer(), buffer(), buffer()];

    const { size } = heightMap;
    const corners = cornersOf(heightMap, camera, density);
    corners.forEach((a, node) => {
      const [b, c, d] = [corners[node + 1], corners[node + size + 1], corners[node + size]];
      if (!b || !c || !d || node % size === size - 1) return;
      // The more level diagonal follows a valley or the edge of a hole rather than cutting it.
      const isFirst = Math.abs(a.height - c.height) < Math.abs(b.height - d.height);
      if (isFirst || Number.isNaN(b.height + d.height)) {
        this.fill(a, b, c);
        this.fill(a, c, d);
      } else {
        this.fill(a, b, d);
        this.fill(b, c, d);
      }
    });
  }

  /** Whether a spot is on the surface's visible side, or in front of it. */
  shows(spot: Spot): boolean {
    const [x, y] = this.camera.at(spot);
    const pixel = Math.floor(this.density * y) * this.width + Math.floor(this.density * x);
    const reach = this.camera.nearness(spot) + SKIN;
    const isClear = (offset: number): boolean => !((this.nearness[pixel + offset] ?? NaN) > reach);
    return [0, -1, 1, -this.width, this.width].some(isClear);
  }

  paint({ low, high, edge, shadow }: Palette): ImageData {
    const { levels } = this.heightMap;
    const image = new ImageData(this.width, this.height);
    const { data } = image;
    const halfWidth = (CONTOUR_WIDTH * this.density + 1) / 2;
    let band = 0;
    for (let pixel = 0; pixel < this.nearness.length; pixel++) {
      if (this.nearness[pixel] === -Infinity) continue;
      const height = this.heights[pixel] ?? 0;
      while (band > 0 && height < (levels[band - 1] ?? 0)) band--;
      while (band < levels.length && height > (levels[band] ?? 0)) band++;
      const below = band > 0 ? height - (levels[band - 1] ?? 0) : Infinity;
      const above = band < levels.length ? (levels[band] ?? 0) - height : Infinity;
      const gap = Math.min(below, above) / (this.steepness[pixel] ?? 0);
      const inked = gap < halfWidth ? (Math.min(1, halfWidth - gap) * edge[3]) / 255 : 0;
      const shaded = ((1 - (this.light[pixel] ?? 0)) * shadow[3]) / 255;
      const share = band / (levels.length || 1);
      for (let k = 0; k < 3; k++) {
        let value = (low[k] ?? 0) * (1 - share) + (high[k] ?? 0) * share;
        value += inked * ((edge[k] ?? 0) - value);
        data[4 * pixel + k] = value + shaded * ((shadow[k] ?? 0) - value);
      }
      data[4 * pixel + 3] = 255;
    }
    return image;
  }

  /** One triangle. An undefined corner makes its area NaN, which leaves a hole. */
  private fill(a: Corner, b: Corner, c: Corner): void {
    const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
    if (!area) return;
    // A pixel is at a + s(b − a) + t(c − a). These are the rates of s and t across and down.
    const [sx, sy] = [(c.y - a.y) / area, (a.x - c.x) / area];
    const [tx, ty] = [(a.y - b.y) / area, (b.x - a.x) / area];
    const [riseB, riseC] = [b.height - a.height, c.height - a.height];
    const steepness = Math.sqrt((sx * riseB + tx * riseC) ** 2 + (sy * riseB + ty * riseC) ** 2);
    const dimming = area > 0 ? UNDERSIDE_LIGHT : 1;
    const [left, right] = [Math.round(Math.min(a.x, b.x, c.x)), Math.max(a.x, b.x, c.x) - 0.5];
    const [top, bottom] = [Math.round(Math.min(a.y, b.y, c.y)), Math.max(a.y, b.y, c.y) - 0.5];
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const dx = column + 0.5 - a.x;
        const dy = row + 0.5 - a.y;
        const s = sx * dx + sy * dy;
        const t = tx * dx + ty * dy;
        if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9) continue;
        const pixel = row * this.width + column;
        const nearness = a.nearness + s * (b.nearness - a.nearness) + t * (c.nearness - a.nearness);
        if (nearness <= (this.nearness[pixel] ?? Infinity)) continue;
        this.nearness[pixel] = nearness;
        this.heights[pixel] = a.height + s * riseB + t * riseC;
        this.light[pixel] = dimming * (a.light + s * (b.light - a.light) + t * (c.light - a.light));
        this.steepness[pixel] = steepness;
      }
    }
  }
}

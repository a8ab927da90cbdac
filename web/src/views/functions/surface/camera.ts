import type { Pixel } from '../../../base/plot/frame';

/** A point of the unit cube: across the window, up the window, and height. */
export type Spot = readonly [number, number, number];

/** The height of the box, where its floor is one unit square. */
export const BOX_HEIGHT = 0.5;
const MARGINS = { left: 44, right: 18, top: 10, bottom: 28 };

/** A parallel projection. At azimuth 0 and elevation 90 it shows what the contours view does. */
export class Camera {
  /** Unit vectors in space: to the right on the screen, up it, and out of it. */
  readonly right: Spot;
  readonly up: Spot;
  readonly out: Spot;
  private readonly scale: number;
  private readonly centre: Pixel;

  constructor(
    readonly width: number,
    readonly height: number,
    azimuth: number,
    elevation: number,
  ) {
    const [turn, tilt] = [(azimuth * Math.PI) / 180, (elevation * Math.PI) / 180];
    const [sin, cos] = [Math.sin(turn), Math.cos(turn)];
    this.right = [cos, sin, 0];
    this.up = [-sin * Math.sin(tilt), cos * Math.sin(tilt), Math.cos(tilt)];
    this.out = [sin * Math.cos(tilt), -cos * Math.cos(tilt), Math.sin(tilt)];

    // Fitting the floor's diagonal keeps the size steady while the surface turns.
    const across = width - MARGINS.left - MARGINS.right;
    const down = height - MARGINS.top - MARGINS.bottom;
    const tall = Math.SQRT2 * Math.sin(tilt) + BOX_HEIGHT * Math.cos(tilt);
    this.scale = Math.max(1, Math.min(across / Math.SQRT2, down / tall));
    this.centre = [MARGINS.left + across / 2, MARGINS.top + down / 2];
  }

  at(spot: Spot): Pixel {
    return [
      this.centre[0] + this.along(this.right, spot),
      this.centre[1] - this.along(this.up, spot),
    ];
  }

  /** How far a spot stands out of the screen, in pixels. */
  nearness(spot: Spot): number {
    return this.along(this.out, spot);
  }

  private along(axis: Spot, spot: Spot): number {
    const rise = BOX_HEIGHT * (spot[2] - 0.5);
    return this.scale * (axis[0] * (spot[0] - 0.5) + axis[1] * (spot[1] - 0.5) + axis[2] * rise);
  }
}

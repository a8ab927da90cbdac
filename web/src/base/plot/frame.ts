import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';

export type Interval = readonly [number, number];
/** A place on the screen, in pixels from the panel's top left. */
export type Pixel = readonly [number, number];
export type Scale = ScaleContinuousNumeric<number, number>;

export interface Tick {
  value: number;
  /** Markup. */
  label: string;
}

export interface Axis {
  /** It may fall from left to right. */
  domain: Interval;
  log?: boolean;
  /** Markup. */
  label?: string;
  /** Whether only whole numbers make sense as ticks. */
  whole?: boolean;
  /** In place of the automatic ones; empty for none. */
  ticks?: Tick[];
}

export interface Margins {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export interface FrameOptions {
  x: Axis;
  y: Axis;
  margins?: Partial<Margins>;
  /** Widens one domain until both axes have the same scale, so that angles are true. */
  equal?: boolean;
}

const MARGINS: Margins = { left: 44, right: 10, top: 8, bottom: 38 };

function widened([low, high]: Interval, span: number): Interval {
  return [(low + high - span) / 2, (low + high + span) / 2];
}

/** The plotting area of a panel, and its scales. `left` to `bottom` are its edges in pixels. */
export class Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly x: Scale;
  readonly y: Scale;
  readonly width: number;
  readonly height: number;

  constructor(
    size: { width: number; height: number },
    readonly options: FrameOptions,
  ) {
    const margins = { ...MARGINS, ...options.margins };
    ({ width: this.width, height: this.height } = size);
    ({ left: this.left, top: this.top } = margins);
    this.right = Math.max(this.left + 1, size.width - margins.right);
    this.bottom = Math.max(this.top + 1, size.height - margins.bottom);

    let [xs, ys] = [options.x.domain, options.y.domain];
    if (options.equal) {
      const [across, up] = [this.right - this.left, this.bottom - this.top];
      const perPixel = Math.max((xs[1] - xs[0]) / across, (ys[1] - ys[0]) / up);
      [xs, ys] = [widened(xs, perPixel * across), widened(ys, perPixel * up)];
    }
    this.x = (options.x.log ? scaleLog() : scaleLinear()).domain(xs).range([this.left, this.right]);
    this.y = (options.y.log ? scaleLog() : scaleLinear()).domain(ys).range([this.bottom, this.top]);
  }

  /** The same for two frames that draw alike. */
  get key(): string {
    return JSON.stringify([this.width, this.height, this.options]);
  }

  get xDomain(): [number, number] {
    return this.x.domain() as [number, number];
  }

  get yDomain(): [number, number] {
    return this.y.domain() as [number, number];
  }

  at(x: number, y: number): Pixel {
    return [this.x(x), this.y(y)];
  }

  holds([x, y]: Pixel): boolean {
    return x >= this.left - 1 && x <= this.right + 1 && y >= this.top - 1 && y <= this.bottom + 1;
  }

  clamp([x, y]: Pixel): Pixel {
    return [
      Math.max(this.left, Math.min(this.right, x)),
      Math.max(this.top, Math.min(this.bottom, y)),
    ];
  }
}

/** The range of the finite values, with a share of its length added at each end. Never empty. */
export function extent(values: Iterable<number>, padding = 0): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (low > high) return [0, 1];
  const room = low === high ? Math.abs(low) / 2 || 1 : padding * (high - low);
  return [low - room, high + room];
}

/** The powers of ten that enclose the positive values. */
export function logExtent(values: readonly number[]): [number, number] {
  const positive = values.filter((value) => value > 0 && value < Infinity);
  if (positive.length === 0) return [1, 100];
  const low = Math.log10(positive.reduce((a, b) => Math.min(a, b)));
  const high = Math.log10(positive.reduce((a, b) => Math.max(a, b)));
  return [10 ** Math.floor(Math.max(low, -300)), 10 ** Math.min(300, Math.floor(high) + 1)];
}

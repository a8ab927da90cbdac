// A slide is laid out as if on a small screen, and then magnified to fill the real one.

/** At 1080 lines this makes the smallest type, of 12.5 px, just over 24 px. */
const HEIGHT = 560;
/** What a 4:3 screen has at that height. */
const WIDTH = 746;
/** An upright phone stacks its plots. */
const UPRIGHT_WIDTH = 380;

export function magnification(): number {
  const width = innerWidth < Math.min(innerHeight, WIDTH) ? UPRIGHT_WIDTH : WIDTH;
  return Math.min(innerHeight / HEIGHT, innerWidth / width);
}

/** Enough pixels for a canvas to be sharp, up to those of a 4K screen. */
export const canvasDensity = (): number =>
  Math.max(2, Math.min(4, Math.ceil(magnification() * devicePixelRatio)));

/** Red, green, blue and alpha, from 0 to 255. */
export type Rgba = readonly [number, number, number, number];

const known = new Map<string, Rgba>();
let pixel: CanvasRenderingContext2D | null;

/** A computed CSS colour in sRGB. It may be in any colour space, so the browser is made to paint it. */
export function rgbaOf(colour: string): Rgba {
  let rgba = known.get(colour);
  if (rgba) return rgba;
  pixel ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!pixel) return [0, 0, 0, 255];
  pixel.clearRect(0, 0, 1, 1);
  pixel.fillStyle = colour;
  pixel.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = pixel.getImageData(0, 0, 1, 1).data;
  rgba = [red, green, blue, alpha];
  known.set(colour, rgba);
  return rgba;
}

/** The colour that a value such as `var(--paper)` has inside an element, in the current theme. */
export function themeColour(within: Element, value: string): Rgba {
  const probe = within.appendChild(document.createElement('span'));
  probe.style.color = value;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return rgbaOf(color);
}

// Where a linear prediction w₁x₁ + w₂x₂ + b takes a value, within a frame.

import type { Frame, Pixel } from '../../base/plot/frame';

/** The part of the frame where the prediction is at least `level`, and the line where it is equal. */
export function cutAt(
  frame: Frame,
  [w1 = 0, w2 = 0, b = 0]: readonly number[],
  level: number,
): { side: Pixel[]; edge: Pixel[] } {
  const { left, right, top, bottom } = frame;
  const corners: Pixel[] = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  const excess = ([x, y]: Pixel): number =>
    w1 * frame.x.invert(x) + w2 * frame.y.invert(y) + b - level;
  const side: Pixel[] = [];
  const edge: Pixel[] = [];
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length] as Pixel;
    const [here, there] = [excess(from), excess(to)];
    if (here > 0) side.push(from);
    if (here > 0 === there > 0) return;
    const share = here / (here - there);
    const crossing: Pixel = [
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
    ];
    side.push(crossing);
    edge.push(crossing);
  });
  return { side, edge };
}

import { valueAt } from '../../base/paths';
import { area, type Mark } from '../../base/plot/marks';
import type { ShownRun } from '../../scene/scene';
import type { Plane } from '../parts/plane';

/** The strips that soft(·, size·λ) sends to an axis. None if the run chooses its own sizes. */
export function thresholdBands(
  { frame }: Plane,
  run: ShownRun,
  size: number,
  colour: string,
): Mark[] {
  const reach = size * Number(valueAt(run.spec, 'problem.lambda'));
  if (!(reach > 0)) return [];
  const [left, top] = frame.clamp(frame.at(-reach, reach));
  const [right, bottom] = frame.clamp(frame.at(reach, -reach));
  const strip = (x0: number, x1: number, y0: number, y1: number): Mark =>
    area(
      [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ],
      { colour, style: 'faded' },
    );
  return [strip(left, right, frame.top, frame.bottom), strip(frame.left, frame.right, top, bottom)];
}

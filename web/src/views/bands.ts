import { nothing, svg } from 'lit';
import type { Bands } from '../jobs/contours';
import type { Frame } from '../plot/frame';
import type { Mark } from '../plot/marks';

/** Draws bands where their own patch lies, so old ones stay true while new ones are computed. */
export function drawBands(frame: Frame, bands: Bands | undefined): Mark {
  if (!bands) return nothing;
  const { x, y, columns, rows } = bands.patch;
  const [left, bottom] = [frame.x(x[0]), frame.y(y[0])];
  const [across, up] = [(frame.x(x[1]) - left) / columns, (frame.y(y[1]) - bottom) / rows];
  const depth = (k: number): string => `--depth: ${(100 * (k + 1)) / bands.regions.length}%`;
  return svg`<rect class="band" x=${frame.left} y=${frame.top} width=${frame.width} height=${frame.height} style="--depth: 0%" />
    <g transform="matrix(${across} 0 0 ${up} ${left} ${bottom})">
      ${bands.regions.map((region, k) => svg`<path class="band" style=${depth(k)} d=${region} />`)}
      <pattern id="hatch" width="3" height="3" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect class="undefined" width="3" height="3" /><rect class="hatch" width="0.4" height="3" />
      </pattern>
      <path fill="url(#hatch)" d=${bands.undefinedRegion} />
    </g>`;
}

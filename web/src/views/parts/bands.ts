import { nothing, svg } from 'lit';
import type { Bands, Patch } from '../../jobs/contours';
import type { Frame } from '../../plot/frame';
import type { Mark } from '../../plot/marks';

/** A grid over the frame. It overhangs, which hides the edges at which the bands are closed. */
export function patchOver(
  frame: Frame,
  cellPixels: number,
): Pick<Patch, 'x' | 'y' | 'columns' | 'rows'> {
  const [left, right] = [frame.left - 4, frame.right + 4];
  const [top, bottom] = [frame.top - 4, frame.bottom + 4];
  return {
    x: [frame.x.invert(left), frame.x.invert(right)],
    y: [frame.y.invert(bottom), frame.y.invert(top)],
    columns: Math.ceil((right - left) / cellPixels),
    rows: Math.ceil((bottom - top) / cellPixels),
  };
}

/** The SVG transform from a patch's cells to the frame's pixels. */
export function patchTransform(frame: Frame, { x, y, columns, rows }: Bands['patch']): string {
  const [left, bottom] = [frame.x(x[0]), frame.y(y[0])];
  const [across, up] = [(frame.x(x[1]) - left) / columns, (frame.y(y[1]) - bottom) / rows];
  return `matrix(${across} 0 0 ${up} ${left} ${bottom})`;
}

/** Draws bands where their own patch lies, so old ones stay true while new ones are computed. */
export function drawBands(frame: Frame, bands: Bands | undefined): Mark {
  if (!bands) return nothing;
  const depth = (k: number): string => `--depth: ${(100 * (k + 1)) / bands.regions.length}%`;
  return svg`<rect class="band" x=${frame.left} y=${frame.top} width=${frame.width} height=${frame.height} .style=${'--depth: 0%'} />
    <g transform=${patchTransform(frame, bands.patch)}>
      ${bands.regions.map((region, k) => svg`<path class="band" .style=${depth(k)} d=${region} />`)}
      <pattern id="hatch" width="3" height="3" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect class="undefined" width="3" height="3" /><rect class="hatch" width="0.4" height="3" />
      </pattern>
      <path fill="url(#hatch)" d=${bands.undefinedRegion} />
    </g>`;
}

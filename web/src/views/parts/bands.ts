import { nothing, svg } from 'lit';
import { endOfDrag } from '../../base/dom/pointer';
import type { Frame } from '../../base/plot/frame';
import type { Mark } from '../../base/plot/marks';
import type { Bands, Patch } from '../../engine/jobs/contours';
import { QUICK_MS, isSmall } from '../../scene/recorder';
import type { Panel } from '../framework/view';

/** The side of a grid cell, in pixels. */
const CELL = 2.5;
const COARSE_CELL = 7;
/** The first tries may run out of time only because their code is still cold. */
const MOST_MISSES = 3;

/** A grid over the frame. It overhangs, which hides the edges at which the bands are closed. */
export function patchOver(
  frame: Frame,
  cellPixels: number,
): Pick<Patch, 'x' | 'y' | 'columns' | 'rows'> {
  const overhang = Math.max(4, cellPixels);
  const [left, right] = [frame.left - overhang, frame.right + overhang];
  const [top, bottom] = [frame.top - overhang, frame.bottom + overhang];
  return {
    x: [frame.x.invert(left), frame.x.invert(right)],
    y: [frame.y.invert(bottom), frame.y.invert(top)],
    columns: Math.ceil((right - left) / cellPixels),
    rows: Math.ceil((bottom - top) / cellPixels),
  };
}

/**
 * The bands of the figure's function over a frame. They come from the worker, a frame or two late.
 * While a drag changes the function itself, coarser ones are made on the spot and so keep up with it.
 */
export function bandsOver(
  { scene, cache }: Panel,
  frame: Frame,
  plane: Pick<Patch, 'through' | 'axes' | 'basis'>,
): Bands | undefined {
  const { client, spec } = scene;
  const patchOf = (cell: number): Patch => ({
    ...plane,
    ...patchOver(frame, cell),
    problem: spec.problem,
  });
  const subject = scene.problemKey + JSON.stringify(plane);
  const last = cache.keep('last bands', [], () => ({ subject, misses: 0 }));
  const drag = endOfDrag();
  if (drag && subject !== last.subject && isSmall(spec) && last.misses < MOST_MISSES) {
    const coarse = cache.keep('coarse bands', [subject, frame.key], () =>
      client.runHere('contours', patchOf(COARSE_CELL), undefined, performance.now() + QUICK_MS),
    );
    if (coarse) return cache.standIn('bands', coarse, drag);
    last.misses++;
  }
  if (!drag) Object.assign(last, { subject, misses: 0 });
  return cache.latest('bands', subject + JSON.stringify(patchOver(frame, CELL)), (signal) =>
    client.run('contours', patchOf(CELL), { signal }),
  );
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

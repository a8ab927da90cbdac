// Saves what a figure shows as a file. Nothing is fetched, so it works from file:// too.

import { save } from '../../base/dom/save';
import type { DescentFigure } from '../figure/element';
import { rowsAsCsv, runAsCsv } from './csv';
import { rasterized } from './png';
import { svgOf } from './svg';

/** Without the byte order mark, Excel misreads whatever is not ASCII. */
const csvFile = (text: string): Blob => new Blob(['\ufeff', text], { type: 'text/csv' });

export function saveRows(rows: (string | number)[][], name: string): void {
  save(csvFile(rowsAsCsv(rows)), name);
}

// Each of these throws an Error with a sentence for the reader if there is nothing to save.

/** The figure's plots as they stand, with their titles and legends. */
export function saveSvg(figure: DescentFigure, name = 'figure.svg'): void {
  save(new Blob([svgOf(figure).source], { type: 'image/svg+xml' }), name);
}

/** The same at twice the size, in pixels. */
export async function savePng(figure: DescentFigure, name = 'figure.png'): Promise<void> {
  save(await rasterized(svgOf(figure), 2), name);
}

/** Every iterate of one of the figure's runs, by default the lead. */
export function saveCsv(figure: DescentFigure, name = 'run.csv', index?: number): void {
  const scene = figure.model?.scene();
  const run = index === undefined ? scene?.lead : scene?.runs[index];
  if (!scene || !run) throw new Error('The figure has no such run to save.');
  if (!run.trace.result) throw new Error('The run is still under way. Save it once it has ended.');
  save(csvFile(runAsCsv(scene, run)), name);
}

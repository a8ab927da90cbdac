import { stripMarkup } from '../../base/text/markup';
import { variableName, type Scene, type ShownRun } from '../../scene/scene';

/** A spreadsheet would run text that begins like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Text stays text, and every number reads back as the same double. */
export function rowsAsCsv(rows: (string | number)[][]): string {
  const cell = (value: string | number) => (typeof value === 'string' ? textCell(value) : value);
  return rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('');
}

/** One row for each iterate. */
export function runAsCsv(scene: Scene, { trace, label }: ShownRun): string {
  const variables = Array.from(
    { length: trace.iterates[0]?.x.length ?? 0 },
    (_, i) => scene.names[i] ?? stripMarkup(variableName(scene, i)),
  );
  const heading = ['iteration', ...variables, 'f', 'optimality', 'evaluations'];
  const name = label ? [stripMarkup(label)] : [];
  const rows = trace.iterates.map(({ iteration, x, f, optimality, evaluations }) => [
    iteration,
    ...x,
    f,
    optimality,
    evaluations,
    ...name,
  ]);
  return rowsAsCsv([[...heading, ...(label ? ['run'] : [])], ...rows]);
}

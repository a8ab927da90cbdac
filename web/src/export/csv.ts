import { variableName, type Scene, type ShownRun } from '../figure/scene';
import { stripMarkup } from '../text/markup';

/** A spreadsheet would run text that begins like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One row for each iterate. Every number reads back as the same double. */
export function runAsCsv(scene: Scene, { trace, label }: ShownRun): string {
  const variables = Array.from(
    { length: trace.iterates[0]?.x.length ?? 0 },
    (_, i) => scene.names[i] ?? stripMarkup(variableName(scene, i)),
  );
  const heading = ['iteration', ...variables, 'f', 'optimality', 'evaluations'];
  const name = label ? [textCell(stripMarkup(label))] : [];
  const rows = trace.iterates.map(({ iteration, x, f, optimality, evaluations }) =>
    [iteration, ...x, f, optimality, evaluations, ...name].join(','),
  );
  return [[...heading, ...(label ? ['run'] : [])].map(textCell).join(','), ...rows, ''].join(
    '\r\n',
  );
}

// Tells of what a column's cells said beside their digits: percent signs, currencies and times.

import type { ColumnFormat } from './cell-formats';
import { currencyIn, type Cell } from './cells';
import { quoted, type Report } from './report';

const SIGNS: Record<string, string> = { US$: '$', USD: '$', EUR: '€', GBP: '£' };

/** `cells` are those that were read as numbers. */
export function noteMarks(
  name: string,
  cells: Cell[],
  format: ColumnFormat | undefined,
  report: Report,
): void {
  const column = `Column ${quoted(name)}`;
  if (cells.some((cell) => typeof cell === 'string' && cell.endsWith('%')))
    report.note(`${column} has percentages, which were read as fractions: 50% is 0.5.`);
  if (format?.hasTimes)
    report.note(`${column} has durations or times of day, which were read as seconds.`);

  const written = new Set(format?.currencies);
  for (const cell of cells) written.add(currencyIn(cell));
  written.delete('');
  const currencies = new Set([...written].map((currency) => SIGNS[currency] ?? currency));
  if (currencies.size > 1) {
    report.note(
      `${column} mixes currencies: ${[...currencies].map(quoted).join(', ')}. The amounts were not converted, so they cannot be compared.`,
    );
  }
}

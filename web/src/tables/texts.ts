// Columns without plain numbers: measurements that carry their unit, and text.

import { isMissing, isMissingNumber, isNumber, type Cell } from './cells';
import { quoted, type Report } from './report';
import type { Row } from './shape';

const MEASUREMENT =
  /^(.*\d) ?([kmcµ]?[gml][²³]?|°[CF]?|m?s|min|h|km\/h|m\/s|mph|mmHg|k?Wh?|k?Hz|kcal|lbs?|ft|years?|days?)$/;
/** With more different texts than this, a column holds no categories. */
const MOST_COMPARED = 200;

/** Turns “70 kg” into “70” if the whole column is in that unit, and says whether it did. */
export function removeUnit(body: Row[], position: number, name: string, report: Report): boolean {
  const filled = body.filter(({ cells }) => !isMissingNumber(cells[position] ?? ''));
  const partsOf = (row?: Row): string[] => MEASUREMENT.exec(String(row?.cells[position])) ?? [];
  const [, , unit] = partsOf(filled[0]);
  const isInUnit = (row: Row): boolean => {
    const [, number = '', own] = partsOf(row);
    return own === unit && isNumber(number);
  };
  if (!unit || !filled.every(isInUnit)) return false;
  for (const row of filled) row.cells[position] = partsOf(row)[1] ?? '';
  report.note(
    `Every value in column ${quoted(name)} ends in ${quoted(unit)}, so it was read as numbers.`,
  );
  return true;
}

/** “Yes” and “yes” are probably one category, but “Aa” and “aa” are two, so they are only reported. */
export function textValues(name: string, cells: Cell[], report: Report): (string | null)[] {
  const values = cells.map((cell) => (isMissing(cell) ? null : String(cell).normalize('NFC')));
  const texts = new Set(values);
  const spellings = new Map<string, string>();
  for (const text of texts.size > MOST_COMPARED ? [] : texts) {
    if (text === null) continue;
    const twin = spellings.get(text.toLowerCase());
    spellings.set(text.toLowerCase(), text);
    if (twin === undefined) continue;
    report.note(
      `Column ${quoted(name)} has both ${quoted(twin)} and ${quoted(text)}, which count as different values.`,
    );
    break;
  }
  return values;
}

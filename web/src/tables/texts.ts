// Columns without plain numbers: measurements that carry their unit, and text.

import { counted } from '../base/text/numbers';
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

/** A mark of a missing cell that could also be a word or a code. */
const isLikeNA = (cell: Cell): boolean => /^[a-z]+$/i.test(String(cell)) && isMissing(cell);

/** Whether “NA” is among codes such as “EU” and “APAC”, or “Na” among the elements' symbols. */
function isAmongCodes(mark: Cell, cells: Cell[]): boolean {
  const code = mark === 'NA' ? /^(?!TRUE|FALSE|YES)[A-Z]{2,5}$/ : /^[A-Z][a-z]?$/;
  const others = cells.filter((cell) => !isMissing(cell));
  return (mark === 'NA' || mark === 'Na') && others.every((cell) => code.test(String(cell)));
}

/** `numbersUse` says whether the table's numbers have a mark for their gaps, as R's have “NA”. */
export function guessKeepNA(
  name: string,
  cells: Cell[],
  numbersUse: (mark: Cell) => boolean,
  report: Report,
): boolean {
  const marks = cells.filter(isLikeNA);
  const [mark] = marks;
  if (mark === undefined) return false;
  const keep = new Set(marks).size === 1 && isAmongCodes(mark, cells) && !numbersUse(mark);
  const choice = (keepNA: boolean) => ({
    label: `${mark} is ${keepNA ? 'a value' : 'missing'}`,
    options: { keepNA },
  });
  const where = `Column ${quoted(name)} has ${quoted(mark)} in ${counted(marks.filter((each) => each === mark).length, 'cell')}.`;
  report.guess(
    keep
      ? `${where} It looks like the other codes there, so it was kept as a value.`
      : `${where} It was read as missing, but could be a value.`,
    [choice(keep), choice(!keep)],
  );
  return keep;
}

/** “Yes” and “yes” are probably one category, but “Aa” and “aa” are two, so they are only reported. */
export function textValues(
  name: string,
  cells: Cell[],
  keepNA: boolean,
  report: Report,
): (string | null)[] {
  const isGap = (cell: Cell): boolean => isMissing(cell) && !(keepNA && isLikeNA(cell));
  const values = cells.map((cell) => (isGap(cell) ? null : String(cell).normalize('NFC')));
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

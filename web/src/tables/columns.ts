// Names the columns, and reads each as numbers or as text.

import { counted } from '../base/text/numbers';
import type { ColumnFormat } from './cell-formats';
import { isMissingNumber, isWord, numberIn, type Cell, type Decimal } from './cells';
import type { Layout } from './layout';
import { noteMarks } from './number-marks';
import { quoted, type Report } from './report';
import type { Row } from './shape';
import { guessKeepNA, removeUnit, textValues } from './texts';
import type { Column, TableOptions } from './types';

const OTHER: Record<Decimal, Decimal> = { '.': ',', ',': '.' };
const UNNAMED = /^(|#|unnamed: ?\d+|\.\.\.1)$/i;
const COUNTER_NAME = /^(index|idx|row|rownames|row\.names|no\.?|nr\.?|level_0)$/i;
/** Only a cell like this can be a number under both decimal marks, with different values. */
const TWO_FACED = /^[^\d.,]*[1-9]\d{0,2}[.,]\d{3}[^\d.,]*$/;

interface Draft {
  name: string;
  position: number;
  /** How many cells are numbers only under each decimal mark, at all, or not at all. */
  only: Record<Decimal, number>;
  numbers: number;
  words: number;
  twoFaced?: string;
}

function survey(body: Row[], position: number, name: string): Draft {
  const draft: Draft = { name, position, only: { '.': 0, ',': 0 }, numbers: 0, words: 0 };
  for (const { cells } of body) {
    const cell = cells[position] ?? '';
    const mark = Number.isFinite(numberIn(cell, '.'))
      ? '.'
      : Number.isFinite(numberIn(cell, ','))
        ? ','
        : undefined;
    if (!mark) draft.words += isMissingNumber(cell) ? 0 : 1;
    else draft.numbers++;
    if (!mark || typeof cell === 'number' || !/[.,]/.test(cell)) continue;
    if (TWO_FACED.test(cell)) draft.twoFaced ??= cell;
    else draft.only[mark]++;
  }
  return draft;
}

const isNumeric = ({ numbers, words }: Draft, options: TableOptions): boolean =>
  words === 0 || (numbers > words && options.strays !== 'text');

function favoured(only: Record<Decimal, number>): Decimal | undefined {
  return only['.'] === only[','] ? undefined : only['.'] > only[','] ? '.' : ',';
}

/** A column's own cells decide; then the rest of the table; then the habit of its separator. */
function decimalOf(
  draft: Draft,
  ofTable: Decimal | undefined,
  separator: string,
  report: Report,
): Decimal {
  const { only, twoFaced, name } = draft;
  if (only['.'] > 0 && only[','] > 0)
    report.note(`Column ${quoted(name)} mixes decimal points and decimal commas.`);
  const own = favoured(only);
  if (own || !twoFaced) return own ?? ofTable ?? '.';

  const hasComma = twoFaced.includes(',');
  const decimal = ofTable ?? (hasComma && separator === ';' ? ',' : '.');
  const isUsual = ofTable ? twoFaced.includes(decimal) : !hasComma && separator !== ';';
  if (!isUsual) {
    const choice = (mark: Decimal) => ({
      label: `${twoFaced} is ${numberIn(twoFaced, mark)}`,
      options: { decimal: mark },
    });
    report.guess(
      `In column ${quoted(name)}, ${quoted(twoFaced)} is ambiguous: its mark could be a decimal one or group thousands. It was read as ${numberIn(twoFaced, decimal)}.`,
      [choice(decimal), choice(OTHER[decimal])],
    );
  }
  return decimal;
}

function noteStrays(draft: Draft, body: Row[], values: Column['values'], report: Report): void {
  const row = body.find(
    ({ cells }, i) => values[i] === null && !isMissingNumber(cells[draft.position] ?? ''),
  );
  report.guess(
    `Column ${quoted(draft.name)} has text among its numbers in ${counted(draft.words, 'cell')}, first ${quoted(row?.cells[draft.position])} in row ${row?.number}. Those cells count as missing.`,
    [
      { label: 'count them as missing', options: { strays: 'missing' } },
      { label: 'read the column as text', options: { strays: 'text' } },
    ],
  );
}

function asNumber(cell: Cell, decimal: Decimal): number | null {
  const value = numberIn(cell, decimal);
  const read = Number.isNaN(value) ? numberIn(cell, OTHER[decimal]) : value;
  return Number.isFinite(read) ? read : null;
}

/** The row labels that pandas and R write ahead of the data. */
function isIndex(name: string, labels: Cell[]): boolean {
  const counts = labels.every(
    (label, i) => /^\d+$/.test(String(label)) && Number(label) === Number(labels[0]) + i,
  );
  if (COUNTER_NAME.test(name)) return counts && Number(labels[0]) <= 1;
  const isLabel = (label: Cell): boolean => label !== '' && !/^-|^\d*[.,]\d+$/.test(String(label));
  return UNNAMED.test(name) && labels.every(isLabel) && new Set(labels).size === labels.length;
}

function uniqueNames(drafts: Draft[], report: Report): void {
  const taken = new Set(drafts.map(({ name }) => name));
  const copies = new Map<string, number>();
  for (const draft of drafts) {
    const { name } = draft;
    let copy = (copies.get(name) ?? 0) + 1;
    while (copy > 1 && taken.has(`${name} (${copy})`)) copy++;
    copies.set(name, copy);
    if (copy > 1) draft.name = `${name} (${copy})`;
    if (copy === 2)
      report.note(`Several columns are called ${quoted(name)}, so the later ones were numbered.`);
  }
}

function draftColumns(
  { header, body, width }: Layout,
  options: TableOptions,
  report: Report,
): Draft[] {
  const nameAt = (j: number): string =>
    String(header?.cells[j] ?? '')
      .normalize('NFC')
      .replace(/\s*\n\s*/g, ' ');
  const positions = Array.from({ length: width }, (_, j) => j).filter(
    (j) => nameAt(j) !== '' || body.some(({ cells }) => (cells[j] ?? '') !== ''),
  );
  const [first = 0] = positions;
  if (
    header &&
    positions.length > 1 &&
    !options.keepIndex &&
    isIndex(
      nameAt(first),
      body.map(({ cells }) => cells[first] ?? ''),
    )
  ) {
    positions.shift();
    report.guess('The first column only labels the rows, so it was left out as an index.', [
      { label: 'leave it out', options: { keepIndex: false } },
      { label: 'keep it', options: { keepIndex: true } },
    ]);
  }
  const drafts = positions.map((j, k) => {
    report.progress((1 + k / positions.length) / 3); // splitting, surveying and converting take a third each
    const name = nameAt(j) || `column ${k + 1}`;
    const draft = survey(body, j, name);
    const hadUnit =
      draft.numbers === 0 && options.strays !== 'text' && removeUnit(body, j, name, report);
    return hadUnit ? survey(body, j, name) : draft;
  });
  uniqueNames(drafts, report);
  return drafts;
}

export function readColumns(
  layout: Layout,
  { separator, formats }: { separator: string; formats: ColumnFormat[] },
  options: TableOptions,
  report: Report,
): Column[] {
  const { body } = layout;
  const drafts = draftColumns(layout, options, report);
  const total = (mark: Decimal): number =>
    drafts.reduce((sum, draft) => sum + (isNumeric(draft, options) ? draft.only[mark] : 0), 0);
  const ofTable = favoured({ '.': total('.'), ',': total(',') });

  const numeric = drafts.filter((draft) => isNumeric(draft, options));
  const numbersUse = (mark: Cell): boolean =>
    numeric.some(({ position }) => body.some(({ cells }) => cells[position] === mark));

  const gaps: string[] = [];
  const columns = drafts.map((draft, k) => {
    report.progress((2 + k / drafts.length) / 3);
    const { name, position } = draft;
    const cells = body.map((row) => row.cells[position] ?? '');
    if (!isNumeric(draft, options)) {
      if (3 * draft.numbers >= draft.words) {
        report.note(
          `Column ${quoted(name)} has ${counted(draft.numbers, 'number')} beside text such as ${quoted(cells.find(isWord))}, and was read as text.`,
        );
      }
      const keepNA = options.keepNA ?? guessKeepNA(name, cells, numbersUse, report);
      return { name, values: textValues(name, cells, keepNA, report) };
    }
    const decimal = options.decimal ?? decimalOf(draft, ofTable, separator, report);
    const values = cells.map((cell) => asNumber(cell, decimal));
    if (draft.words > 0) noteStrays(draft, body, values, report);
    noteMarks(
      name,
      cells.filter((_, i) => values[i] !== null),
      formats[position],
      report,
    );
    const missing = values.length - draft.numbers;
    if (missing > 0) gaps.push(`Column ${quoted(name)} has ${counted(missing, 'missing cell')}.`);
    return { name, values };
  });
  for (const gap of gaps) report.note(gap); // last, since they surprise least
  return columns;
}

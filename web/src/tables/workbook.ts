import { strFromU8, unzipSync, zipSync } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { messageOf } from '../base/errors';
import { applyFormats, columnNumber, type ColumnFormat, type Parts } from './cell-formats';
import { trimmed, type Cell } from './cells';
import { checkBytes, checkCells } from './limits';
import { quoted, type Report } from './report';

/** The reader rounds down, which turns many a whole second into 0.999 of the one before. */
function dateText(date: Date): string {
  const time = date.getTime() + Number(date.getUTCMilliseconds() === 999);
  return new Date(time).toISOString().replace(/T00:00:00.000Z$/, '');
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : dateText(value);
  return trimmed(String(value ?? ''));
}

const unreadable = (error: unknown): Error =>
  new Error(`This is no .xlsx workbook, or it is damaged (${messageOf(error)}).`, { cause: error });

/** The reader fills in the rectangle up to a sheet's farthest cell, so that is what counts. */
function checkExtent(sheet: Uint8Array): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', row] of new TextDecoder()
    .decode(sheet)
    .matchAll(/<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>/]*>/g)) {
    columns = Math.max(columns, columnNumber(letters));
    rows = Math.max(rows, Number(row));
    checkCells(rows * columns);
  }
}

/** Unpacks within the limits. */
function unpacked(bytes: Uint8Array): Parts {
  let size = 0;
  const isPart = (name: string): boolean => /\.(xml|rels)$/.test(name);
  const attempt = (filter: (file: { name: string; originalSize: number }) => boolean) => {
    try {
      return unzipSync(bytes, { filter });
    } catch (error) {
      throw unreadable(error);
    }
  };
  attempt(({ name, originalSize }) => ((size += isPart(name) ? originalSize : 0), false));
  checkBytes(size, 'The unpacked workbook');
  const parts = attempt(({ name }) => isPart(name));
  if (!parts['xl/workbook.xml'])
    throw new Error('This zip file is no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.');
  const links = strFromU8(parts['xl/_rels/workbook.xml.rels'] ?? new Uint8Array());
  if (links.includes('/chartsheet"') && !links.includes('/worksheet"'))
    throw new Error('The workbook has only charts, and no sheet of cells.');
  for (const [name, part] of Object.entries(parts))
    if (name.includes('worksheets/')) checkExtent(part);
  return parts;
}

/** The rows of the named sheet, or else of the one that holds most. */
export async function readWorkbook(
  bytes: Uint8Array,
  wanted: string | undefined,
  report: Report,
): Promise<{ rows: Cell[][]; formats: ColumnFormat[] }> {
  const parts = unpacked(bytes);
  // Packed again without compression, it opens without workers.
  const all = await readSheets(zipSync(parts, { level: 0 }).slice().buffer).catch(
    (error: unknown) => Promise.reject(unreadable(error)),
  );
  // A chart that is a sheet of its own has no data, whatever the reader's types say.
  const sheets = all.filter(({ data }) => data !== undefined);
  const sizeOf = ({ data }: (typeof sheets)[number]): number =>
    data.length * (data[0]?.length ?? 0);
  const filled = sheets.filter((sheet) => sizeOf(sheet) > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  const chosen = wanted === undefined ? filled[0] : sheets.find(({ sheet }) => sheet === wanted);
  if (!chosen && wanted !== undefined) {
    const fault = all.some(({ sheet }) => sheet === wanted)
      ? `Sheet ${quoted(wanted)} is a chart, and has no cells. The other sheets`
      : `The workbook has no sheet ${quoted(wanted)}. Its sheets`;
    throw new Error(`${fault} are ${sheets.map(({ sheet }) => quoted(sheet)).join(', ')}.`);
  }
  if (wanted === undefined && filled.length > 1) {
    report.guess(
      `The workbook has ${filled.length} sheets with data. The largest, ${quoted(chosen?.sheet)}, was read.`,
      filled.map(({ sheet }) => ({ label: sheet, options: { sheet } })),
    );
  }
  if (!chosen) return { rows: [], formats: [] };
  const rows = chosen.data.map((row) => row.map(cellOf));
  return { rows, formats: applyFormats(parts, all.indexOf(chosen), rows) };
}

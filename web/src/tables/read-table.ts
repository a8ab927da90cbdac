import * as v from 'valibot';
import { checked } from '../base/schema';
import { readColumns } from './columns';
import { decode, startsWith } from './decode';
import { findLayout } from './layout';
import { checkBytes } from './limits';
import { Report } from './report';
import { split } from './split';
import type { Table, TableOptions } from './types';
import { readWorkbook } from './workbook';

const optionsSchema = v.partial(
  v.strictObject({
    encoding: v.string(),
    separator: v.pipe(v.string(), v.regex(/^([^"\r\n]|none)$/, 'must be one character, or "none"')),
    decimal: v.picklist(['.', ',']),
    header: v.union([v.literal(false), v.pipe(v.number(), v.integer(), v.minValue(1))]),
    keepIndex: v.boolean(),
    strays: v.picklist(['missing', 'text']),
    keepNA: v.boolean(),
    sheet: v.string(),
  }),
);

function bytesOf(input: unknown): Uint8Array {
  if (typeof input === 'string') return new TextEncoder().encode(input);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  throw new Error(
    "readTable takes a file's bytes, as a Uint8Array or an ArrayBuffer, or its text.",
  );
}

/** Reads CSV, TSV, aligned text or .xlsx, as people save them. docs/tables.md has the rules. */
export function readTable(
  input: Uint8Array | ArrayBuffer | string,
  options: TableOptions = {},
): Promise<Table> {
  return readWithProgress(input, options, () => {});
}

export async function readWithProgress(
  input: Uint8Array | ArrayBuffer | string,
  given: TableOptions,
  onProgress: (share: number) => void,
): Promise<Table> {
  const options = checked(optionsSchema, given, 'options');
  const bytes = bytesOf(input);
  checkBytes(bytes.length);
  const report = new Report(onProgress);
  const { rows, ...source } = startsWith(bytes, 'PK\x03\x04')
    ? { ...(await readWorkbook(bytes, options.sheet, report)), separator: 'none' }
    : { ...split(decode(bytes, options.encoding, report), options.separator, report), formats: [] };
  const layout = findLayout(rows, options, report);
  const columns = readColumns(layout, source, options, report);
  const rowNumbers = layout.body.map(({ number }) => number);
  return { columns, rowNumbers, notices: report.notices, ambiguities: report.ambiguities };
}

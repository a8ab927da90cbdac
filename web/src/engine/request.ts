/** A request as the core takes it: JSON, with `{"$bulk": k}` in place of each long array. */
export interface EncodedRequest {
  json: string;
  bulk: ArrayLike<number>[];
}

const BULK_FROM = 64;

function isTypedArray(value: unknown): value is Float64Array {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

function isNumberList(value: unknown): value is ArrayLike<number> {
  if (isTypedArray(value)) return typeof value[0] === 'number';
  // findIndex, unlike every, visits the holes of a sparse array.
  return Array.isArray(value) && value.findIndex((item) => typeof item !== 'number') < 0;
}

/** Rows of finite numbers in column-major order. Anything else goes as it is, to be refused. */
function packRows(rows: unknown[]): object | undefined {
  const columns = isNumberList(rows[0]) ? rows[0].length : 0;
  if (rows.length * columns < BULK_FROM) return undefined;
  // One long row among many short ones must not cost the memory of a full matrix.
  if (rows.some((row) => (row as unknown[] | null)?.length !== columns)) return undefined;
  const values = new Float64Array(rows.length * columns);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isNumberList(row)) return undefined;
    for (let j = 0; j < columns; j++) {
      const value = row[j] ?? NaN;
      if (!Number.isFinite(value)) return undefined;
      values[j * rows.length + i] = value;
    }
  }
  return { rows: rows.length, columns, values };
}

export function encodeRequest(request: unknown): EncodedRequest {
  const bulk: ArrayLike<number>[] = [];
  const json = JSON.stringify(request ?? null, (key, value: unknown) => {
    // JSON would turn these into null, or drop them. As text, the core can name them.
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
    if (typeof value === 'bigint' || typeof value === 'function') return String(value);
    // Half of a surrogate pair would make the core refuse the whole request as JSON.
    if (typeof value === 'string') return value.replace(/\p{Surrogate}/gu, '\uFFFD');
    if (key === 'X' && Array.isArray(value)) return packRows(value) ?? value;
    const isData = isTypedArray(value) || key === 'y' || key === 'start' || key === 'x';
    if (isData && isNumberList(value) && value.length >= BULK_FROM && value.length < 2 ** 28) {
      return { $bulk: bulk.push(value) - 1 };
    }
    return isTypedArray(value) ? Array.from(value) : value;
  });
  return { json, bulk };
}

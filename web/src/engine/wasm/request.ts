/** Room for some numbers in the core's memory. It must be filled before the next call. */
type Reserve = (count: number) => Float64Array;

const BULK_FROM = 64;
const BULK_BELOW = 2 ** 28;
const BULK_KEYS = new Set(['y', 'sigma', 'start', 'x', 'values', 'lambdas']);
// This many rows fill whole cache lines of each column.
const ROWS_AT_ONCE = 16;

function isTypedArray(value: unknown): value is Float64Array {
  return ArrayBuffer.isView(value) && !(value instanceof DataView);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || isTypedArray(value);
}

function isNumberList(value: unknown): value is ArrayLike<number> {
  if (isTypedArray(value)) return typeof value[0] === 'number';
  // findIndex, unlike every, visits the holes of a sparse array.
  return Array.isArray(value) && value.findIndex((item) => typeof item !== 'number') < 0;
}

const isBulk = (count: number): boolean => count >= BULK_FROM && count < BULK_BELOW;

/** Copies a few rows into column-major order. False unless they hold only finite numbers. */
function copyRows(rows: ArrayLike<unknown>[], first: number, values: Float64Array): boolean {
  const count = rows.length;
  const end = Math.min(count, first + ROWS_AT_ONCE);
  for (let j = 0, top = 0; top < values.length; j++, top += count) {
    for (let i = first; i < end; i++) {
      const value = rows[i]?.[j];
      if (typeof value !== 'number' || !Number.isFinite(value)) return false;
      values[top + i] = value;
    }
  }
  return true;
}

/**
 * A request as the core takes it: JSON, with `{"$bulk": k}` in place of each long array, whose
 * numbers go straight into the kth room that is reserved.
 */
export function encodeRequest(request: unknown, reserve: Reserve): string {
  let reserved = 0;
  let predictors: unknown;

  /** Anything but equal rows of finite numbers goes as it is, for the core to name the fault. */
  function packRows(rows: unknown[]): object {
    const columns = isList(rows[0]) ? rows[0].length : 0;
    const isRagged = rows.findIndex((row) => !isList(row) || row.length !== columns) >= 0;
    if (isRagged || !isBulk(rows.length * columns)) return rows;
    const values = reserve(rows.length * columns);
    const $bulk = reserved++;
    for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
      if (!copyRows(rows as ArrayLike<unknown>[], first, values)) return rows;
    }
    return { rows: rows.length, columns, values: { $bulk } };
  }

  return JSON.stringify(request ?? null, function (this: unknown, key, value: unknown) {
    // JSON would turn these into null, or drop them. As text, the core can name them.
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
    if (typeof value === 'bigint' || typeof value === 'function') return String(value);
    // Half of a surrogate pair would make the core refuse the whole request as JSON.
    if (typeof value === 'string') return value.replace(/\p{Surrogate}/gu, '\uFFFD');
    if (key === 'data') predictors = value;
    if (key === 'X' && Array.isArray(value) && this !== predictors) return packRows(value);
    const isData = isTypedArray(value) || BULK_KEYS.has(key) || this === predictors;
    if (isData && isNumberList(value) && isBulk(value.length)) {
      reserve(value.length).set(value);
      return { $bulk: reserved++ };
    }
    return isTypedArray(value) ? Array.from(value) : value;
  });
}

import { LIMITS } from '../sandbox/protocol';

const MOST_ITEMS = 12;

export function shortened(text: string): string {
  return text.length > LIMITS.line ? `${text.slice(0, LIMITS.line - 1)}…` : text;
}

function listed<Item>(items: ArrayLike<Item>, show: (item: Item) => string): string {
  const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, i) =>
    show(items[i] as Item),
  );
  return [...shown, ...(items.length > MOST_ITEMS ? ['…'] : [])].join(', ');
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || value instanceof Float64Array;
}

/** Any value as a short text, however large or circular it is. Numbers get at most `digits`. */
export function describe(value: unknown, digits = 17, depth = 3): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(digits)));
  if (typeof value === 'string') return JSON.stringify(shortened(value));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
  if (value instanceof Promise) return 'a promise';
  if (depth === 0) return '…';
  const inner = (item: unknown): string => describe(item, digits, depth - 1);
  if (isList(value)) return `[${listed(value, inner)}]`;
  return `{${listed(Object.entries(value), ([key, item]) => `${key}: ${inner(item)}`)}}`;
}

/** What `console.log` prints. */
export function lineOf(values: unknown[]): string {
  const parts = values.map((value) => (typeof value === 'string' ? value : describe(value)));
  return shortened(parts.join(' '));
}

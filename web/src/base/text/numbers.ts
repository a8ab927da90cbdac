export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

function raised(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return (exponent < 0 ? '⁻' : '') + digits.join('');
}

export function powerOfTen(exponent: number): string {
  return exponent === 0 ? '1' : `10${raised(exponent)}`;
}

export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A number for reading: `digits` significant digits, a true minus, and 1.2×10⁻⁵ at the extremes. */
export function num(value: number, digits = 3): string {
  if (Number.isNaN(value)) return 'undefined';
  if (value < 0) return `−${num(-value, digits)}`;
  if (value === Infinity) return '∞';
  const short = rounded(value, digits);
  if (short === 0 || (short >= 1e-3 && short < 1e6)) {
    return String(short >= 10 ** digits ? Math.round(value) : short);
  }
  const [mantissa, exponent] = short.toExponential().split('e');
  return (mantissa === '1' ? '' : `${mantissa}×`) + powerOfTen(Number(exponent));
}

/** The fewest digits, three or more, that tell two numbers apart. */
export function digitsToTell(a: number, b: number): number {
  let digits = 3;
  while (digits < 15 && a !== b && rounded(a, digits) === rounded(b, digits)) digits++;
  return digits;
}

/** "(1.2, −3)", shortened beyond four components. */
export function point(x: readonly number[], digits = 3): string {
  const shown = x.slice(0, x.length > 4 ? 3 : 4).map((value) => num(value, digits));
  return x.length === 1 ? shown.join('') : `(${shown.join(', ')}${x.length > 4 ? ', …' : ''})`;
}

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** What somebody typed into a number box: 0.5, 0,5, −3, 1e-4 or 2/11. NaN for anything else. */
export function parseNumber(text: string): number {
  const parts = text.replaceAll('−', '-').replaceAll(',', '.').split('/');
  if (parts.length > 2 || parts.some((part) => !/^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(part))) {
    return NaN;
  }
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : NaN;
}

/** "[2, 1; 1, 3]", row by row. */
export function matrix(rows: readonly (readonly number[])[]): string {
  const entries = rows.map((row) => row.map((value) => num(value)).join(', ')).join('; ');
  return rows.length === 1 ? entries : `[${entries}]`;
}

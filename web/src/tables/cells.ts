// What one cell's text can mean.

/** A workbook's cells may be numbers already. An empty cell is ''. */
export type Cell = string | number;
export type Decimal = '.' | ',';

const MISSING =
  /^(|na|n\/a|n\.a\.|nan|null|<na>|\\n|\?+|\.|#n\/a|#nv|#(div\/0|value|num|ref|null)!|#name\?)$/i;
/** Among words these may be values of their own. */
const MISSING_NUMBER =
  /^(none|nil|missing|unknown|n\.d\.|\.{2,3}|…|[-–—]+|[-+]?(inf|infinity|∞))$/i;

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Its comma cannot group thousands. Like PLAIN, it spares most cells the slow rules. */
const PLAIN_COMMA = /^-?\d+,(\d\d?|\d{4,})$/;
/** A code that runs on into digits, as in “CAD1”, is a name. */
const CURRENCY_NAME = /(?:US|R|CA?|AU?|NZ|HK)?\p{Sc}|(?:EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|INR)\b/u;
const CURRENCY = new RegExp(`^(?:${CURRENCY_NAME.source}) ?| ?(?:${CURRENCY_NAME.source})$`, 'u');

function grammar(point: string, group: string): RegExp {
  // Nobody groups digits before an exponent, so 1,264e-8 has a decimal comma.
  const whole = `\\d+|(?!.*[ed])[1-9]\\d{0,2}(?:${group}\\d{2,3})*${group}\\d{3}`;
  return new RegExp(`^(?:(${whole})(?:${point}(\\d*))?|${point}(\\d+))(?:[ed]([-+]?\\d+))?$`, 'i');
}

const GRAMMARS = { '.': grammar('\\.', "[,' ]"), ',': grammar(',', "[.' ]") };

export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && MISSING.test(cell);
export const isMissingNumber = (cell: Cell): boolean =>
  isMissing(cell) || MISSING_NUMBER.test(String(cell));

/** The number that a cell spells with this decimal mark, or NaN. */
export function numberIn(cell: Cell, decimal: Decimal): number {
  if (typeof cell === 'number') return cell;
  if (cell.length > 400) return NaN;
  if (decimal === '.' && PLAIN.test(cell)) return Number(cell);
  if (PLAIN_COMMA.test(cell)) return decimal === ',' ? Number(cell.replace(',', '.')) : NaN;

  const text = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .replace(/^'|^="(.*)"$/, '$1');
  // Accountants write a negative amount in brackets, or with the minus behind it.
  const signed = text
    .replace(/^\((.+)\)$|^(.*\d)-$/, '-$1$2')
    .replace(/^(\p{Sc}) ?([-+])/u, '$2$1');
  const [, sign = '', digits = '', percent] = /^([-+]?) ?(.*?) ?(%?)$/.exec(signed) ?? [];
  const match = GRAMMARS[decimal].exec(digits.replace(CURRENCY, ''));
  if (!match) return NaN;
  const [, whole = '0', fraction = match[3] ?? '0', , exponent = '0'] = match;
  return Number(
    `${sign}${whole.replace(/\D/g, '')}.${fraction}0e${Number(exponent) - (percent ? 2 : 0)}`,
  );
}

/** The sign or code of the currency in a cell that spells a number, or ''. */
export function currencyIn(cell: Cell): string {
  if (typeof cell === 'number' || /^[-\d.,]*$/.test(cell)) return '';
  return CURRENCY_NAME.exec(cell.normalize('NFKC'))?.[0] ?? '';
}

export function isNumber(cell: Cell): boolean {
  return Number.isFinite(numberIn(cell, '.')) || Number.isFinite(numberIn(cell, ','));
}

/** Text that is neither a number nor the mark of a missing one. */
export function isWord(cell: Cell): boolean {
  return !isNumber(cell) && !isMissingNumber(cell);
}

export function trimmed(text: string): string {
  return text.replace(/[\u200b\u2060\ufeff]/g, '').trim();
}

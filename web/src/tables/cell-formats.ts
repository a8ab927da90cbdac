// What a workbook says by its number formats alone: that a number is a time, or is in a currency.

import { strFromU8 } from 'fflate';
import type { Cell } from './cells';

/** What the formats say of one column. */
export interface ColumnFormat {
  hasTimes: boolean;
  currencies: Set<string>;
}

export type Parts = Record<string, Uint8Array>;

interface Style {
  /** A clock shows only the time of what may be a date. */
  time?: 'clock' | 'elapsed';
  currency?: string;
}

const SECONDS_A_DAY = 86_400;
/** A number of days beyond this is a date, which counts them from 1900. */
const LONGEST_ON_A_CLOCK = 366;
const BUILT_IN_CLOCKS = [18, 19, 20, 21, 32, 33, 45, 47];
const BUILT_IN_ELAPSED = 46;
const BUILT_IN_CURRENCIES = [5, 6, 7, 8, 42, 44];

const unescaped = (text: string): string =>
  text
    .replace(/&#(x?[\da-f]+);/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)))
    .replaceAll('&quot;', '"')
    .replaceAll('&apos;', "'")
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');

/** The attributes of each element of one name, without their namespaces. */
function elementsIn(xml: string, name: string): Record<string, string>[] {
  const tags =
    xml.match(new RegExp(`<(\\w+:)?${name}(\\s+[\\w:]+="[^"]*")*(?=[\\s/>])`, 'g')) ?? [];
  return tags.map((tag) =>
    Object.fromEntries(
      [...tag.matchAll(/(\w+)="([^"]*)"/g)].map(([, key, value = '']) => [key, unescaped(value)]),
    ),
  );
}

const textOf = (parts: Parts, name: string): string => strFromU8(parts[name] ?? new Uint8Array());

function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined) {
    if (BUILT_IN_CURRENCIES.includes(id)) return { currency: '$' };
    if (BUILT_IN_CLOCKS.includes(id)) return { time: 'clock' };
    return id === BUILT_IN_ELAPSED ? { time: 'elapsed' } : {};
  }
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return { time: 'elapsed' };
  const letters = unquoted.replace(/\[[^\]]*\]|AM\/PM|A\/P|General/gi, '');
  if (/[hs]/i.test(letters)) return /[dy]|mmm/i.test(letters) ? {} : { time: 'clock' };
  // “[$€-407]” is a currency and its locale, and “[$-407]” a locale alone.
  const [, named, sign] = /\[\$([^\]-]+)|(?<![[_])(\p{Sc})/u.exec(code) ?? [];
  return { currency: named ?? sign };
}

function stylesOf(parts: Parts): Style[] {
  const xml = textOf(parts, 'xl/styles.xml');
  const section = (name: string): string =>
    xml.split(new RegExp(`</?(?:\\w+:)?${name}\\b`))[1] ?? '';
  const codes = new Map(
    elementsIn(section('numFmts'), 'numFmt').map((each) => [each.numFmtId, each.formatCode]),
  );
  return elementsIn(section('cellXfs'), 'xf').map(({ numFmtId }) =>
    styleOf(Number(numFmtId), codes.get(numFmtId)),
  );
}

/** A sheet's XML, by its position among the workbook's sheets. */
function sheetAt(parts: Parts, position: number): string {
  const { id } = elementsIn(textOf(parts, 'xl/workbook.xml'), 'sheet')[position] ?? {};
  const links = elementsIn(textOf(parts, 'xl/_rels/workbook.xml.rels'), 'Relationship');
  const target = links.find(({ Id }) => Id === id)?.Target ?? '';
  return textOf(parts, target.startsWith('/') ? target.slice(1) : `xl/${target}`);
}

/** Counted from 1: A, B, …, Z, AA. */
export const columnNumber = (letters: string): number =>
  [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);

const VALUE =
  /<(?:\w+:)?c( [^>]*[^>/])>\s*(?:<(?:\w+:)?f\b[^>]*>(?:[^<]*<\/(?:\w+:)?f>)?\s*)?<(?:\w+:)?v>([^<]+)/g;

/** Turns a sheet's times into seconds, and gives the formats of its columns by their positions. */
export function applyFormats(parts: Parts, sheet: number, rows: Cell[][]): ColumnFormat[] {
  const styles = stylesOf(parts);
  const formats: ColumnFormat[] = [];
  if (!styles.some(({ time, currency }) => time ?? currency)) return formats;
  for (const [, attributes = '', value] of sheetAt(parts, sheet).matchAll(VALUE)) {
    const { time, currency } = styles[Number(/ s="(\d+)"/.exec(attributes)?.[1])] ?? {};
    if (!(time ?? currency) || / t="(?!n")/.test(attributes)) continue;
    const [, letters = '', number] = / r="([A-Z]+)(\d+)"/.exec(attributes) ?? [];
    const [row, position, days] = [
      rows[Number(number) - 1],
      columnNumber(letters) - 1,
      Number(value),
    ];
    if (!row) continue;
    const format = (formats[position] ??= { hasTimes: false, currencies: new Set() });
    if (currency) format.currencies.add(currency);
    if (time === 'elapsed' || (time === 'clock' && days <= LONGEST_ON_A_CLOCK)) {
      row[position] = Number((days * SECONDS_A_DAY).toFixed(6));
      format.hasTimes = true;
    }
  }
  return formats;
}

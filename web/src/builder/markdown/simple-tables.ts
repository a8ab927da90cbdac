// pandoc's simple and multiline tables, whose columns are marked by runs of dashes.

import type { StateBlock } from 'markdown-it';
import type { Parser } from './tokens';

const COLUMNS = /^ {0,3}-{2,}(?: +-{2,})+ *$/;
const BORDER = /^ {0,3}-{3,}(?: +-{2,})* *$/;

/** Lines are counted from the table's first. */
interface Layout {
  rule: number;
  header: number[];
  /** The lines of each row. */
  rows: number[][];
  end: number;
}

function layoutOf(lineAt: (i: number) => string | undefined): Layout | undefined {
  const isBlank = (i: number): boolean => !lineAt(i)?.trim();
  const is = (pattern: RegExp, i: number): boolean => pattern.test(lineAt(i) ?? '');
  const hasTop = is(BORDER, 0);
  let rule = is(COLUMNS, 0) ? 0 : 1;
  while (hasTop && !isBlank(rule) && !is(COLUMNS, rule)) rule++;
  if (!is(COLUMNS, rule) || isBlank(rule + 1)) return undefined;

  // Between two borders a row may take several lines, and blank lines part the rows.
  let end = rule + 1;
  const goesOn = (i: number): boolean => !isBlank(i) || (hasTop && !isBlank(i + 1));
  while (goesOn(end) && !is(BORDER, end) && !is(/^ *:::/, end)) end++;
  const isClosed = is(BORDER, end);
  if (hasTop && !isClosed) return undefined;
  const body = Array.from({ length: end - rule - 1 }, (_, i) => rule + 1 + i);
  const isMultiline = body.some(isBlank) || (hasTop && rule > 0);
  const rows: number[][] = [];
  for (const i of body.filter((each) => !isBlank(each))) {
    if (!isMultiline || i === rule + 1 || isBlank(i - 1)) rows.push([]);
    rows.at(-1)?.push(i);
  }
  const header = Array.from({ length: rule }, (_, i) => i).slice(Number(hasTop));
  return { rule, header, rows, end: end + Number(isClosed) };
}

/** A word that crosses the edge of a column stays whole, in the column where it began. */
function cellsOf(line: string, starts: number[]): string[] {
  const edges = starts.map((start, i) => {
    const crosses = i > 0 && /\S\S/.test(line.slice(start - 1, start + 1));
    return i === 0 ? 0 : start + (crosses ? line.slice(start).search(/\s|$/) : 0);
  });
  return edges.map((edge, i) => line.slice(edge, edges[i + 1]));
}

function alignmentOf(line: string, { index, 0: dashes }: RegExpExecArray): string {
  const cell = line.slice(index, index + dashes.length).padEnd(dashes.length);
  if (!cell.trim() || !cell.startsWith(' ')) return '';
  return cell.endsWith(' ') ? 'center' : 'right';
}

function simpleTable(state: StateBlock, startLine: number, endLine: number): boolean {
  const lineAt = (i: number): string | undefined =>
    startLine + i < endLine
      ? state.getLines(startLine + i, startLine + i + 1, state.blkIndent, false).normalize()
      : undefined;
  const layout = layoutOf(lineAt);
  if (!layout) return false;
  const { rule, header, rows, end } = layout;
  const columns = [...(lineAt(rule) ?? '').matchAll(/-+/g)];
  const starts = columns.map(({ index }) => index);
  const model = lineAt(header[0] ?? rule + 1) ?? '';

  const element = (tag: string, fill: () => void, line?: number, style?: string): void => {
    const open = state.push(`${tag}_open`, tag, 1);
    open.markup = '-';
    if (line !== undefined) open.map = [startLine + line, startLine + line + 1];
    if (style) open.attrSet('style', `text-align:${style}`);
    fill();
    state.push(`${tag}_close`, tag, -1);
  };
  const row = (lines: number[], tag: string): void => {
    const parts = lines.map((i) => cellsOf(lineAt(i) ?? '', starts));
    const cell = (column: RegExpExecArray, j: number): void => {
      const content = parts
        .map((cells) => cells[j]?.trim())
        .join('\n')
        .trim();
      const fill = (): void =>
        void Object.assign(state.push('inline', '', 0), { content, children: [] });
      element(tag, fill, undefined, alignmentOf(model, column));
    };
    element('tr', () => columns.forEach(cell), lines[0]);
  };
  const sections = (): void => {
    if (header.length > 0) element('thead', () => row(header, 'th'));
    element('tbody', () => rows.forEach((lines) => row(lines, 'td')));
  };
  element('table', sections, 0);
  state.line = startLine + end;
  return true;
}

export function simpleTables(parser: Parser): void {
  // Before code, since a header that is centred or set right may be indented far.
  parser.block.ruler.before('code', 'simple_table', simpleTable);
}

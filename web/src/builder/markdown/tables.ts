// markdown-it ends a table's cell at every bar, even in a formula, and drops the cells that are too many.

import type { StateBlock, StateCore } from 'markdown-it';
import { lineAt } from './divs';
import { CODE_SPAN, mathsAt } from './maths';
import { matchAt, withNote, type Parser } from './tokens';

/** These stand in for a bar within a cell, and for one that begins a cell too many. */
const [INNER, EXCESS] = ['\ue002', '\ue003'];
const RULE = /^\|? *:?-+:? *(\| *:?-+:? *)*\|? *$/;

const cellsOf = (row: string): string[] =>
  row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);

function withInnerBarsMasked(row: string): string {
  let masked = '';
  while (masked.length < row.length) {
    const start = masked.length;
    const found = mathsAt(row, start);
    if (typeof found === 'object') masked += row.slice(start, found.end).replaceAll('|', INNER);
    else {
      const [part = ''] = matchAt(CODE_SPAN, row, start) ?? matchAt(/\\?./sy, row, start) ?? [];
      masked += part.startsWith('`') ? part.replace(/(?<!\\)\|/g, INNER) : part;
    }
  }
  return masked;
}

/** As long as the row, so that the parser's offsets hold. */
function maskedRow(row: string, columns: number, isHeader: boolean): string {
  const masked = withInnerBarsMasked(row);
  const cells = cellsOf(masked);
  if (cells.length < columns) return cellsOf(row).length === columns ? row : masked;
  if (isHeader || !cells.slice(columns).join('').trim()) return masked;
  const joined = [...cells.slice(0, columns - 1), cells.slice(columns - 1).join(EXCESS)];
  return masked.replace(cells.join('|'), () => joined.join('|'));
}

/** It matches nothing itself, and prepares the lines for the rule that does. */
function maskBars(state: StateBlock, startLine: number, endLine: number): boolean {
  const rule = startLine + 1 < endLine ? lineAt(state, startLine + 1) : '';
  if (!rule.includes('|') || !RULE.test(rule)) return false;
  for (let line = startLine; line < endLine && !state.isEmpty(line); line++) {
    const [row, end = 0] = [lineAt(state, line), state.eMarks[line]];
    if (/^(```|~~~)/.test(row)) break;
    const masked = maskedRow(row, cellsOf(rule).length, line === startLine);
    if (masked !== row)
      state.src = state.src.slice(0, end - row.length) + masked + state.src.slice(end);
  }
  return false;
}

function unmask({ tokens }: StateCore): void {
  for (const token of tokens) {
    if (token.content.includes(EXCESS))
      withNote(token, 'This row has more cells than the header, so the last ones are joined.');
    token.content = token.content.replaceAll(INNER, '|').replaceAll(EXCESS, '|');
  }
}

export function tables(parser: Parser): void {
  parser.block.ruler.before('table', 'mask_bars', maskBars, { alt: ['paragraph', 'reference'] });
  parser.core.ruler.after('block', 'unmask_bars', unmask);
}

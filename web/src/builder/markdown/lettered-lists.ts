// pandoc's lists whose items are marked (a), i., B) or #. The marks are shown as they were written.

import type { StateBlock } from 'markdown-it';
import { lineAt } from './divs';
import type { Parser } from './tokens';

const COUNT = '[a-z]|[ivx]+|[A-Z]|[IVX]+';
/** "A. Cauchy" and "p. 30" begin no list. */
const MARK = new RegExp(
  `^(\\((?:${COUNT}|\\d+)\\)|(?:${COUNT})\\)|(?:[a-z]|[ivx]+|#)\\.(?! \\d)|(?:[A-Z]|[IVX]+)\\.(?=  )) +(?=\\S)`,
);

const markAt = (state: StateBlock, line: number): RegExpExecArray | null =>
  (state.sCount[line] ?? 0) - state.blkIndent < 4 ? MARK.exec(lineAt(state, line)) : null;

/** Reads the blocks that follow the mark, and those that are indented as far. */
function item(
  state: StateBlock,
  line: number,
  endLine: number,
  [whole, mark = '']: string[],
): void {
  const { blkIndent, tShift, sCount } = state;
  const [shift = 0, count = 0] = [tShift[line], sCount[line]];
  const width = whole?.length ?? 0;
  Object.assign(state.push('lettered_item_open', 'li', 1), { info: mark, map: [line, line + 1] });
  state.blkIndent = sCount[line] = count + width;
  tShift[line] = shift + width;
  state.md.block.tokenize(state, line, endLine);
  [state.blkIndent, tShift[line], sCount[line]] = [blkIndent, shift, count];
  state.push('lettered_item_close', 'li', -1);
}

function letteredList(
  state: StateBlock,
  startLine: number,
  endLine: number,
  silent: boolean,
): boolean {
  let found = markAt(state, startLine);
  if (!found) return false;
  // Within a paragraph, a line may begin with "(a)" by chance.
  if (silent)
    return (
      (state.sCount[startLine] ?? 0) < state.blkIndent ||
      /^\(?[ai1][.)].*:\s*$/s.test(`${found[1]}${lineAt(state, startLine - 1)}`)
    );

  const open = state.push('lettered_list_open', 'ol', 1);
  open.attrs = [['class', 'lettered']];
  open.map = [startLine, startLine + 1];
  for (let [line, count] = [startLine, 1]; found; count++) {
    item(state, line, endLine, [found[0], found[1]?.replace('#', String(count)) ?? '']);
    line = state.skipEmptyLines(state.line);
    found =
      line < endLine && (state.sCount[line] ?? 0) >= state.blkIndent ? markAt(state, line) : null;
  }
  state.push('lettered_list_close', 'ol', -1);
  return true;
}

export function letteredLists(parser: Parser): void {
  parser.block.ruler.before('list', 'lettered_list', letteredList, { alt: ['paragraph'] });
}

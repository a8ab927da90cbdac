// Tokens as the smaller Markdown that an exercise reads in the browser: see elements/exercise/markdown.ts.

import { plain, texOf } from '../../elements/exercise/language/quoting';
import { isDisplay } from '../markdown/maths';
import { withoutComments } from '../markdown/tex';
import { attributeOf, endOf, textToken, wordsOf, type Token } from '../markdown/tokens';

/** The inline tokens of each footnote, by its id. */
type Notes = Token[][];

function formulaOf(token: Token): string {
  // On one line, it fits a table's cell or a list's item. A dollar sign would end it.
  const tex = withoutComments(token.content)
    .replace(/\s+/g, ' ')
    .replace(/\\[^]|\$([^$]*)\$/g, (found, inner?: string) =>
      inner === undefined ? found : `\\(${inner}\\)`,
    );
  return isDisplay(token) ? `$$${tex}$$` : `$${tex}$`;
}

function inlineOf(tokens: Token[], notes: Notes): string {
  const links: (string | undefined)[] = [];
  const pieceOf = (token: Token, i: number): string => {
    const { type, content, markup, tag, nesting } = token;
    if (tag === 'sub' || tag === 'sup') return '';
    const script = { sub_open: '_', sup_open: '^' }[tokens[i - 1]?.type ?? ''];
    if (script) return `$${script}{${texOf(content)}}$`;
    if (type === 'text') return plain(content).replaceAll('~~', '\\~\\~');
    if (type === 'maths') return formulaOf(token);
    if (type === 'code_inline')
      return markup.length > 1 ? `${markup} ${content} ${markup}` : `\`${content}\``;
    if (type.endsWith('break')) return type === 'hardbreak' ? '\\\n' : ' ';
    if (type === 'footnote_ref')
      return ` (${inlineOf(notes[Number(token.meta?.id)] ?? [], []).trim()})`;
    if (type === 'image') {
      const width = /width:([^;]+)/.exec(attributeOf(token, 'style') ?? '')?.[1];
      return `![${plain(wordsOf(token.children ?? []))}](<${attributeOf(token, 'src')}>)${width ? `{width=${width}}` : ''}`;
    }
    if (tag === 'a' && nesting > 0)
      return (links.push(attributeOf(token, 'href')), links.at(-1) ? '[' : '');
    if (tag === 'a') return links.at(-1) ? `](<${links.pop()}>)` : (links.pop() ?? '');
    return tag === 'b' ? '**' : ['em', 'strong', 's'].includes(tag) ? markup : '';
  };
  return tokens.map(pieceOf).join('');
}

/** So that its first characters are not taken for the mark of a list or a block. */
const asParagraph = (text: string): string =>
  text.trim().replace(/^(\d+(?=[.)] )|(?=[-+] |:::|~~~))/, '$1\\');

/** The runs of tokens that each make one block. */
function* blocksIn(tokens: Token[]): Generator<[open: Token, inner: Token[]]> {
  for (let i = 0; i < tokens.length; i = endOf(tokens, i) + 1)
    yield [tokens[i] as Token, tokens.slice(i + 1, endOf(tokens, i))];
}

function tableOf(inner: Token[], notes: Notes): string {
  const rows: string[][] = [];
  for (const { type, children } of inner) {
    if (type === 'tr_open') rows.push([]);
    if (children)
      rows
        .at(-1)
        ?.push(
          inlineOf(children, notes).replace(/`[^`]*`/g, (code) => code.replaceAll('|', '\\|')),
        );
  }
  if (inner[0]?.type !== 'thead_open') rows.unshift(rows[0]?.map(() => '') ?? []);
  rows.splice(1, 0, rows[0]?.map(() => '---') ?? []);
  return rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function listOf(list: Token, items: Token[], notes: Notes): string {
  const isTight = items.some(({ hidden }) => hidden);
  const lines = [...blocksIn(items)].map(([item, inner]) => {
    const mark = `${item.info}${list.markup} `;
    const text = blocksOf(inner, notes, isTight ? '\n' : '\n\n');
    return mark + text.replaceAll('\n', `\n${' '.repeat(mark.length)}`);
  });
  return lines.join(isTight ? '\n' : '\n\n');
}

function blockOf(open: Token, inner: Token[], notes: Notes): string {
  const words = (): string =>
    inlineOf(
      inner.flatMap(({ children }) => children ?? []),
      notes,
    );
  switch (open.type) {
    case 'fence':
      return `${open.markup}\n${open.content}${open.markup}`;
    case 'html_block':
      return plain(open.content);
    case 'table_open':
      return tableOf(inner, notes);
    case 'bullet_list_open':
    case 'ordered_list_open':
      return listOf(open, inner, notes);
    case 'lettered_list_open':
      return [...blocksIn(inner)]
        .map(([item, blocks]) => `${item.info.replace(/^\d+/, '$&\\')} ${blocksOf(blocks, notes)}`)
        .join('\n\n');
    case 'blockquote_open':
      return `::: quote\n\n${blocksOf(inner, notes)}\n\n:::`;
    case 'dl_open':
    case 'dd_open':
      return blocksOf(inner, notes);
    case 'dt_open':
    case 'heading_open':
      return `**${words().trim()}**`;
    case 'div_open': {
      const look =
        open.tag !== 'details' ? 'block' : open.attrGet('open') === null ? 'folded' : 'unfolded';
      const text = blocksOf(inner, notes);
      return inner[0]?.type === 'title_open' ? `::: ${look}\n\n${text}\n\n:::` : text;
    }
    case 'footnote_block_open':
      return '';
    default:
      return asParagraph(words());
  }
}

function blocksOf(tokens: Token[], notes: Notes, gap = '\n\n'): string {
  return [...blocksIn(tokens)]
    .map(([open, inner]) => blockOf(open, inner, notes))
    .filter(Boolean)
    .join(gap);
}

/** A text has no foot, so a footnote stands in brackets where its mark was. */
export function exerciseMarkdown(tokens: Token[]): string {
  const notes = tokens.flatMap((token, i) => {
    if (token.type !== 'footnote_open') return [];
    const blocks = tokens
      .slice(i, endOf(tokens, i))
      .filter(({ content, children }) => content || children);
    return [
      blocks.flatMap(({ children, content }) => [
        ...(children ?? [textToken(content.replace(/\s+/g, ' '))]),
        textToken(' '),
      ]),
    ];
  });
  const marked = new Set(
    tokens
      .flatMap(({ children }) => children ?? [])
      .filter(({ type }) => type === 'footnote_ref')
      .map(({ meta }) => meta?.id),
  );
  const unmarked = notes
    .filter((_, id) => !marked.has(id))
    .map((note) => asParagraph(inlineOf(note, [])));
  // Words may be put before or after a text, and must not join the line of a fence.
  return [blocksOf(tokens, notes), ...unmarked]
    .join('\n\n')
    .replace(/^(?=:::)|(?<=\n:::)$/g, '\n\n');
}

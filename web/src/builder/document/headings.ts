import { attributesOf } from '../markdown/attributes';
import { sectionIdOf } from '../markdown/plain-text';
import { endOf, wordsOf, type Token } from '../markdown/tokens';

export const REFERENCES = /^(r[eé]f[eé]rences|bibliogra\p{L}+|literatur)$/iu;

const isHeading = ({ type }: Token): boolean => type === 'heading_open';

/** Takes out a first heading of level 1 that is the only one, and gives its three tokens. */
export function takeTitle(blocks: Token[], given: string | undefined): Token[] {
  const [first, ...rest] = blocks.filter(isHeading);
  if (first?.tag !== 'h1') return [];
  const start = blocks.indexOf(first);
  const isOnly = !rest.some(({ tag }) => tag === 'h1');
  const isTitle = given === undefined ? isOnly : given === blocks[start + 1]?.content;
  return isTitle ? blocks.splice(start, 3) : [];
}

/** The page's title has level 1, so sections that are written with one # go down a level. */
export function lowerHeadings(blocks: Token[]): void {
  if (!blocks.some(({ tag }) => tag === 'h1')) return;
  for (const token of blocks.filter(({ type }) => type.startsWith('heading_')))
    token.tag = `h${Math.min(6, Number(token.tag.slice(1)) + 1)}`;
}

/** The index of the section with this title, outside any block, or −1. */
export function sectionAt(blocks: Token[], title: RegExp, from = 0): number {
  for (let i = from; i < blocks.length; i = endOf(blocks, i) + 1)
    if (
      blocks[i]?.type === 'heading_open' &&
      blocks[i]?.tag === 'h2' &&
      title.test(blocks[i + 1]?.content ?? '')
    )
      return i;
  return -1;
}

/** Gives an id to each heading that has none, and gives each id by the name that pandoc would choose. */
export function anchorHeadings(tokens: Token[]): Map<string, string> {
  const uses = new Map<string, number>();
  const aliases = new Map<string, string>();
  const headings = tokens.flatMap((token, i) =>
    isHeading(token) ? { token, inline: tokens[i + 1] as Token } : [],
  );
  // Level 2 comes first, so that a heading below it never changes a section's address.
  const isSection = ({ token }: { token: Token }): number => Number(token.tag === 'h2');
  for (const { token, inline } of headings.toSorted((a, b) => isSection(b) - isSection(a))) {
    const name = sectionIdOf(inline.content);
    uses.set(name, (uses.get(name) ?? 0) + 1);
    const id =
      attributesOf(token).id ?? (uses.get(name) === 1 ? name : `${name}-${uses.get(name)}`);
    token.attrs = [['id', id], ...(token.attrs ?? []).filter(([key]) => key !== 'id')];
    const alias = wordsOf([inline])
      .toLowerCase()
      .replace(/[^\p{L}\d\s_.-]/gu, '')
      .replace(/^\P{L}+/u, '')
      .trim()
      .replace(/\s+/g, '-');
    for (const each of [alias, name]) if (!aliases.has(each)) aliases.set(each, id);
  }
  return aliases;
}

// markdown-it-footnote, with nothing left out: it would drop a note that has no mark, and the first of two with one name.

import type { Env, StateCore, StateInline } from 'markdown-it';
import plugin from 'markdown-it-footnote';
import {
  makeToken,
  matchAt,
  originOf,
  withNote,
  withOrigin,
  type Parser,
  type Token,
} from './tokens';

interface Footnotes {
  /** By label after a colon: the index in `list`, or −1. */
  refs?: Record<string, number>;
  list?: { label?: string; count?: number; content?: string; tokens?: Token[] }[];
}

export const footnotesOf = (env: Env): Footnotes => (env.footnotes ??= {}) as Footnotes;

function keepUnmarked(state: StateCore): void {
  const { refs = {}, list = [] } = footnotesOf(state.env);
  const seen = new Set<string>();
  const notes: Token[] = [];
  for (const token of state.tokens.filter(({ type }) => type === 'footnote_reference_open')) {
    const label = String(token.meta?.label);
    const fault = seen.has(label)
      ? 'is defined twice'
      : refs[`:${label}`] === -1 && 'has no mark in the text';
    seen.add(label);
    if (!fault) continue;
    token.meta = { label: `${label} ${list.length}` };
    list.push({ label: String(token.meta.label), count: 0 });
    const note = withOrigin(makeToken('note'), originOf(token));
    notes.push(withNote(note, `The footnote [^${label}] ${fault}.`));
  }
  if (list.length > 0) footnotesOf(state.env).list = list;
  state.tokens.push(...notes);
}

function unusable(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const [mark = '', label] = matchAt(/\[\^([^\s\]]+)\](?![([])/y, src, pos) ?? [];
  const isMissing = label && footnotesOf(state.env).refs?.[`:${label}`] === undefined;
  const end = src.startsWith('^[', pos) ? state.md.helpers.parseLinkLabel(state, pos + 1) : 0;
  const isNested = end > 0 && /\^\[|\[\^/.test(src.slice(pos + 2, end));
  // e^[-t] is a power.
  const isPower =
    end > 0 &&
    /(^|\P{L})[\p{L}\d]$/u.test(src.slice(0, pos).slice(-2)) &&
    !/\p{L}{3}/u.test(src.slice(pos, end));
  if (!isMissing && !isNested && !isPower) return false;
  if (!silent) {
    const message = isNested
      ? 'A footnote in ^[ ] cannot hold another.'
      : `There is no footnote ${mark}.`;
    if (!isPower) withNote(state.push('note', '', 0), message);
    state.pending += src.charAt(pos);
  }
  state.pos++;
  return true;
}

export function footnotes(parser: Parser): void {
  parser.use(plugin);
  parser.inline.ruler.before('footnote_inline', 'unusable_footnote', unusable);
  parser.core.ruler.before('footnote_tail', 'unmarked_footnotes', keepUnmarked);
}

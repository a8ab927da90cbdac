// The kinds of thing that are numbered.

import type { Token } from './tokens';

/** What is numbered, by the prefix that Quarto gives its ids. */
export const NAMES = {
  thm: 'Theorem',
  lem: 'Lemma',
  cor: 'Corollary',
  prp: 'Proposition',
  cnj: 'Conjecture',
  def: 'Definition',
  exm: 'Example',
  exr: 'Exercise',
  sol: 'Solution',
  rem: 'Remark',
  alg: 'Algorithm',
  fig: 'Figure',
  tbl: 'Table',
  lst: 'Listing',
  eq: 'Equation',
  sec: 'Section',
} as const;

export type Kind = keyof typeof NAMES;

/** On the token that opens a numbered block. Its number goes at the start of `title`. */
export interface Numbered {
  kind: Kind;
  title: Token;
  isNumbered: boolean;
  /** In place of the kind's, such as Assumption. */
  name?: string;
}

export const numberedOf = (token: Token): Numbered | undefined =>
  token.meta?.numbered as Numbered | undefined;

export function kindOfId(id = ''): Kind | undefined {
  const prefix = /^([a-z]+)[-:]/i.exec(id)?.[1]?.toLowerCase().replace(/^tab$/, 'tbl') ?? '';
  return Object.hasOwn(NAMES, prefix) ? (prefix as Kind) : undefined;
}

export function markNumbered(open: Token, numbered: Numbered): void {
  open.meta = { ...open.meta, numbered };
}

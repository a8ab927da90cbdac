// An exercise as an assignment carries it: without the help that its students are not offered.

import { isOpen } from '../../base/access';
import type { Tree } from '../../base/paths';
import type { Exercise } from './declaration';
import { fingerprintOf } from './fingerprint';
import { QUOTE } from './language/quoting';

export type Offered = Exercise['access'];

/** A quoted value that fails has the numbers drawn again, so a text's quotes must outlive its words. */
const quotesIn = (text: unknown): string => String(text).match(QUOTE)?.join(' ') ?? '';

function withoutSolution(declaration: Tree): Tree {
  if (declaration.kind !== 'code')
    return { ...declaration, solution: quotesIn(declaration.solution) };
  // A program is graded against the core. The right code, and the mistakes made from it, can go.
  const feedback = ((declaration.mistakes ?? []) as Tree[]).map((each) => each.feedback);
  return {
    ...declaration,
    solution: quotesIn([declaration.solution, ...feedback].join('\n')),
    answer: undefined,
    mistakes: undefined,
    fingerprint: fingerprintOf(declaration),
  };
}

function withoutHelp(declaration: Tree, offered: Offered): Tree {
  const kept = isOpen(offered.solution) ? { ...declaration } : withoutSolution(declaration);
  const { hints, retired } = kept as { hints?: string[]; retired?: Tree[] };
  if (hints && !isOpen(offered.hints)) kept.hints = hints.map(quotesIn);
  if (retired) kept.retired = retired.map((each) => withoutHelp(each, offered));
  return JSON.parse(JSON.stringify(kept)) as Tree;
}

/** It keeps its fingerprint, gives each seed the same numbers, and marks as it did. */
export function withAccess(declaration: Tree, access: Offered): Tree {
  return { ...withoutHelp(declaration, access), access };
}

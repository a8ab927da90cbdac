// Turns a student's text into a function, and whatever goes wrong into a fault with its line.

import { parse, type Node } from 'acorn';
import { LIMITS, type Fault } from '../sandbox/protocol';
import { describe, shortened } from './describe';
import { withCountedLoops } from './loops';

const SOURCE_NAME = 'your-code.js';

/** Ends a run for a reason that the harness itself found. */
export class Refusal extends Error {
  constructor(
    readonly kind: Fault['kind'],
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Browsers give no line for a syntax error in evaluated text, so a parser reads it first. */
function treeOf(source: string): Node {
  try {
    return parse(source, { ecmaVersion: 'latest', locations: true });
  } catch (error) {
    const { message, loc, pos } = error as Error & { loc?: { line: number }; pos?: number };
    const reason =
      pos === source.length
        ? 'The code ends too soon. Is a closing bracket missing?'
        : message.replace(/ \(\d+:\d+\)$/, '');
    throw new Refusal('syntax', reason, loc?.line);
  }
}

/** `code` as it is run. Its lines keep their numbers. Throws a `Refusal`. */
export function prepared(code: string): string {
  const source = `'use strict';${code}`;
  return withCountedLoops(source, treeOf(source), 'countTurn$');
}

/** Runs `code` with the names of `given` around it, which it may declare again. Gives its `name`. */
export function define(code: string, name: string, given: object): (...args: unknown[]) => unknown {
  let turns = 0;
  const countTurn$ = (line: number): void => {
    if (++turns <= LIMITS.turns) return;
    const message = `The loop does not end: it was stopped after ${LIMITS.turns} turns.`;
    throw new Refusal('endless', message, line);
  };
  const scope = { ...given, countTurn$ };
  const wrapped = `({${Object.keys(scope)}}) => (function () {${prepared(code)}
    ;return typeof ${name} === 'function' ? ${name} : undefined; })()\n//# sourceURL=${SOURCE_NAME}`;
  const defined = (0, eval)(wrapped)(scope);
  if (defined) return defined;
  throw new Refusal('syntax', `The code must define a function named ${name}.`);
}

export function faultOf(error: unknown): Fault {
  const stack = error instanceof Error ? String(error.stack) : '';
  const line = Number(stack.split(`${SOURCE_NAME}:`)[1]?.match(/^\d+/)) || undefined;
  if (error instanceof Refusal) {
    return { kind: error.kind, message: shortened(error.message), line: error.line ?? line };
  }
  const message = error instanceof Error ? String(error) : `The code threw ${describe(error)}`;
  return { kind: 'exception', message: shortened(message), line };
}

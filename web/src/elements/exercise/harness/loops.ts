import type { Node } from 'acorn';

const LOOP = /^(While|DoWhile|For|ForIn|ForOf)Statement$/;

function loopsIn(node: unknown): (Node & { body: Node })[] {
  if (typeof node !== 'object' || node === null) return [];
  const inner = Object.values(node).flatMap(loopsIn);
  return LOOP.test(String((node as Node).type)) ? [node as Node & { body: Node }, ...inner] : inner;
}

/**
 * The source, with `counter(line)` called in each turn of each loop. An endless loop is then named
 * at once, before it has filled the memory. It is a courtesy: the sandbox's clock is the guard.
 */
export function withCountedLoops(source: string, tree: Node, counter: string): string {
  const insertions = loopsIn(tree).flatMap(({ body, loc }) => [
    { at: body.start, text: `{${counter}(${loc?.start.line});` },
    { at: body.end, text: '}' },
  ]);
  return insertions
    .sort((a, b) => b.at - a.at)
    .reduce((all, { at, text }) => all.slice(0, at) + text + all.slice(at), source);
}

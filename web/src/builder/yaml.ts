import { LineCounter, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { isTree, type Tree } from '../figure/paths';
import { ContentError } from './errors';

/** A YAML mapping inside a Markdown file, which can place an error at the line of a field. */
export interface YamlBlock {
  fields: Tree;
  /** At the deepest part of a dotted path that the block has. */
  errorAt(path: string, message: string): ContentError;
}

export function readYaml(text: string, file: string, firstLine: number): YamlBlock {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const lineOf = (offset: number): number => firstLine + lineCounter.linePos(offset).line - 1;
  const [syntaxError] = document.errors;
  if (syntaxError) throw new ContentError(file, lineOf(syntaxError.pos[0]), syntaxError.message);
  const fields: unknown = document.toJS();
  if (!isTree(fields))
    throw new ContentError(file, firstLine, 'Expected lines of the form "name: value".');

  function errorAt(path: string, message: string): ContentError {
    let node: unknown = document.contents;
    let offset = 0;
    for (const key of path.split('.')) {
      const member = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && item.key.value === key)
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : member?.value;
      const place = member?.key ?? node;
      if (isNode(place)) offset = place.range?.[0] ?? offset;
    }
    return new ContentError(file, lineOf(offset), message);
  }
  return { fields, errorAt };
}

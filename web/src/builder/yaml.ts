import { LineCounter, isMap, isNode, isScalar, isSeq, parseDocument, visit } from 'yaml';
import type { ErrorCode, YAMLError } from 'yaml';
import * as v from 'valibot';
import { isTree, valueAt, type Tree } from '../base/paths';
import { errorOf } from '../base/schema';
import { ContentError, Mistakes } from './errors';
import { linesIn, type Origin } from './markdown/tokens';

/** A YAML mapping inside a Markdown file, which can place an error at the line of a field. */
export interface YamlBlock {
  fields: Tree;
  /** The line of the deepest part of a dotted path that the block has. */
  lineOf(path: string): number;
  errorAt(path: string, message: string): ContentError;
  /** Of the Markdown that is a field's value. */
  originOf(path: string): Origin;
}

/** The parser names the rule that was broken. These name the slips that usually break it. */
const ADVICE: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'Put TeX in single quotation marks, which keep a backslash as it is.',
  BAD_INDENT: 'Check the indents and brackets of this line and the one above.',
  BLOCK_AS_IMPLICIT_KEY:
    'Put text that holds ": " in quotation marks, or check the indent of the next line.',
  MISSING_CHAR: 'Check the indent of this line, and look for a missing comma, colon or quote.',
  UNEXPECTED_TOKEN: 'Text that begins with {, [ or a quotation must be in quotation marks, whole.',
};

const explained = ({ code, message }: YAMLError): string =>
  `This is not valid YAML (${message}). ${ADVICE[code] ?? ''}`.trim();

const wordsIn = (text: string): RegExpExecArray[] => [...text.matchAll(/\S+/g)];

export function readYaml(text: string, file: string, firstLine: number): YamlBlock {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const lineAt = (offset: number): number => firstLine + lineCounter.linePos(offset).line - 1;
  const [syntaxError] = document.errors;
  if (syntaxError) throw new ContentError(file, lineAt(syntaxError.pos[0]), explained(syntaxError));
  visit(document, {
    Alias(_, alias) {
      if (alias.resolve(document)) return;
      const message = 'Text that begins with * must be in quotation marks.';
      throw new ContentError(file, lineAt(alias.range?.[0] ?? 0), message);
    },
  });
  const fields: unknown = document.toJS();
  if (!isTree(fields))
    throw new ContentError(file, firstLine, 'Expected lines of the form "name: value".');

  /** Where the deepest part of a path begins, and the source of its value. */
  function find(path: string): { offset: number; range?: number[] } {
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
    return { offset, range: (isScalar(node) && node.range) || undefined };
  }
  const lineOf = (path: string): number => lineAt(find(path).offset);

  // YAML folds a value's lines but keeps its words, so a place is found by counting those.
  const originOf =
    (path: string): Origin =>
    (line, passed) => {
      const { offset, range: [start = offset, end = offset] = [] } = find(path);
      const source = text.slice(start, end).replace(/^[>|].*/, '');
      const above = String(valueAt(fields, path)).split('\n').slice(0, line);
      const count = wordsIn(`${above.join(' ')} ${passed}x`).length;
      const word = wordsIn(source).slice(0, count).at(-1);
      return { file, line: lineAt(start) + linesIn(source.slice(0, word?.index ?? 0)) };
    };
  return {
    fields,
    lineOf,
    originOf,
    errorAt: (path, message) => new ContentError(file, lineOf(path), message),
  };
}

export function partOf(block: YamlBlock, path: string, fields: Tree): YamlBlock {
  return {
    fields,
    lineOf: (inner) => block.lineOf(`${path}.${inner}`),
    originOf: (inner) => block.originOf(`${path}.${inner}`),
    errorAt: (inner, message) => block.errorAt(`${path}.${inner}`, message),
  };
}

/** Throws one error for all the fields that are wrong. */
export function checkedFields<Schema extends v.GenericSchema>(
  schema: Schema,
  block: YamlBlock,
): v.InferOutput<Schema> {
  const mistakes = new Mistakes();
  const fields = { ...block.fields };
  // valibot names only the first field that it does not know.
  for (let isFirst = true; ; isFirst = false) {
    const { success, output, issues } = v.safeParse(schema, fields);
    const faulty = issues?.filter(({ received }) => received !== 'undefined') ?? [];
    // A misspelt field is also a missing one, and the misspelling is the cause.
    for (const issue of isFirst && faulty.length === 0 ? (issues ?? []) : faulty) {
      const { path, message } = errorOf(issue, schema, '');
      mistakes.add(block.errorAt(path, message));
      Reflect.deleteProperty(fields, String(issue.path?.[0]?.key));
    }
    if (success || faulty.length === 0) {
      mistakes.throwIfAny();
      return output;
    }
  }
}

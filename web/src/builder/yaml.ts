import { LineCounter, isMap, isNode, isScalar, isSeq, parseDocument, visit } from 'yaml';
import type { ErrorCode, YAMLError } from 'yaml';
import type * as v from 'valibot';
import { isTree, type Tree } from '../base/paths';
import { DeclarationError, checked } from '../base/schema';
import { ContentError } from './errors';

/** A YAML mapping inside a Markdown file, which can place an error at the line of a field. */
export interface YamlBlock {
  fields: Tree;
  /** The line of the deepest part of a dotted path that the block has. */
  lineOf(path: string): number;
  errorAt(path: string, message: string): ContentError;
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

  function lineOf(path: string): number {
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
    return lineAt(offset);
  }
  return {
    fields,
    lineOf,
    errorAt: (path, message) => new ContentError(file, lineOf(path), message),
  };
}

export function checkedFields<Schema extends v.GenericSchema>(
  schema: Schema,
  block: YamlBlock,
): v.InferOutput<Schema> {
  try {
    return checked(schema, block.fields, '');
  } catch (error) {
    throw error instanceof DeclarationError ? block.errorAt(error.path, error.message) : error;
  }
}

// What pandoc writes when it converts LaTeX, read as the \ref and \label that it came from.

import type { StateCore } from 'markdown-it';
import { attributesOf, withAttributes } from './attributes';
import { isDisplay } from './maths';
import {
  endOf,
  makeToken,
  originOf,
  textToken,
  withOrigin,
  type Parser,
  type Token,
} from './tokens';

const FORMS: Record<string, string> = { ref: 'number', eqref: 'equation' };

function restored(tokens: Token[]): Token[] {
  const done: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i] as Token;
    const { id, values } = attributesOf(token);
    const like = (type: string, fields: Partial<Token>): Token =>
      withOrigin(makeToken(type, fields), originOf(token));
    if (token.type === 'link_open' && values.reference) {
      const markup = FORMS[values['reference-type'] ?? ''] ?? 'name';
      const references = values.reference
        .split(',')
        .map((info) => like('reference', { info, markup, content: `\\ref{${info}}` }));
      done.push(...references.flatMap((each) => [textToken(', '), each]).slice(1));
      i = endOf(tokens, i);
    } else if (token.type === 'span_open' && id && values.label && endOf(tokens, i) === i + 1) {
      const next = tokens[++i + 1];
      if (next && isDisplay(next)) withAttributes(next, attributesOf(token));
      else done.push(like('label', { info: id }));
    } else done.push(token);
  }
  return done;
}

export function convertedLatex(parser: Parser): void {
  parser.core.ruler.push('converted_latex', ({ tokens }: StateCore) => {
    for (const token of tokens) token.children &&= restored(token.children);
  });
}

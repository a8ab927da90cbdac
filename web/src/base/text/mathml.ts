// Markup as HTML with its maths in MathML, whose structure a screen reader can follow.

import { html, mathml, type TemplateResult } from 'lit';
import type { Span } from './markup';
import { setter, spanHtml } from './rich';

const isMaths = ({ style, text }: Span): boolean =>
  style === 'symbol' || style === 'variable' || text === '′';

/** Splits spans wherever `kindOf` changes. */
function stretches(spans: Span[], kindOf: (span: Span) => unknown): [Span, ...Span[]][] {
  const found: [Span, ...Span[]][] = [];
  for (const span of spans) {
    const last = found.at(-1);
    if (last && kindOf(last[0]) === kindOf(span)) last.push(span);
    else found.push([span]);
  }
  return found;
}

/** Markup brings its own spaces, and the fonts that figures carry have no brackets that stretch. */
function tokens({ text, style }: Span): TemplateResult[] {
  if (style === 'variable') return [mathml`<mi mathvariant="normal">${text}</mi>`];
  return (text.match(/\d+(\.\d+)?|\p{L}+|.\p{M}*/gu) ?? []).map((token) => {
    if (/^\d/.test(token)) return mathml`<mn>${token}</mn>`;
    if (/^\p{L}{2}/u.test(token)) return mathml`<mi>${token}</mi>`;
    if (token === '′') return mathml`<mtext class="prime">′</mtext>`;
    if (/^[\p{L}\p{M}\s]/u.test(token)) return mathml`<mtext>${token}</mtext>`;
    return mathml`<mo lspace="0" rspace="0" stretchy="false">${token}</mo>`;
  });
}

function formula(spans: Span[]): TemplateResult {
  const row: TemplateResult[] = [];
  for (const stretch of stretches(spans, ({ level }) => level)) {
    const [{ level }, parts] = [stretch[0], stretch.flatMap(tokens)];
    if (level === 0) row.push(...parts);
    else {
      // With no maths font, a browser places a script by the box of its base, so all get the same.
      const pair = mathml`<mpadded height="0.45em" depth="0em">${row.pop()}</mpadded><mrow>${parts}</mrow>`;
      row.push(level === 1 ? mathml`<msup>${pair}</msup>` : mathml`<msub>${pair}</msub>`);
    }
  }
  return html`<span class="maths"><math>${row}</math></span>`;
}

export const typeset = setter((all) =>
  stretches(all, isMaths).flatMap((spans) =>
    isMaths(spans[0]) ? formula(spans) : spans.map(spanHtml),
  ),
);

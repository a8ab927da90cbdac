// The boxes that an answer is typed into.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { texOf } from '../language/quoting';
import type { Form } from '../question/kind';
import { MOST_CHARACTERS, readNumbers } from './typed';

export function textBox(label: string, text: string, set: (text: string) => void): TemplateResult {
  return html`<input
    class="box"
    type="text"
    maxlength=${MOST_CHARACTERS}
    spellcheck="false"
    autocomplete="off"
    autocapitalize="off"
    aria-label=${label}
    aria-describedby="rule"
    .value=${live(text)}
    @input=${({ target }: Event) => set((target as HTMLInputElement).value)}
  />`;
}

export interface Boxes {
  /** Markdown to stand before them. */
  label: string;
  /** What a screen reader calls them. */
  name?: string;
  count: number;
  columns?: number;
}

export function renderBoxes(
  form: Form<string[]>,
  { label, name = 'Your answer', count, columns = count }: Boxes,
): TemplateResult {
  const texts = Array.from({ length: count }, (_, i) => form.answer[i] ?? '');
  const nameOf = (i: number): string => {
    if (count === 1) return name;
    if (columns === count) return `${name}, entry ${i + 1}`;
    return `${name}, row ${Math.floor(i / columns) + 1}, column ${(i % columns) + 1}`;
  };
  const boxes = texts.map((text, i) =>
    textBox(nameOf(i), text, (to) => form.setAnswer(texts.with(i, to))),
  );
  const { values, fault } = readNumbers(form.client.engine, texts, count);
  const isPlain = texts.every((text) => Number.isFinite(Number(text)));
  const preview =
    isPlain || fault
      ? nothing
      : form.inline(`read as $${texOf(count === 1 ? values[0] : values, 6)}$`);
  return html`<div class="entry">
    <span class="lead">${form.inline(label)}</span>
    <span class="boxes ${count > 1 ? 'bracketed' : ''}" .style="--columns: ${columns}">${boxes}</span>
    <span class="parsed">${preview}</span>
  </div>`;
}

/** The form of one text, as that of a list of one. */
export function asList(form: Form<string>): Form<string[]> {
  return { ...form, answer: [form.answer], setAnswer: ([to = '']) => form.setAnswer(to) };
}

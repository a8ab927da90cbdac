// The menu of examples, the box to type in, and the core's reading of what is typed.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { faultNote, menu } from '../../elements/forms/fields';
import { exampleOf, gallery, type Example } from './gallery';
import type { PlaygroundModel } from './model';
import { builtinOptions, textOf, type Mistake } from './parse-function';

/** A copy of the text lies behind the box, to give it its height and to carry the mark. */
function mirror(text: string, mistake?: Mistake): TemplateResult {
  const { start, end } = mistake ?? {};
  if (start === undefined) return html`${text} `;
  const marked = text.slice(start, end);
  return html`${text.slice(0, start)}<mark class=${marked ? '' : 'gap'}>${marked}</mark>${text.slice(end)} `;
}

/** Whether the text before the caret ends in a definition, or in the first line of a function. */
const expectsLine = ({ value, selectionStart }: HTMLTextAreaElement): boolean =>
  /(=.*|:\s*)$/.test(value.slice(0, selectionStart)) &&
  /^ *(\n|$)/.test(value.slice(selectionStart));

export function functionPanel(model: PlaygroundModel): TemplateResult {
  const { client, state, mistake } = model;
  const text = textOf(client, state);
  const example = exampleOf(state);
  const items = [
    { value: '', label: 'Your own function' },
    ...gallery.map(({ label, group }) => ({ value: label, label, group })),
  ];
  const choose = (label: string): void =>
    label
      ? model.choose(gallery.find((each) => each.label === label) as Example)
      : model.type(model.ownText);
  const goToMistake = (event: KeyboardEvent): void => {
    const box = event.target as HTMLTextAreaElement;
    if (event.key !== 'Enter' || event.isComposing || event.shiftKey || expectsLine(box)) return;
    event.preventDefault();
    if (mistake?.start !== undefined) box.setSelectionRange(mistake.start, mistake.end ?? null);
  };

  return html`<section class="examples" aria-label="Examples">
      ${menu('Function', items, example?.label ?? '', choose)}
      <p class="hint">Choose a function, or type one as on paper or in NumPy, MATLAB or LaTeX.</p>
    </section>
    <section class="function" aria-label="Function">
      <div class="formula ${mistake && text ? 'wrong' : ''} ${text.includes('\n') ? 'lines' : ''}">
        <span class="prompt" aria-hidden="true">minimize</span>
        <div class="text"><div class="layers">
          <div class="mirror" aria-hidden="true">${mirror(text, mistake)}</div>
          <textarea rows="1" spellcheck="false" autocomplete="off" autocapitalize="off" autocorrect="off"
            aria-label="Formula" aria-describedby="mistake" aria-invalid=${mistake !== undefined}
            placeholder="Type a function of x, y, z or of a vector x"
            .value=${live(text)}
            @input=${({ target }: Event) => model.type((target as HTMLTextAreaElement).value)}
            @keydown=${goToMistake}
          ></textarea>
        </div></div>
      </div>
      <div class="verdict">
        <div id="mistake" class=${text ? '' : 'quiet'}>${faultNote(mistake?.message, builtinOptions(client, state))}</div>
        ${mistake ? nothing : html`<slot name="parsed-formula"></slot>`}
        ${mistake && model.shown ? html`<p class="hint">The plots show the last function that could be read.</p>` : nothing}
      </div>
    </section>`;
}

// The box in which a curve is typed, and a slider for each of its starting values.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { literal } from '../../base/text/markup';
import { ColumnNames } from '../../tables/column-names';
import { numberBox, sliderTrack } from '../../views/parts/inputs';
import type { CurveModel } from './curve-model';

const MOST_OFFERED = 16;

function columnButtons(model: CurveModel): TemplateResult {
  const all = model.numeric.map(({ name }) => name);
  const offered = all.filter((name) => name !== model.response && name !== model.sigma);
  const insert = (name: string, { target }: Event): void => {
    const box = (target as Element).closest('section')?.querySelector('textarea');
    if (!box) return;
    const from = box.selectionStart;
    const gap = /[\p{L}\d]$/u.test(box.value.slice(0, from)) ? ' ' : '';
    box.setRangeText(gap + new ColumnNames(all).typed(name), from, box.selectionEnd, 'end');
    box.focus();
    model.change({ formula: box.value });
  };
  return html`<div class="insertions" role="group" aria-label="Insert a column">
    <span class="hint">Columns:</span>
    ${offered
      .slice(0, MOST_OFFERED)
      .map(
        (name) =>
          html`<button title="Insert ${name}" @click=${(event: Event) => insert(name, event)}>${name}</button>`,
      )}
    <span class="hint">${offered.length > MOST_OFFERED ? `and ${offered.length - MOST_OFFERED} more. ` : ''}Any other name is a parameter.</span>
  </div>`;
}

export function formulaPanel(model: CurveModel): TemplateResult {
  const { formula, response, fault } = model;
  return html`<section class="typed-curve" aria-label="The model">
    <label class="formula ${fault ? 'wrong' : ''}">
      ${/[=~]/.test(formula) ? nothing : html`<span class="prompt" title=${response}>${response}</span><span aria-hidden="true">=</span>`}
      <span class="growing" data-text=${formula}><textarea rows="1" spellcheck="false" autocomplete="off" autocapitalize="off" autocorrect="off"
        aria-label="Formula" aria-describedby="reading" aria-invalid=${fault !== undefined}
        .value=${live(formula)}
        @input=${({ target }: Event) => model.change({ formula: (target as HTMLTextAreaElement).value })}
        @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && !event.isComposing && event.preventDefault()}
      ></textarea></span>
    </label>
    ${columnButtons(model)}
    ${fault ? nothing : html`<slot name="parsed-formula"></slot>`}
    <div id="reading" aria-live="polite">${fault ? html`<p class="fault">${fault}</p>` : nothing}</div>
  </section>`;
}

function startSlider(model: CurveModel, name: string): TemplateResult {
  const { start, range, lower = -Infinity, upper = Infinity } = model.parameter(name);
  const within = [Math.max(range[0], lower), Math.min(range[1], upper)] as const;
  const [min, max] = within[0] < within[1] ? within : range;
  const label = `Start of ${literal(name)}`;
  const track = sliderTrack(
    {
      type: 'slider',
      label,
      value: start,
      min,
      max,
      log: false,
      whole: false,
      falling: false,
      marks: [],
      changesFor: (to) => ({ to }),
    },
    ({ to }) => model.setParameter(name, { start: to as number }),
  );
  return html`<div class="control slider">
    <span class="name"><span class="hint">Start of</span> ${name}</span>
    ${numberBox(label, start, (to) => model.setParameter(name, { start: to }, true))}${track}
  </div>`;
}

export function startSliders(model: CurveModel): TemplateResult {
  const names = model.curve?.problem.parameters ?? [];
  return html`<div class="controls starts" role="group" aria-label="Starting values">
    ${repeat(names, String, (name) => startSlider(model, name))}
  </div>`;
}

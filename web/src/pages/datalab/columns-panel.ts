// Step 2: the response, and the columns that predict it.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { field, menu } from '../../elements/forms/fields';
import { isUsual } from '../../tables/design';
import type { Variable } from '../../tables/variables';
import { forResponse } from './choices';
import type { DataLabModel } from './model';
import { MODELS } from './models';

/** A wider table gets a box with which to find the rest. */
const MOST_LISTED = 150;

function remarkOn({ refusal, doubt, levels, missing }: Variable): string {
  const facts = [levels && `${levels.length} categories`, missing > 0 && `${missing} missing`];
  return refusal ?? doubt ?? facts.filter(Boolean).join(', ');
}

export class ColumnsPanel {
  private search = '';

  constructor(private readonly model: DataLabModel) {}

  render(): TemplateResult {
    const { model } = this;
    const isWide = model.variables.length > MOST_LISTED;
    const search = isWide ? this.search.trim().toLowerCase() : '';
    const found = model.variables.filter(({ name }) => name.toLowerCase().includes(search));
    const find = ({ target }: Event): void => {
      this.search = (target as HTMLInputElement).value;
      model.redraw();
    };
    return html`<section class="columns">
      <h2><span class="step">2</span> Columns</h2>
      <div class="fields">
        ${isWide ? html`<input type="search" aria-label="Find a column" placeholder="Find a column" .value=${this.search} @input=${find} />` : nothing}
        ${this.responseField(found)}${this.positiveField()}
      </div>
      ${this.predictors(found.filter(({ name }) => name !== model.choices.response))}
    </section>`;
  }

  private responseField(found: Variable[]): TemplateResult {
    const { model } = this;
    const { response, variables, choices } = model;
    const listed = found.slice(0, MOST_LISTED);
    if (response && !listed.includes(response)) listed.push(response);
    const items = listed.map(({ name, refusal }) => ({
      value: name,
      label: name,
      disabled: Boolean(refusal),
    }));
    const choose = (chosen: string): void =>
      model.change(
        forResponse(
          variables.find(({ name }) => name === chosen),
          choices.model,
        ),
      );
    return field('Response', menu('Response', items, choices.response, choose));
  }

  private positiveField(): unknown {
    const { model } = this;
    const { classes = [], levels } = model.response ?? {};
    if (classes.length === 0 || !(levels || MODELS[model.choices.model].classifies)) return nothing;
    const items = classes.map((value) => ({ value, label: value }));
    const chosen = model.choices.positive ?? classes.at(-1) ?? '';
    const choose = (positive: string): void => model.change({ positive });
    const hint = html`<p class="hint under">One against the rest: the other ${classes.length - 1} classes count as one.</p>`;
    const control = menu('Positive class', items, chosen, choose);
    return field('Positive class', control, classes.length > 2 ? hint : nothing);
  }

  private predictors(found: Variable[]): TemplateResult {
    const { ticked } = this.model.choices;
    const set = (variables: Variable[], isOn: boolean): void => {
      const next = new Set(ticked);
      for (const { name, refusal } of variables) next[isOn && !refusal ? 'add' : 'delete'](name);
      this.model.change({ ticked: next });
    };
    const item = (variable: Variable): TemplateResult => {
      const { name, refusal, doubt } = variable;
      const remark = remarkOn(variable);
      return html`<label class="check ${refusal || doubt ? 'doubted' : remark || name.length > 10 ? 'long' : ''}" title=${name}>
        <input type="checkbox" ?disabled=${Boolean(refusal)} .checked=${live(ticked.has(name))}
          @change=${() => set([variable], !ticked.has(name))} />
        <span class="text">${name}</span>${remark ? html` <span class="hint">${remark}</span>` : nothing}
      </label>`;
    };
    const listed = found
      .slice(0, MOST_LISTED)
      .sort((a, b) => Number(isUsual(b)) - Number(isUsual(a)));
    const more = found.length - MOST_LISTED;
    return html`<div class="predictors" role="group" aria-label="Predictors">
      <div class="heading">
        <span>Predictors</span>
        <button class="link" @click=${() => set(found, true)}>All</button>
        <button class="link" @click=${() => set(found, false)}>None</button>
      </div>
      <div class="list">${listed.map(item)}</div>
      ${more > 0 ? html`<p class="hint">And ${more} more: find them by name above.</p>` : nothing}
    </div>`;
  }
}

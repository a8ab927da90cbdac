// The small controls that the panels are made of.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { stripMarkup } from '../../base/text/markup';
import { parseNumber } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import type { Option } from '../../engine/types/catalogue';
import { sliderTrack } from '../../views/parts/inputs';

/** The value of one of the core's options. */
export type Value = number | boolean | string;

export interface Item {
  value: string;
  label: string;
  group?: string;
  disabled?: boolean;
}

export function menu(
  label: string,
  items: Item[],
  chosen: string,
  choose: (value: string) => void,
): TemplateResult {
  const optionsOf = (group?: string): TemplateResult[] =>
    items
      .filter((item) => item.group === group)
      .map(
        ({ value, label, disabled }) =>
          html`<option value=${value} ?disabled=${disabled} .selected=${live(value === chosen)}>${label}</option>`,
      );
  const groups = [...new Set(items.flatMap(({ group }) => group ?? []))];
  return html`<select aria-label=${stripMarkup(label)} @change=${({ target }: Event) => choose((target as HTMLSelectElement).value)}>
    ${optionsOf()}${groups.map((group) => html`<optgroup label=${group}>${optionsOf(group)}</optgroup>`)}
  </select>`;
}

export function segments<Value extends string>(
  label: string,
  choices: Record<Value, string>,
  chosen: Value,
  choose: (value: Value) => void,
): TemplateResult {
  return html`<div class="segments" role="group" aria-label=${label}>
    ${(Object.keys(choices) as Value[]).map(
      (value) =>
        html`<button aria-pressed=${value === chosen} @click=${() => choose(value)}>${choices[value]}</button>`,
    )}
  </div>`;
}

function numberText(value: unknown): string {
  if (typeof value !== 'number') return String(value ?? '');
  const isExtreme = value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e7);
  return isExtreme ? value.toExponential().replace('e+', 'e') : String(value);
}

/** A box that may be left empty, in which case `whenEmpty` says what applies. */
export function optionalBox(
  label: string,
  value: unknown,
  whenEmpty: string,
  set: (value?: number) => void,
): TemplateResult {
  const commit = ({ target }: Event): void => {
    const box = target as HTMLInputElement;
    const typed = /^\s*([-−+]?(∞|inf(inity)?))?\s*$/i.test(box.value)
      ? undefined
      : parseNumber(box.value);
    box.setCustomValidity(Number.isNaN(typed) ? 'Type a number, such as 0.25, 1e-3 or 2/11.' : '');
    if (!box.reportValidity()) return;
    box.value = numberText(typed);
    set(typed);
  };
  return html`<input class="number" type="text" spellcheck="false" autocomplete="off"
    aria-label=${stripMarkup(label)} placeholder=${whenEmpty} .value=${numberText(value)} @change=${commit} />`;
}

export function field(
  label: string,
  control: TemplateResult,
  under: unknown = nothing,
): TemplateResult {
  return html`<div class="field"><span>${rich(label)}</span>${control}${under}</div>`;
}

function numberField(option: Option, value: unknown, set: (value?: Value) => void): TemplateResult {
  const { label, slider } = option;
  const current = value ?? option.default;
  const whenEmpty = option.default === undefined ? 'auto' : numberText(option.default);
  const track =
    slider &&
    sliderTrack(
      {
        type: 'slider',
        label,
        ...slider,
        value: typeof current === 'number' ? current : slider.min,
        whole: option.type === 'integer',
        falling: false,
        marks: [],
        changesFor: (to) => ({ to }),
      },
      ({ to }) => set(to as number),
    );
  const under = html`<div class="under ${current === undefined ? 'unset' : ''}">${track}</div>`;
  return field(label, optionalBox(label, value, whenEmpty, set), under);
}

/** A control for each option that has one. `set` is given no value to restore a default. */
export function optionFields(
  options: Option[],
  values: Record<string, unknown>,
  set: (name: string, value?: Value) => void,
): unknown[] {
  return options.map((option) => {
    const { name, label, type, choices = [] } = option;
    const current = values[name] ?? option.default;
    const choose = (value: Value): void => set(name, value === option.default ? undefined : value);
    if (type === 'number' || type === 'integer')
      return numberField(option, values[name], (to) => set(name, to));
    if (type === 'boolean') return checkbox(label, current === true, choose);
    if (type !== 'choice') return nothing;
    const items = choices.map((value) => ({ value, label: value }));
    return field(label, menu(label, items, String(current), choose));
  });
}

export function checkbox(
  label: string,
  checked: boolean,
  set: (checked: boolean) => void,
): TemplateResult {
  return html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${() => set(!checked)} /><span>${rich(label)}</span>
  </label>`;
}

/** The core names a field by its path in a spec; the student knows it by its label. */
export function faultNote(
  fault: string | undefined,
  options: Option[] = [],
  sequel = '',
): TemplateResult | typeof nothing {
  if (!fault) return nothing;
  const [path = '', name] = /^[a-z]+(?:\.\w+)*\.(\w+)(?= )/.exec(fault) ?? [];
  const label = options.find((option) => option.name === name)?.label;
  return html`<p class="fault" role="alert">${label ? html`${rich(label)}${fault.slice(path.length)}` : fault} ${sequel}</p>`;
}

/** A folded group of controls, with a word on what has been set inside. */
export function fold(title: string, summary: string, content: unknown): TemplateResult {
  return html`<details class="fold">
    <summary>${title}<span class="set">${summary}</span></summary>
    <div class="fields">${content}</div>
  </details>`;
}

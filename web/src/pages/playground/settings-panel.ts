// What every method in the race shares: the start, bounds, derivatives and stop rules.

import { html, nothing, type TemplateResult } from 'lit';
import { stripMarkup } from '../../base/text/markup';
import { rich } from '../../base/text/rich';
import { faultNote, field, fold, optionFields, optionalBox } from '../../elements/forms/fields';
import type { Spec } from '../../engine/types/api';
import { variableName } from '../../scene/scene';
import { numberBox } from '../../views/parts/inputs';
import { exampleOf } from './gallery';
import type { PlaygroundModel, Shown } from './model';
import { builtinOptions } from './parse-function';
import { summaryOf } from './race';
import { definedStart } from './start';
import { MOST_VARIABLES, withField } from './state';

/** Markup for the name of each variable. */
export function variableNames({ state, race }: Shown): string[] {
  return state.start.map((_, i) => variableName({ spec: race.spec as Spec, facts: race.facts }, i));
}

function startNote(
  model: PlaygroundModel,
  { state, race }: Shown,
): TemplateResult | typeof nothing {
  const found = definedStart(model.client.engine, race.spec.problem, state.start);
  if (found === state.start) return nothing;
  const remedy = found
    ? html`<button class="link" @click=${() => model.typeStart(found)}>Find a start where it is defined</button>`
    : 'Type a start where it is defined.';
  return html`<p class="fault" role="alert">${rich('$f$')} is undefined or too large here. ${remedy}</p>`;
}

function startFields(model: PlaygroundModel, shown: Shown): TemplateResult {
  const { start } = shown.state;
  return html`<h2>Start</h2>
    <div class="coordinates">
      ${variableNames(shown).map((name, i) =>
        field(
          name,
          numberBox(`Start ${name}`, start[i] ?? 0, (to) => model.typeStart(start.with(i, to))),
        ),
      )}
    </div>
    ${startNote(model, shown)}`;
}

function shapeFields(model: PlaygroundModel, shown: Shown): TemplateResult | typeof nothing {
  const { problem } = model.state;
  const { start } = shown.state;
  const options = builtinOptions(model.client, model.state);
  const isResizable = exampleOf(model.state)?.resizable ?? shown.parsed.resizable;
  if (options.length === 0 && !isResizable) return nothing;
  const count = {
    name: 'count',
    label: 'Variables',
    type: 'integer',
    default: 2,
    slider: { min: 2, max: MOST_VARIABLES, log: false },
  } as const;
  const resize = (_: string, to: unknown = 2): void =>
    model.resize(Math.max(2, Math.min(MOST_VARIABLES, Math.round(Number(to)))));
  return fold('Shape of the function', isResizable ? `${start.length} variables` : '', [
    isResizable ? optionFields([count], { count: start.length }, resize) : nothing,
    optionFields(options, problem, (name, value) =>
      model.change({ problem: withField(problem, name, value) }),
    ),
  ]);
}

function boundFields(model: PlaygroundModel, shown: Shown): TemplateResult {
  const { state, race } = shown;
  const names = variableNames(shown);
  const box = (side: 'lower' | 'upper', i: number): TemplateResult =>
    optionalBox(
      `${side === 'lower' ? 'Lower' : 'Upper'} bound of ${names[i]}`,
      state[side][i],
      side === 'lower' ? '−∞' : '∞',
      (to) =>
        model.change({ [side]: names.map((_, j) => (j === i ? to : state[side][j]) ?? null) }),
    );
  const bounded = names.filter((_, i) => (state.lower[i] ?? state.upper[i] ?? null) !== null);
  const fault = race.faults.bounds?.replace(
    /^problem\.bounds\.lower\[(\d+)\]/,
    (_, i) => `The lower bound of ${stripMarkup(names[Number(i)] ?? '')}`,
  );
  const rows = names.map(
    (name, i) =>
      html`<div class="bound">${box('lower', i)}<span>${rich(`$≤$ ${name} $≤$`)}</span>${box('upper', i)}</div>`,
  );
  return html`${fold('Bounds', bounded.length > 0 ? `on ${bounded.map(stripMarkup).join(', ')}` : '', rows)}
    ${faultNote(fault, [], 'Until then no bounds apply.')}`;
}

function groupFields(
  model: PlaygroundModel,
  { state, race }: Shown,
  group: 'stop' | 'derivatives',
  title: string,
): TemplateResult {
  const { catalogue } = model.client;
  const options = catalogue[group] ?? [];
  const fields = optionFields(options, state[group], (name, value) =>
    model.change({ [group]: withField(state[group], name, value) }),
  );
  const restore = html`<button class="link" aria-disabled=${Object.keys(state[group]).length === 0} @click=${() => model.change({ [group]: {} })}>Restore the defaults</button>`;
  return html`${fold(title, summaryOf(catalogue, state[group]), [fields, restore])}
    ${faultNote(race.faults[group], options, 'Until then the defaults apply.')}`;
}

export function settingsPanel(model: PlaygroundModel, shown: Shown): TemplateResult {
  return html`<section class="settings" aria-label="Start and settings">
    ${startFields(model, shown)}
    <div class="more">
      ${shapeFields(model, shown)}${boundFields(model, shown)}
      <div role="group" aria-label="Derivatives">${groupFields(model, shown, 'derivatives', 'Derivatives')}</div>
      <div role="group" aria-label="When to stop">${groupFields(model, shown, 'stop', 'When to stop')}</div>
    </div>
  </section>`;
}

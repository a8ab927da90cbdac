// The methods in the race, each with its options folded away.

import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { isTree, type Tree } from '../../base/paths';
import { rich } from '../../base/text/rich';
import { faultNote, field, fold, menu, optionFields, type Item } from '../../elements/forms/fields';
import type { Method } from '../../engine/types/api';
import type { Catalogue, Option } from '../../engine/types/catalogue';
import { methodOptions, stepOptions } from '../../scene/options';
import type { Scene } from '../../scene/scene';
import { describeFinalPoint } from './final-point';
import { formChoice, heuristicsFold } from './method-form';
import type { PlaygroundModel, Shown } from './model';
import { summaryOf, type Race } from './race';
import { MOST_METHODS, withField, type MethodChoice } from './state';

/** One of each kind, in the order in which "Add a method" offers them. */
const SUGGESTED = [
  'gradient-descent',
  'bfgs',
  'newton',
  'momentum',
  'trust-region',
  'nonlinear-cg',
  'adam',
];

function methodItems({ methods }: Catalogue, { misfits }: Race, chosen: string): Item[] {
  const items = methods.map(({ name, label, family }): Item => {
    const misfit = name === chosen ? undefined : misfits.get(name);
    return {
      value: name,
      label: misfit ? `${label}: ${misfit}` : label,
      group: family,
      disabled: !!misfit,
    };
  });
  return methods.some(({ name }) => name === chosen)
    ? items
    : [{ value: chosen, label: chosen }, ...items];
}

function stepFields(
  catalogue: Catalogue,
  option: Option,
  method: Method,
  set: (step?: Tree) => void,
): TemplateResult {
  const step: Tree = isTree(method.step) ? method.step : { name: option.default };
  const items = [
    ...(option.default === undefined ? [{ value: '', label: 'None: the full step' }] : []),
    ...catalogue.steps.map(({ name, label }) => ({ value: name, label })),
  ];
  const choose = (name: string): void =>
    set(name === (option.default ?? '') ? undefined : { name });
  return html`${field(option.label, menu(option.label, items, String(step.name ?? ''), choose))}
    ${keyed(
      step.name,
      optionFields(stepOptions(catalogue, method), step, (name, value) =>
        set(withField(step, name, value)),
      ),
    )}`;
}

function methodCard(
  model: PlaygroundModel,
  { state, race }: Shown,
  scene: Scene | undefined,
  method: MethodChoice,
  index: number,
): TemplateResult {
  const { catalogue } = model.client;
  const entry = catalogue.methods.find(({ name }) => name === method.name);
  const options = methodOptions(catalogue, method as Method);
  const stepOption = options.find(({ type }) => type === 'step');
  const replace = (next: MethodChoice): void =>
    model.change({ methods: state.methods.with(index, next) });
  const set = (name: string, value: unknown): void => replace(withField(method, name, value));
  const reset = (name: string): void => replace(withField({ name }, 'textbook', method.textbook));
  const remove = ({ currentTarget }: Event): void => {
    (currentTarget as Element).closest('section')?.focus();
    const lead = index === state.lead ? 0 : state.lead - Number(index < state.lead);
    model.change({ methods: state.methods.toSpliced(index, 1), lead });
  };
  const place = race.entries.findIndex((entry) => entry.index === index);
  const summary = summaryOf(catalogue, method);
  const title = `Method ${index + 1}`;

  return html`<div class="method" role="group" aria-label=${title} .style="--colour: var(${place < 0 ? '--rule' : `--run-${place}`})">
    <div class="choice-row">
      ${menu(title, methodItems(catalogue, race, method.name), method.name, reset)}
      <button class="remove" aria-label="Remove method ${index + 1}" title="Remove" @click=${remove}>×</button>
    </div>
    ${formChoice(catalogue, method, (textbook) => set('textbook', textbook))}
    ${place < 0 ? nothing : html`<p class="end">${describeFinalPoint(scene, place).map((line) => html`<span class="line">${rich(line)} </span>`)}</p>`}
    ${fold(
      'Options',
      summary,
      keyed(
        method.name,
        html`<p class="hint">${entry?.summary}</p>
      ${optionFields(
        options.filter(({ name }) => name !== 'textbook'),
        method,
        set,
      )}
      ${stepOption ? stepFields(catalogue, stepOption, method as Method, (to) => set('step', to)) : nothing}
      <button class="link" aria-disabled=${!summary} @click=${() => reset(method.name)}>Restore the defaults</button>`,
      ),
    )}
    ${heuristicsFold(race.entries[place]?.heuristics ?? [])}
    ${faultNote(race.faults.methods[index], [...options, ...stepOptions(catalogue, method as Method)])}
  </div>`;
}

export function methodsPanel(model: PlaygroundModel, shown: Shown, scene?: Scene): TemplateResult {
  const { methods } = shown.state;
  const fitting = shown.race.facts.methods;
  const unused = [...SUGGESTED, ...fitting].filter(
    (name) => fitting.includes(name) && methods.every((method) => method.name !== name),
  );
  const next = unused[0] ?? fitting[0];
  const add = ({ currentTarget }: Event): void => {
    const panel = (currentTarget as Element).closest('section');
    model.change({ methods: [...methods, { name: next ?? '' }] });
    requestAnimationFrame(() =>
      panel?.querySelector<HTMLElement>('.method:last-of-type select')?.focus(),
    );
  };
  const isStranded = shown.race.entries.length === 0 && shown.race.spec.problem.bounds;
  const nextLabel = model.client.catalogue.methods.find(({ name }) => name === next)?.label;
  return html`<section class="methods" tabindex="-1" aria-labelledby="methods">
    <h2 id="methods">Methods</h2>
    <div class="cards">${methods.map((method, i) => methodCard(model, shown, scene, method, i))}</div>
    ${
      methods.length < MOST_METHODS
        ? html`<button class="link add" @click=${add}>${isStranded ? `Add ${nextLabel}, which keeps to bounds` : 'Add a method'}</button>`
        : html`<p class="hint">Six is the most that can race.</p>`
    }
  </section>`;
}

// The methods in the race, each with its options folded away.

import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { isTree, type Tree } from '../../base/paths';
import { rich } from '../../base/text/rich';
import { faultNote, field, fold, menu, optionFields, type Item } from '../../elements/forms/fields';
import type { Catalogue, Option } from '../../engine/types/catalogue';
import type { Scene } from '../../scene/scene';
import { describeFinalPoint } from './final-point';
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

/** The options of a step rule, with the defaults that this method gives them. */
function ruleOptions(catalogue: Catalogue, step: Option | undefined, rule: unknown): Option[] {
  const options = catalogue.steps.find(({ name }) => name === rule)?.options ?? [];
  return options.map((option) => ({
    ...option,
    default: step?.ruleDefaults?.[option.name] ?? option.default,
  }));
}

function stepFields(
  catalogue: Catalogue,
  option: Option,
  step: Tree,
  set: (step?: Tree) => void,
): TemplateResult {
  const items = [
    ...(option.default === undefined ? [{ value: '', label: 'None: the full step' }] : []),
    ...catalogue.steps.map(({ name, label }) => ({ value: name, label })),
  ];
  const choose = (name: string): void =>
    set(name === (option.default ?? '') ? undefined : { name });
  return html`${field(option.label, menu(option.label, items, String(step.name ?? ''), choose))}
    ${keyed(
      step.name,
      optionFields(ruleOptions(catalogue, option, step.name), step, (name, value) =>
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
  const options = entry?.options ?? [];
  const stepOption = options.find(({ type }) => type === 'step');
  const step = isTree(method.step) ? method.step : { name: stepOption?.default };
  const replace = (next: MethodChoice): void =>
    model.change({ methods: state.methods.with(index, next) });
  const set = (name: string, value: unknown): void => replace(withField(method, name, value));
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
      ${menu(title, methodItems(catalogue, race, method.name), method.name, (name) => replace({ name }))}
      <button class="remove" aria-label="Remove method ${index + 1}" title="Remove" @click=${remove}>×</button>
    </div>
    ${place < 0 ? nothing : html`<p class="end">${describeFinalPoint(scene, place).map((line) => html`<span class="line">${rich(line)} </span>`)}</p>`}
    ${fold(
      'Options',
      summary,
      keyed(
        method.name,
        html`<p class="hint">${entry?.summary}</p>
      ${optionFields(options, method, set)}
      ${stepOption ? stepFields(catalogue, stepOption, step, (to) => set('step', to)) : nothing}
      <button class="link" aria-disabled=${!summary} @click=${() => replace({ name: method.name })}>Restore the defaults</button>`,
      ),
    )}
    ${faultNote(race.faults.methods[index], [...options, ...ruleOptions(catalogue, stepOption, step.name)])}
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

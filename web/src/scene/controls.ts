import { isTree, valueAt } from '../base/paths';
import { DeclarationError } from '../base/schema';
import type { Spec } from '../engine/types/api';
import type { Catalogue, Facts, Option } from '../engine/types/catalogue';
import type { ControlDeclaration, Declaration } from './declaration';
import { methodOptions, stepOptions } from './options';
import { fullPath } from './paths';

export type Changes = Record<string, unknown>;

export interface Slider {
  type: 'slider';
  label: string;
  value: number;
  min: number;
  max: number;
  log: boolean;
  whole: boolean;
  falling: boolean;
  marks: { label: string; at: number }[];
  changesFor(value: number): Changes;
}

export interface Choice {
  type: 'choice';
  label: string;
  choices: { label: string; chosen: boolean; changes: Changes }[];
}

export type Control = Slider | Choice;

/** What a control is resolved against. A `Scene` has all but the catalogue. */
export interface ControlContext {
  catalogue: Catalogue;
  declaration: Declaration;
  facts: Facts;
  spec: Spec;
  runs: readonly { spec: Spec }[];
}

/** The options of the object at `owner` in a spec. */
function optionsAt(catalogue: Catalogue, spec: Spec, owner: string): Option[] {
  const problem = catalogue.problems.find(({ key, name }) => {
    const value = valueAt(spec.problem, key);
    return name === '' ? value !== undefined : value === name;
  });
  const byOwner: Record<string, Option[] | undefined> = {
    problem: problem?.options,
    method: spec.method && methodOptions(catalogue, spec.method),
    'method.step': spec.method && stepOptions(catalogue, spec.method),
    stop: catalogue.stop,
    derivatives: catalogue.derivatives,
  };
  return byOwner[owner] ?? [];
}

function optionAt(path: string, context: ControlContext): Option | undefined {
  const [, run, owner = '', name] = /^(?:spec|runs\.(\d+))\.(.*)\.([^.]+)$/.exec(path) ?? [];
  const spec = context.runs[Number(run)]?.spec ?? context.spec;
  return optionsAt(context.catalogue, spec, owner).find((option) => option.name === name);
}

function resolveMark(mark: ControlDeclaration['marks'][0], facts: Facts): Slider['marks'][0] {
  if (mark === 'λmax') return { label: '$λ_{max}$', at: facts.lambdaMax ?? NaN };
  if (typeof mark === 'string')
    return { label: `$${mark}$`, at: parseInt(mark) / (facts.L ?? NaN) };
  return { label: mark.label, at: 'at' in mark ? mark.at : Number(valueAt(facts, mark.fact)) };
}

/** Whether a value is still what a choice set it to, apart from options changed since. */
function matches(actual: unknown, wanted: unknown): boolean {
  if (!isTree(actual) || !isTree(wanted)) return JSON.stringify(actual) === JSON.stringify(wanted);
  const identity = ['name', 'builtin', 'formula'].find((key) => key in wanted);
  if (identity) return actual[identity] === wanted[identity];
  return Object.keys(wanted).every((key) => matches(actual[key], wanted[key]));
}

function choicesOf(option: Option | undefined): ControlDeclaration['choices'] {
  if (option?.type === 'choice') return option.choices?.map((value) => ({ label: value, value }));
  if (option?.type !== 'boolean') return undefined;
  return [
    { label: 'no', value: false },
    { label: 'yes', value: true },
  ];
}

/** Completes a declared control from the catalogue. Throws a `DeclarationError`. */
export function resolveControl(index: number, context: ControlContext): Control {
  const control = context.declaration.controls[index] as ControlDeclaration;
  const paths = [control.set].flat().map(fullPath);
  const option = paths[0] === undefined ? undefined : optionAt(paths[0], context);
  const label = control.label ?? option?.label ?? '';
  const current = (path = ''): unknown =>
    valueAt(context.declaration, fullPath(path)) ?? optionAt(fullPath(path), context)?.default;
  const changesFor = (value: unknown): Changes =>
    Object.fromEntries(paths.map((path) => [path, value]));

  const choices = control.choices ?? choicesOf(option);
  if (choices) {
    const all = choices.map(({ label, value, set }) => ({
      label,
      changes: { ...changesFor(value), ...set },
    }));
    // A choice is known by its first change: the others, such as a start, may have moved since.
    const firsts = all.map(
      ({ changes }): [string, unknown] => Object.entries(changes)[0] ?? ['', null],
    );
    const same = firsts.findIndex(
      ([path, to]) => JSON.stringify(current(path)) === JSON.stringify(to),
    );
    const chosen = same >= 0 ? same : firsts.findIndex(([path, to]) => matches(current(path), to));
    return {
      type: 'choice',
      label,
      choices: all.map((each, i) => ({ ...each, chosen: i === chosen })),
    };
  }

  const { min = option?.slider?.min, max = option?.slider?.max } = control;
  const { log = option?.slider?.log ?? false, whole = option?.type === 'integer' } = control;
  const value = current(paths[0]);
  const refuse = (complaint: string): never => {
    throw new DeclarationError(`controls.${index}`, complaint);
  };
  if (min === undefined || max === undefined || !label) {
    return refuse(
      `sets ${paths[0]}, which is no option in the catalogue, so it needs label, min and max`,
    );
  }
  if (!(min < max) || (log && min <= 0)) refuse('needs min below max, and above 0 on a log scale');
  if (typeof value !== 'number')
    return refuse(`sets ${paths[0]}, which must first be given a number`);
  const marks = control.marks.map((mark) => resolveMark(mark, context.facts));
  return {
    type: 'slider',
    label,
    value,
    min,
    max,
    log,
    whole,
    falling: control.falling,
    marks,
    changesFor,
  };
}

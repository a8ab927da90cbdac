// A method's options as the core reads them, with the defaults of the form that runs.

import type { Method } from '../engine/types/api';
import type { Catalogue, Heuristic, Option } from '../engine/types/catalogue';
import type { EventOf } from '../engine/types/events';

export function methodOptions(catalogue: Catalogue, method: Method): Option[] {
  const options = catalogue.methods.find(({ name }) => name === method.name)?.options ?? [];
  if (method.textbook !== true) return options;
  return options.map((option) => ({
    ...option,
    default: option.textbookDefault ?? option.default,
    ruleDefaults: option.textbookRuleDefaults ?? option.ruleDefaults,
  }));
}

/** The method with the default of each option that it leaves out. Its step rule gets only a name. */
export function withDefaults(catalogue: Catalogue, method: Method): Method {
  const defaults = methodOptions(catalogue, method)
    .filter((option) => option.default !== undefined && (method[option.name] ?? null) === null)
    .map(({ name, type, default: value }) => [name, type === 'step' ? { name: value } : value]);
  return { ...method, ...Object.fromEntries(defaults) };
}

/** The options of the method's step rule, some of whose defaults the method may set. */
export function stepOptions(catalogue: Catalogue, method: Method): Option[] {
  const rule = withDefaults(catalogue, method).step?.name;
  const own = methodOptions(catalogue, method).find(({ type }) => type === 'step')?.ruleDefaults;
  const options = catalogue.steps.find(({ name }) => name === rule)?.options ?? [];
  return options.map((option) => ({ ...option, default: own?.[option.name] ?? option.default }));
}

/** All that a method's default form can add, or those of them that are `named`. */
export function heuristicsOf(catalogue: Catalogue, method: string, named?: string[]): Heuristic[] {
  const all = catalogue.methods.find(({ name }) => name === method)?.heuristics ?? [];
  return all.filter(({ name }) => named?.includes(name) ?? true);
}

type Norm = EventOf<'norm'>['norm'];

/** The norm of `steepest-descent`, where a matrix selects the quadratic one. */
export function normOf(method: Method): Norm {
  return method.matrix ? 'quadratic' : ((method.norm as Norm | undefined) ?? 'jacobi');
}

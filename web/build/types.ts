// The generated files of web/src/engine/types. A test fails when they and the core differ.

import { format, resolveConfig } from 'prettier';
import type { Catalogue, Entry, Option } from '../src/engine/types/catalogue';
import type { Engine } from '../src/engine/wasm/engine';
import { inProject } from './paths';

/** The shape in which the core writes a value: see core/base/schema.hpp. */
type Schema =
  | { type: 'number' | 'boolean' | 'text' }
  | { type: 'choice'; choices: string[] }
  | { type: 'array' | 'optional'; item: Schema }
  | { type: 'object'; fields: NamedSchema[] };

interface NamedSchema {
  name: string;
  schema: Schema;
}

/** The answer to the `schemas` query. Several events may share a kind. */
interface Schemas {
  events: NamedSchema[];
  result: Schema;
  reports: NamedSchema[];
}

interface Field {
  name: string;
  type: string;
  optional?: boolean;
  doc?: string;
}

const HEADER = '// Generated from the core by `./lab format`. Do not edit.';

/** The catalogue does not describe the shape of an option that holds data. */
const DATA_OPTIONS: Record<string, Pick<Field, 'type' | 'optional'>> = {
  X: { type: 'DataMatrix' },
  y: { type: 'Numbers' },
  formula: { type: 'string' },
  parameters: { type: 'readonly string[]' },
  data: { type: 'Readonly<Record<string, Numbers>>' },
  sigma: { type: 'Numbers', optional: true },
  rowNumbers: { type: 'Numbers', optional: true },
  eigenvalues: { type: 'Numbers', optional: true },
  lambdas: { type: 'Numbers', optional: true },
  matrix: { type: 'DataMatrix', optional: true },
};

const unique = (items: string[]): string[] => [...new Set(items)];
const literals = (names: string[]): string => names.map((name) => `'${name}'`).join(' | ');
const tag = (name: string, value: string): Field => ({ name, type: literals([value]) });

function objectType(fields: Field[]): string {
  const lines = fields.map(
    ({ name, type, optional, doc }) =>
      `${doc ? `/** ${doc} */\n` : ''}${name}${optional ? '?' : ''}: ${type};`,
  );
  return `{${fields.some(({ doc }) => doc) ? '\n' : ''}${lines.join('\n')}}`;
}

const unionType = (members: Field[][]): string => members.map(objectType).join(' | ');

function typeOf(schema: Schema): string {
  switch (schema.type) {
    case 'text':
      return 'string';
    case 'choice':
      return literals(schema.choices);
    case 'array':
      return `(${typeOf(schema.item)})[]`;
    case 'optional':
      return typeOf(schema.item);
    case 'object':
      return objectType(fieldsOf(schema));
    default:
      return schema.type;
  }
}

function fieldsOf(record: Schema): Field[] {
  if (record.type !== 'object') throw new Error(`A ${record.type} has no fields.`);
  return record.fields.map(({ name, schema }) => ({
    name,
    type: typeOf(schema),
    optional: schema.type === 'optional',
  }));
}

/**
 * One list for the events of a kind, where a field that some lack is optional. It is sorted,
 * because the core lists its events in the order in which they were linked.
 */
function mergedFields(shapes: Field[][]): Field[] {
  const all = shapes.flat();
  return unique(all.map(({ name }) => name))
    .sort()
    .map((name) => {
      const uses = all.filter((field) => field.name === name);
      return {
        name,
        type: unique(uses.map(({ type }) => type))
          .sort()
          .join(' | '),
        optional: uses.length < shapes.length || uses.some(({ optional }) => optional),
      };
    });
}

function eventTypes({ events }: Schemas): string {
  const members = unique(events.map(({ name }) => name))
    .sort()
    .map((kind) => [
      tag('kind', kind),
      { name: 'iteration', type: 'number' },
      ...mergedFields(
        events.filter(({ name }) => name === kind).map(({ schema }) => fieldsOf(schema)),
      ),
    ]);
  return `/** Every event of this version. A field is optional if only some methods or rules give it. */
    export type KnownEvent = ${unionType(members)};

    export type EventKind = KnownEvent['kind'];

    export type EventOf<Kind extends EventKind> = Extract<KnownEvent, { kind: Kind }>;`;
}

function resultTypes({ result, reports }: Schemas): string {
  const added = reports
    .map(({ name, schema }) => ({ name, type: typeOf(schema), optional: true }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return `/** Where a run ended, or stands. docs/api.md describes the fields. */
    export interface Result ${objectType([...fieldsOf(result), ...added]).replace('{', '{\n')}`;
}

function optionField(option: Option): Field {
  const { name, type, choices = [] } = option;
  const doc = [
    option.label.replaceAll('$', '') + (option.range ? `, ${option.range}.` : '.'),
    option.default === undefined ? '' : ` Default ${option.default}.`,
    option.textbookDefault === undefined ? '' : ` In the textbook form, ${option.textbookDefault}.`,
  ].join('');
  if (type === 'data') {
    const data = DATA_OPTIONS[name];
    if (!data) throw new Error(`Give the option "${name}" a type in web/build/types.ts.`);
    return { name, doc, ...data };
  }
  const types = {
    number: 'number',
    integer: 'number',
    boolean: 'boolean',
    choice: literals(choices),
    step: 'KnownStepRule',
  };
  return { name, doc, type: types[type], optional: true };
}

function optionTypes({ problems, methods, steps, stop, derivatives = [] }: Catalogue): string {
  const named = ({ name, options }: Entry): Field[] => [
    tag('name', name),
    ...options.map(optionField),
  ];
  const problemMembers = problems.map(({ key, name, options }) => [
    name ? tag(key, name) : { name: key, type: 'string' },
    ...options.map(optionField),
    { name: 'bounds', type: 'Bounds | null', optional: true },
  ]);
  const heuristics = methods.flatMap((method) => method.heuristics.map(({ name }) => name));
  return `import type { Bounds, DataMatrix, Numbers } from './data';

    /** Every problem of this version's catalogue, with its own options alone. */
    export type KnownProblem = ${unionType(problemMembers)};

    /** Every method of this version, with its own options alone. */
    export type KnownMethod = ${unionType(methods.map(named))};

    /** Every step rule of this version, with its own options alone. */
    export type KnownStepRule = ${unionType(steps.map(named))};

    export interface StopRules ${objectType(stop.map(optionField))}

    export interface Derivatives ${objectType(derivatives.map(optionField))}

    /** What a result's \`heuristics\` can hold. */
    export type HeuristicName = ${literals(unique(heuristics).sort())};`;
}

/** Each file's text, by its path in the project. */
export async function generatedTypes(engine: Engine): Promise<Record<string, string>> {
  const schemas = engine.ask<Schemas>('schemas');
  const sources = {
    events: eventTypes(schemas),
    options: optionTypes(engine.ask('catalogue')),
    result: resultTypes(schemas),
  };
  const files = Object.entries(sources).map(async ([name, source]) => {
    const path = `web/src/engine/types/${name}.ts`;
    const style = { ...(await resolveConfig(inProject(path))), filepath: path };
    return [path, await format(`${HEADER}\n\n${source}`, style)];
  });
  return Object.fromEntries(await Promise.all(files));
}

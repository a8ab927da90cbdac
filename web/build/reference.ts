// The text of docs/reference.md. A test fails when the file and the catalogue differ.

import type { Catalogue, Entry, Option } from '../src/engine/types/catalogue';

/** A default, with those that the method gives to its step rule's own options. */
function describeDefault(value: Option['default'], ofRule: Option['ruleDefaults'] = {}): string {
  const settings = Object.entries(ofRule).map(([name, setting]) => ` with \`${name}\` ${setting}`);
  return value === undefined ? '' : `\`${value}\`${settings.join('')}`;
}

function defaultsOf(option: Option): string {
  const usual = describeDefault(option.default, option.ruleDefaults);
  const textbook = describeDefault(
    option.textbookDefault ?? option.default,
    option.textbookRuleDefaults ?? option.ruleDefaults,
  );
  return textbook === usual ? usual : `${usual || 'adapted'}; textbook ${textbook}`;
}

function optionRow(option: Option): string {
  const { name, label, type, range, choices } = option;
  const accepts = {
    number: `a number ${range}`,
    integer: `a whole number ${range}`,
    boolean: 'true or false',
    choice: choices?.map((choice) => `\`${choice}\``).join(', '),
    step: 'a step rule',
    data: 'data',
  }[type];
  return `| \`${name}\` | ${label} | ${accepts} | ${defaultsOf(option)} |`;
}

function optionTable(options: Option[] = []): string[] {
  if (options.length === 0) return [];
  const head = ['| Option | Meaning | Accepts | Default |', '|---|---|---|---|'];
  return [[...head, ...options.map(optionRow)].join('\n')];
}

function section(heading: string, about: string, { label, options }: Entry): string[] {
  return [`### \`${heading}\``, `${label}. ${about}`.trim(), ...optionTable(options)];
}

type MethodEntry = Catalogue['methods'][number];

function methodSection(method: MethodEntry): string[] {
  const options = method.options.filter(({ name }) => name !== 'textbook');
  const names = method.heuristics.map(({ name }) => `\`${name}\``).join(', ');
  return [
    ...section(method.name, `${method.summary} It needs ${method.needs}.`, { ...method, options }),
    ...(names ? [`[Heuristics](#heuristics): ${names}.`] : []),
  ];
}

function heuristicTable(methods: MethodEntry[]): string {
  const rows = methods
    .flatMap(({ heuristics }) => heuristics)
    .map(({ name, label, description }) => `| \`${name}\` | ${label} | ${description} |`);
  const head = ['| Name | Label | What it does, and why |', '|---|---|---|'];
  return [...head, ...[...new Set(rows)].sort()].join('\n');
}

export function referenceOf({ problems, methods, steps, stop, derivatives }: Catalogue): string {
  const parts = [
    '# Reference',
    "`./lab format` writes this page from the core's catalogue. An option with no default is required, or is worked out from the problem.",
    '## Problems',
    ...problems.flatMap((entry) =>
      section(entry.name ? `${entry.key}: ${entry.name}` : entry.key, '', entry),
    ),
    '## Methods',
    'Every method also takes `textbook: true`, which [leaves out its heuristics](api.md#textbook-forms). A method that lists none has one form.',
    ...methods.flatMap(methodSection),
    '## Heuristics',
    "What the default forms add to the lectures' algorithms. A result's `heuristics` names those that applied to its run.",
    heuristicTable(methods),
    '## Step rules',
    ...steps.flatMap((entry) => section(entry.name, entry.summary, entry)),
    '## `stop`',
    ...optionTable(stop),
    '## `derivatives`',
    ...optionTable(derivatives),
  ];
  return `${parts.join('\n\n')}\n`;
}

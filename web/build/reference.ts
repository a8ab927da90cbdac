// The text of docs/reference.md. A test fails when the file and the catalogue differ.

import type { Catalogue, Entry, Option } from '../src/engine/types/catalogue';

function optionRow({ name, label, type, range, choices, default: byDefault }: Option): string {
  const accepts = {
    number: `a number ${range}`,
    integer: `a whole number ${range}`,
    boolean: 'true or false',
    choice: choices?.map((choice) => `\`${choice}\``).join(', '),
    step: 'a step rule',
    data: 'data',
  }[type];
  return `| \`${name}\` | ${label} | ${accepts} | ${byDefault === undefined ? '' : `\`${byDefault}\``} |`;
}

function optionTable(options: Option[] = []): string[] {
  if (options.length === 0) return [];
  const head = ['| Option | Meaning | Accepts | Default |', '|---|---|---|---|'];
  return [[...head, ...options.map(optionRow)].join('\n')];
}

function section(heading: string, about: string, { label, options }: Entry): string[] {
  return [`### \`${heading}\``, `${label}. ${about}`.trim(), ...optionTable(options)];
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
    ...methods.flatMap((entry) =>
      section(entry.name, `${entry.summary} It needs ${entry.needs}.`, entry),
    ),
    '## Step rules',
    ...steps.flatMap((entry) => section(entry.name, entry.summary, entry)),
    '## `stop`',
    ...optionTable(stop),
    '## `derivatives`',
    ...optionTable(derivatives),
  ];
  return `${parts.join('\n\n')}\n`;
}

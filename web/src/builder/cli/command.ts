import { parseArgs } from 'node:util';

/** The command line itself is wrong, as opposed to the files that it names. */
export class UsageError extends Error {}

export interface Option {
  /** What the help calls its value. An option without one is a switch. */
  value?: string;
  /** Whether its value is a list with commas, to which a repeat of the option adds. */
  list?: boolean;
  help: string;
}

export interface Given {
  operand?: string;
  /** A switch that is on has the empty text. */
  options: Partial<Record<string, string>>;
}

export interface Command {
  operand: string;
  summary: string;
  details: string;
  options: Record<string, Option>;
  run(given: Given): Promise<void> | void;
}

export function readArguments(args: string[], { operand, options: known }: Command): Given {
  const types = Object.entries(known).map(([name, { value }]) => [
    name,
    { type: value ? 'string' : 'boolean' },
  ]);
  // Node's own complaints speak of its API, so the tokens are checked here.
  const { tokens } = parseArgs({
    args,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  const given: Given = { options: {} };
  for (const token of tokens) {
    if (token.kind === 'positional') {
      if (given.operand !== undefined)
        throw new UsageError(`"${token.value}" is one argument too many.`);
      given.operand = token.value;
    } else if (token.kind === 'option') {
      const { name, rawName, value } = token;
      const option = Object.hasOwn(known, name) ? known[name] : undefined;
      if (!option) throw new UsageError(`There is no option ${rawName}.`);
      if (option.value && (!value || (!token.inlineValue && value.startsWith('--'))))
        throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}.`);
      if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      const earlier = option.list ? given.options[name] : undefined;
      given.options[name] = earlier ? `${earlier},${value}` : (value ?? '');
    }
  }
  if (!given.operand && !operand.startsWith('[')) throw new UsageError(`${operand} is missing.`);
  return given;
}

export function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([left = '']) => left.length));
  return rows.map(([left = '', right]) => `  ${left.padEnd(width)}   ${right}`).join('\n');
}

export function helpOf(name: string, { operand, details, options }: Command): string {
  const rows = Object.entries(options).map(([option, { value = '', help }]) => [
    `--${option} ${value}`,
    help,
  ]);
  const usage = `usage: descent-lab ${name} ${operand}${rows.length > 0 ? ' [OPTIONS]' : ''}`;
  return [usage, details, columns(rows)].filter(Boolean).join('\n\n');
}

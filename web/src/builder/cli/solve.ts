import { createReadStream, existsSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { messageOf } from '../../base/errors';
import { load } from '../../engine/lab';
import type { Result, Spec } from '../../engine/types/api';
import { checkBytes } from '../../tables/limits';
import { textOf } from '../folder';
import { UsageError, type Command, type Given } from './command';
import type { Task } from './curve-spec';
import { tableOptions, tableTask } from './table-spec';

/** Stops reading once the input is beyond any limit, however long it goes on. */
async function readAll(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let count = 0;
  for await (const chunk of stream) {
    checkBytes((count += chunk.length), 'The input');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function readInput(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError('Name a file, or send a spec to standard input.');
  if (file === undefined || file === '-') return readAll(process.stdin);
  if (!existsSync(file)) throw new Error(`There is no file ${file}.`);
  if (statSync(file).isDirectory()) throw new Error(`${file} is a folder, not a file.`);
  checkBytes(statSync(file).size);
  return readAll(createReadStream(file));
}

function readSpec(bytes: Uint8Array, source: string): Spec {
  const start = new TextDecoder().decode(bytes.subarray(0, 1000)).replace(/[\0\ufffd\s]/g, '');
  if (!start) throw new Error(`${source} is empty.`);
  if (!/^[[{]/.test(start))
    throw new UsageError(
      `${source} is not a JSON spec. To fit a table, add --model and --lambda, or --formula.`,
    );
  const text = textOf(bytes);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const [, position] = /at position (\d+)/.exec(messageOf(cause)) ?? [];
    const line = position ? `:${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new Error(`${source}${line}: This is not valid JSON. ${messageOf(cause)}`, { cause });
  }
}

const tell = (notice: string): void => console.error(`note: ${notice}`);

async function taskOf({ operand, options }: Given): Promise<Task> {
  const fitsTable = Boolean(options.model ?? options.formula);
  const stray = Object.keys(options).find((name) => name in tableOptions);
  if (stray && !fitsTable)
    throw new UsageError(
      `--${stray} is for fitting a table, which also needs --model or --formula.`,
    );
  const bytes = await readInput(operand);
  if (fitsTable) return tableTask(bytes, options, tell);
  return { spec: readSpec(bytes, operand && operand !== '-' ? operand : 'Standard input') };
}

/** Waits for a slow reader, so that a long run's events do not pile up in memory. */
async function print(value: object): Promise<void> {
  if (process.stdout.write(`${JSON.stringify(value)}\n`)) return;
  await new Promise((drained) => process.stdout.once('drain', drained));
}

export const solve: Command = {
  operand: '[FILE]',
  summary: 'run a spec, or fit a model to a table',
  details: `Reads FILE, or standard input, and prints the result as JSON.

  descent-lab solve spec.json
  descent-lab solve prices.csv --model lasso --response price --lambda 0.1
  descent-lab solve decay.csv --formula "counts = a*exp(-k*time)" --start a=900,k=0.1

A table may be CSV, TSV, aligned text or .xlsx. Its result also names the columns, in the order of the weights,
or a curve's parameters, in the order of x and standardErrors.`,
  options: {
    events: { help: 'print a line for each event first; the last line is the result' },
    ...tableOptions,
  },

  async run(given) {
    const { spec, about, notesOn } = await taskOf(given);
    const report = (result: Result): object => {
      notesOn?.(result).forEach(tell);
      return { ...result, ...about };
    };
    const lab = await load();
    if (!('events' in given.options)) return print(report(lab.solve(spec)));

    const run = lab.start(spec);
    let iteration = 0;
    for (let event = run.step(); event; event = run.step()) {
      iteration = event.iteration;
      await print(event);
    }
    await print({ kind: 'result', iteration, ...report(run.result()) });
  },
};

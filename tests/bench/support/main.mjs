// Runs the benchmarks and prints their tables as Markdown: see docs/performance.md.
//
// Each file in tests/bench exports an array of rows `{name, measure}`. `measure({clock})` gives a
// line or several: objects whose keys are column headings, except for `table`, which names a table
// other than the main one, and `notes`, a list of sentences. It throws if an answer is wrong.

import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { inProject } from '../../support/project.mjs';
import { peerVersions, stopContestants } from './contestant.mjs';
import { report } from './report.mjs';

async function allRows() {
  const isBrowser = (file) => Number(file.startsWith('browser'));
  const files = readdirSync(inProject('tests/bench'))
    .filter((file) => file.endsWith('.mjs'))
    .sort((a, b) => isBrowser(a) - isBrowser(b) || a.localeCompare(b));
  const modules = await Promise.all(files.map((file) => import(`../${file}`)));
  return modules.flatMap((module) => module.default ?? []);
}

function refuse(complaint, rows) {
  console.error(`${complaint}\nusage: ./lab bench [--cpu] [--list] [ROW...]`);
  console.error(`The rows are ${rows.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

function readArguments(rows) {
  const options = { cpu: { type: 'boolean' }, list: { type: 'boolean' } };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message, rows);
  }
}

const rows = await allRows();
const { values, positionals: wanted } = readArguments(rows);
const matching = (start) => rows.filter(({ name }) => name.startsWith(start));
const unknown = wanted.find((start) => matching(start).length === 0);
if (unknown) refuse(`No row's name starts with "${unknown}".`, rows);
const chosen = new Set(wanted.length > 0 ? wanted.flatMap(matching) : rows);

if (values.list) {
  for (const { name } of chosen) console.log(name);
} else {
  const lines = [];
  for (const { name, measure } of chosen) {
    console.error(`Measuring ${name}`);
    try {
      lines.push(...[await measure({ clock: values.cpu ? 'cpu' : 'wall' })].flat());
    } catch (error) {
      console.error(`${name} failed: ${error.message}`);
      process.exitCode = 1;
    } finally {
      stopContestants();
    }
  }
  const clock = values.cpu ? 'processor time' : 'elapsed time';
  const software = [`Node ${process.versions.node}`, ...peerVersions].join(', ');
  console.log(`${cpus()[0]?.model.trim()}, one thread, ${clock}. ${software}.\n`);
  console.log(report(lines));
}

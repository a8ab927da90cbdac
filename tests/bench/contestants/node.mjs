// Our WebAssembly through the public API, and fmin.

import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import 'fmin';
import { load } from '../../../dist/descent.mjs';
import { rosenbrock } from '../support/rosenbrock.mjs';

// The API keeps its memory to itself, so catch it as the core starts. The xz decoder starts earlier.
let memory;
const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...parts) => {
  const made = await instantiate(...parts);
  memory = Object.values((made.instance ?? made).exports).find(
    (each) => each instanceof WebAssembly.Memory,
  );
  return made;
};

/** The heap grows upwards through zeroed memory, and the allocator marks the end of each block. */
const highWater = () => 4 * new Int32Array(memory.buffer).findLastIndex((word) => word !== 0);

function withData({ spec, data, asRows }) {
  if (!data) return spec;
  const { folder, rows, columns } = data;
  const read = (name) => new Float64Array(new Uint8Array(readFileSync(`${folder}/${name}`)).buffer);
  const values = read('X');
  const rowAt = (_, i) => Array.from({ length: columns }, (_, j) => values[j * rows + i]);
  const X = asRows ? Array.from({ length: rows }, rowAt) : { rows, columns, values };
  return { ...spec, problem: { ...spec.problem, X, y: read('y') } };
}

function timed(work) {
  const used = process.cpuUsage();
  const began = performance.now();
  const answer = work();
  const wall = performance.now() - began;
  const { user, system } = process.cpuUsage(used);
  // Processor time includes the threads that compile and collect beside the run.
  return { wall, cpu: Math.min(wall, (user + system) / 1000), answer };
}

function perform(job) {
  if (job.fmin)
    return timed(() => fmin.conjugateGradient(rosenbrock, job.fmin, { maxIterations: 100000 }));
  const spec = withData(job);
  const before = job.peak && highWater();
  const reply = timed(() => lab.solve(spec));
  return job.peak ? { ...reply, peak: highWater() - before } : reply;
}

const { fmin } = globalThis; // its package has no working exports
const lab = await load();
console.log();
for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(perform(JSON.parse(line))));
}

// Every contestant is a process that prints a line once it is ready: its libraries' versions, if any.
// For each line of JSON that it then reads, it does that job once and prints
// `{wall, cpu, answer}`, with times in milliseconds.

import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { inProject } from '../../support/project.mjs';

const script = (name) => inProject(`tests/bench/contestants/${name}`);
const COMMANDS = {
  node: [process.execPath, script('node.mjs')],
  native: [inProject('build/native/descent-bench')],
  python: [process.env.PYTHON ?? 'python3', '-B', script('peers.py')],
  r: ['Rscript', script('glmnet.R')],
};

// One thread each, and OpenBLAS free to choose the best kernels for this processor.
const env = {
  ...process.env,
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  MKL_NUM_THREADS: '1',
};
delete env.OPENBLAS_CORETYPE;
delete env.OPENBLAS_L2_SIZE;

export const peerVersions = new Set();
const running = new Map();

async function start(kind) {
  const [command, ...rest] = COMMANDS[kind];
  const child = spawn(command, rest, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const broken = new Promise((resolve) => child.on('error', () => resolve({ done: true })));
  const read = async () => {
    const { done, value } = await Promise.race([lines.next(), broken]);
    if (done && !child.killed) throw new Error(`${COMMANDS[kind].join(' ')} gave no answer.`);
    return value;
  };
  running.set(kind, { child, read });
  const versions = await read();
  if (versions) peerVersions.add(versions);
}

export function stopContestants(kinds = [...running.keys()]) {
  for (const kind of kinds) {
    running.get(kind)?.child.kill('SIGKILL');
    running.delete(kind);
  }
}

/** The reply to a job, or nothing if the contestant had to be stopped after `limit` ms. */
export async function ask(kind, job, limit) {
  if (!running.has(kind)) await start(kind);
  const { child, read } = running.get(kind);
  const timer = limit && setTimeout(() => stopContestants([kind]), limit);
  child.stdin.write(`${JSON.stringify(job)}\n`);
  const line = await read();
  clearTimeout(timer);
  return child.killed ? undefined : JSON.parse(line);
}

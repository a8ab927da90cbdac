// The exports of assets/harness.js. As with the engine, its source text starts a worker.

import type { Engine } from '../../../engine/wasm/engine';
import { LIMITS, type RunRequest } from '../sandbox/protocol';
import { execute } from './execute';

/** Ways to keep the browser busy outside this worker. The frame's policy sees to the network. */
const WITHDRAWN = ['Worker', 'SharedWorker', 'BroadcastChannel', 'postMessage', 'console'];

function withdraw(name: string): void {
  for (let owner: object | null = self; owner; owner = Object.getPrototypeOf(owner)) {
    Reflect.deleteProperty(owner, name);
  }
}

/** Carries out one request. The code shares this worker, so the page trusts nothing after `ready`. */
export function work(engine: Engine, request: RunRequest, port: MessagePort): void {
  // Bound now, so that code which rewrites the prototypes cannot get hold of the port.
  const post = port.postMessage.bind(port);
  WITHDRAWN.forEach(withdraw);
  // What a timer or a promise throws after the run is no fault of the page, which would report it.
  for (const type of ['error', 'unhandledrejection'])
    addEventListener(type, (event) => event.preventDefault());
  post('ready');
  execute(engine, request, (report) => {
    const text: unknown = JSON.stringify(report);
    post(typeof text === 'string' && text.length <= LIMITS.message ? text : '');
  });
}

// Starts the engine's worker. It unpacks and compiles the module for the page's thread too, which is
// busy laying out the text.

import { loadAsset, shared } from '../base/dom/assets';
import type { EngineName } from './choose-engine';
import type { Port } from './protocol';

export type EngineScript = () => typeof import('./script');

interface Started {
  /** Absent where workers are refused, as under a strict Content-Security-Policy. */
  port?: Port;
  /** Absent where the browser cannot pass a module between threads. */
  compiled?: WebAssembly.Module;
}

function start(script: EngineScript): Promise<Started> {
  const source = `const { createEngine, serve } = (${script})();
    createEngine().then((engine) => {
      serve(engine, self);
      try { postMessage(engine.compiled); } catch { postMessage(undefined); }
    }, () => postMessage(false));`;
  return new Promise<Started>((resolve) => {
    const port = new Worker(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
    port.onmessage = ({ data }) => resolve(data === false ? {} : { port, compiled: data });
    port.addEventListener('messageerror', () => resolve({ port }));
    port.onerror = () => resolve({});
  }).catch(() => ({}));
}

const workers = shared('workers', () => new Map<EngineName, Promise<Started>>());

export const isStarting = (name: EngineName): boolean => workers.has(name);

export function workerFor(name: EngineName): Promise<Started> {
  const worker = workers.get(name) ?? loadAsset<EngineScript>(name).then(start);
  workers.set(name, worker);
  return worker;
}

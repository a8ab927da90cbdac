// The modules that `bundleForNode` writes.

import { pathToFileURL } from 'node:url';
import type { Engine } from '../src/engine/wasm/engine';
import { inProject } from './paths';

function importBuilt<Module>(name: string): Promise<Module> {
  return import(pathToFileURL(inProject('build/web', name)).href);
}

export async function builtEngine(): Promise<Engine> {
  const { createEngine } =
    await importBuilt<typeof import('../src/engine/wasm/engine')>('engine.mjs');
  return createEngine();
}

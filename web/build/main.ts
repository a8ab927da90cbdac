import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleApi, bundleAssets, bundleForNode } from './bundles';
import { writeCredits } from './credits';
import { inProject } from './paths';

function importBuilt<Module>(name: string): Promise<Module> {
  return import(pathToFileURL(inProject('build/web', name)).href);
}

rmSync(inProject('dist'), { recursive: true, force: true });
const [bundledFiles] = await Promise.all([bundleAssets(), bundleApi(), bundleForNode()]);
writeCredits(bundledFiles);

const { createEngine } = await importBuilt<typeof import('../src/engine/engine')>('engine.mjs');
const { buildSite, ContentError } =
  await importBuilt<typeof import('../src/builder/site')>('builder.mjs');
try {
  buildSite(await createEngine(), relative('.', inProject('content')), inProject('dist'));
} catch (error) {
  if (!(error instanceof ContentError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

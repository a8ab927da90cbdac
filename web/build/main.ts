import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import { builtBuilder, builtEngine } from './built';
import { bundleApi, bundleAssets, bundleForNode } from './bundles';
import { writeCredits } from './credits';
import { inProject } from './paths';
import { writeSources } from './sources';

rmSync(inProject('dist'), { recursive: true, force: true });
const [bundledFiles] = await Promise.all([bundleAssets(), bundleApi(), bundleForNode()]);
writeCredits(bundledFiles);
writeSources();

const { buildSite, ContentError } = await builtBuilder();
try {
  buildSite(await builtEngine(), relative('.', inProject('content')), inProject('dist'));
} catch (error) {
  if (!(error instanceof ContentError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}

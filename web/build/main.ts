import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { filesIn } from '../src/builder/folder';
import { builtEngine } from './built';
import { bundleApi, bundleAssets, bundleCommand, bundleForNode } from './bundles';
import { writeCredits } from './credits';
import { writeElements } from './elements';
import { writeMathsFonts } from './maths-fonts';
import { narrationMistakes } from './narration';
import { inProject } from './paths';
import { writeSources } from './sources';

rmSync(inProject('dist'), { recursive: true, force: true });
const [inAssets, inCommand] = await Promise.all([bundleAssets(), bundleCommand(), bundleForNode()]);
const mistakes = narrationMistakes((await builtEngine()).ask('catalogue'));
if (mistakes.length > 0) {
  console.error(mistakes.join('\n'));
  process.exit(1);
}
writeCredits(inAssets, 'dist/assets/credits.txt');
writeCredits(inCommand, 'build/package/credits.txt');
writeSources();
writeMathsFonts();
// What dist/ holds by now are the shared assets, which the command copies into every site that it builds.
writeFileSync(
  inProject('build/package/shared-assets.json'),
  JSON.stringify(filesIn(inProject('dist'))),
);

await bundleApi();
const command = ['build/package/descent-lab.mjs', 'build', 'content', '--out', 'dist'];
const { status } = spawnSync(process.execPath, command, { cwd: inProject(), stdio: 'inherit' });
process.exitCode = status ?? 1;
if (status === 0) writeElements();

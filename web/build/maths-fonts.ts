import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { addAsset, type SiteFiles } from '../src/builder/output';
import { inProject } from './paths';

/** assets/maths-fonts: each of KaTeX's fonts as a script, for course/embed/maths-fonts.ts. */
export function writeMathsFonts(): void {
  const folder = inProject('node_modules/katex/dist/fonts');
  const files: SiteFiles = new Map();
  for (const file of readdirSync(folder)) {
    const name = /^KaTeX_(.*)\.woff2$/.exec(file)?.[1];
    if (name)
      addAsset(files, `maths-fonts/${name}`, readFileSync(`${folder}/${file}`, 'base64url'));
  }
  mkdirSync(inProject('dist/assets/maths-fonts'));
  for (const [path, script] of files) writeFileSync(inProject('dist', path), script);
}

import highlighter from 'highlight.js/lib/core';
import cpp from 'highlight.js/lib/languages/cpp';
import { readFileSync, writeFileSync } from 'node:fs';
import { methodScripts } from '../src/views/narration/methods';
import { stepScripts } from '../src/views/narration/steps';
import { inProject } from './paths';

highlighter.registerLanguage('cpp', cpp);

/** The algorithm alone: no includes, namespaces or catalogue entry. */
function algorithmIn(source: string): string {
  return source
    .replace(/^(MethodEntry|StepEntry) \w+\(\) \{\n[\s\S]*?^\}\n/gm, '')
    .replace(/^(#.*|namespace.*\{|\} +\/\/ namespace.*)\n/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** assets/sources.js: the C++ of each method and step rule, highlighted, by its file's name. */
export function writeSources(): void {
  const scripts = [...Object.values(methodScripts), ...Object.values(stepScripts)];
  const listings = scripts
    .flatMap(({ source }) => source)
    .map((file) => {
      const code = algorithmIn(readFileSync(inProject('core', file), 'utf8'));
      return [file, highlighter.highlight(code, { language: 'cpp' }).value];
    });
  const json = JSON.stringify(Object.fromEntries(listings));
  writeFileSync(
    inProject('dist/assets/sources.js'),
    `(self.descentAssets ??= {}).sources = ${json};\n`,
  );
}

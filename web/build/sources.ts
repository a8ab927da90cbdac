import highlighter from 'highlight.js/lib/core';
import cpp from 'highlight.js/lib/languages/cpp';
import { readFileSync, writeFileSync } from 'node:fs';
import { listingKey, sourcesOf, type Source } from '../src/views/narration/common/script';
import { methodScripts } from '../src/views/narration/methods';
import { stepScripts } from '../src/views/narration/steps';
import { UTF_8_MARK } from '../src/builder/output';
import { inProject } from './paths';

highlighter.registerLanguage('cpp', cpp);

const ENTRY = /^(MethodEntry|StepEntry) \w+\(\) \{\n[\s\S]*?^\}\n/gm;
const PREAMBLE = /^(#.*|namespace.*\{|\} +\/\/ namespace.*)\n/gm;

/** The function or class that a block of C++ defines. */
function nameOf(block: string): string | undefined {
  const code = block.replace(/^\/\/.*\n/gm, '');
  return (/^(?:struct|class) (\w+)/.exec(code) ?? /(\w+)\(/.exec(code))?.[1];
}

/** The algorithm alone: no includes, namespaces or catalogue entry. Throws if a part is missing. */
export function listingOf({ file, only }: Source): string {
  const blocks = readFileSync(inProject('core', file), 'utf8')
    .replace(ENTRY, '')
    .replace(PREAMBLE, '')
    .trim()
    .split(/\n{2,}(?=\S)/);
  const missing = only?.find((name) => !blocks.map(nameOf).includes(name));
  if (missing) throw new Error(`core/${file} does not define ${missing}.`);
  return blocks.filter((block) => only?.includes(nameOf(block) ?? '') ?? true).join('\n\n');
}

/** assets/sources.js: the C++ of each method and step rule, highlighted, by its `listingKey`. */
export function writeSources(): void {
  const listings = [...Object.values(methodScripts), ...Object.values(stepScripts)]
    .flatMap(sourcesOf)
    .map((source) => [
      listingKey(source),
      highlighter.highlight(listingOf(source), { language: 'cpp' }).value,
    ]);
  const json = JSON.stringify(Object.fromEntries(listings));
  writeFileSync(
    inProject('dist/assets/sources.js'),
    `${UTF_8_MARK}(self.descentAssets ??= {}).sources = ${json};\n`,
  );
}

import { existsSync } from 'node:fs';
import type { Catalogue } from '../src/engine/types/catalogue';
import { methodScripts } from '../src/views/narration/methods';
import { sourcesOf, type Script } from '../src/views/narration/common/script';
import { stepScripts } from '../src/views/narration/steps';
import { inProject } from './paths';

function mismatches(
  folder: string,
  list: string,
  scripts: Record<string, Script>,
  entries: { name: string }[],
): string[] {
  const index = `web/src/views/narration/${folder}/index.ts`;
  const names = entries.map(({ name }) => name);
  return [
    ...names
      .filter((name) => !Object.hasOwn(scripts, name))
      .map((name) => `${index} lists no script for "${name}".`),
    ...Object.keys(scripts)
      .filter((name) => !names.includes(name))
      .map(
        (name) =>
          `The built core has no "${name}". List its entry in core/${list}, and run ./lab build site.`,
      ),
    ...Object.entries(scripts).flatMap(([name, script]) =>
      sourcesOf(script)
        .map(({ file }) => file)
        .filter((file) => !existsSync(inProject('core', file)))
        .map((file) => `The script for "${name}" has the source core/${file}, which is no file.`),
    ),
  ];
}

/** Where the scripts and the core disagree. A figure would only show empty pseudocode. */
export function narrationMistakes({ methods, steps }: Catalogue): string[] {
  return [
    ...mismatches('methods', 'catalogue/catalogue.cpp', methodScripts, methods),
    ...mismatches('steps', 'steps/entry.cpp', stepScripts, steps),
  ];
}

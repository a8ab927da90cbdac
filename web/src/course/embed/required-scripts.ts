// Finds the scripts that a set-up may load, and gives their text. A page opened from file:// cannot
// read a file, so the builder keeps each script's text as an asset of its own: see builder/embedding.ts.

import { loadAsset } from '../../base/dom/assets';
import { checked } from '../../base/schema';
import { markdownCaptions } from './caption';
import type { fontsOfCaption } from './caption-element';
import { jsonOf, setupSchema, type Setup } from './setup';

async function fontsOf(caption: string): Promise<string[]> {
  return (await loadAsset<typeof fontsOfCaption>('markdown-caption'))(caption);
}

/** It errs towards too many, since a reader may yet open what the instructor has not. */
async function scriptsFor(setup: Setup): Promise<Map<string, string>> {
  const json = jsonOf(setup);
  const captions = markdownCaptions(setup);
  const fonts = (await Promise.all(captions.map(fontsOf))).flat();
  const isUnused = (name: string): boolean =>
    name === (setup.kind === 'exercise' ? 'views' : 'fonts') ||
    (['editor', 'harness'].includes(name) && !json.includes('"kind":"code"')) ||
    name === 'katex' || // the typesetter has its own copy, and only a class of this name
    (name === 'markdown-caption' && captions.length === 0) ||
    (name.startsWith('maths-fonts/') && !fonts.includes(name)) ||
    (name.startsWith('data/') && !json.includes(`"${name.slice('data/'.length)}"`));
  const index = await loadAsset<Record<string, string[]>>('copies/index');
  const needed = new Set(['embed', setup.kind]);
  for (const name of needed) {
    for (const other of index[name] ?? []) if (!isUnused(other)) needed.add(other);
  }
  const copy = async (name: string) => [name, await loadAsset<string>(`copies/${name}`)] as const;
  return new Map(await Promise.all([...needed].map(copy)));
}

/** What a self-contained file or a SCORM package carries. */
export interface Attachments {
  scripts: Map<string, string>;
  /** The licences of its libraries, fonts and data. */
  credits: string;
}

export async function attachmentsFor(setup: Setup): Promise<Attachments> {
  const [scripts, credits] = await Promise.all([scriptsFor(setup), loadAsset<string>('credits')]);
  return { scripts, credits };
}

/** The set-up in a self-contained file or a package's script, of this release or an earlier one. */
export function setupIn(text: string): Setup | undefined {
  const literal =
    /^\(self\.descentAssets \?\?= \{\}\)\.setup = JSON\.parse\(("[^\n]*")\);\r?$/m.exec(text)?.[1];
  try {
    return literal
      ? checked(setupSchema, JSON.parse(JSON.parse(literal) as string), '')
      : undefined;
  } catch {
    return undefined;
  }
}

/** The script that hands a set-up to assets/embed.js, in place of a link. */
export function setupScript(setup: Setup): string {
  // As an object literal, a field named __proto__ would mean something else.
  return `(self.descentAssets ??= {}).setup = JSON.parse(${jsonOf(jsonOf(setup))});`;
}

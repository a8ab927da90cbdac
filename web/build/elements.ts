// `descent-lab/elements`: the site's own scripts, arranged so that a bundler can follow them.

import { writeFileSync } from 'node:fs';
import { filesIn } from '../src/builder/folder';
import { inProject } from './paths';

/** assets/copies has these, and otherwise what the elements may ask `loadAsset` for. */
const NOT_ON_DEMAND = ['index.js', 'embed.js', 'figure.js', 'exercise.js'];

const TYPES = `declare global {
  interface HTMLElementTagNameMap {
    'descent-figure': HTMLElement;
    'descent-exercise': HTMLElement;
  }
}

export {};
`;

const pathTo = (file: string): string => JSON.stringify(`../../dist/assets/${file}`);

export function writeElements(): void {
  const loaders = filesIn(inProject('dist/assets/copies'))
    .filter((file) => !NOT_ON_DEMAND.includes(file))
    .map((file) => `  ${JSON.stringify(file.slice(0, -3))}: () => import(${pathTo(file)}),\n`);
  const write = (name: string, text: string): void =>
    writeFileSync(inProject('build/package', name), text);

  // A module of its own, because it has to run before the elements are defined.
  write('on-demand.mjs', `Object.assign((self.descentBundled ??= {}), {\n${loaders.join('')}});\n`);
  write('elements.mjs', `import "./on-demand.mjs";\nimport ${pathTo('exercise.js')};\n`);
  write('elements.d.mts', TYPES);
}

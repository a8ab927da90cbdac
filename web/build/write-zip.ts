// Writes the built site as one zip, in the folder that the argument names.

import { zipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { filesIn } from '../src/builder/folder';
import { inProject } from './paths';

const { name, version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
const zip = `${name}-site-${version}.zip`;
const files = filesIn(inProject('dist')).map((path) => [
  path,
  readFileSync(inProject('dist', path)),
]);
writeFileSync(resolve(process.argv[2] ?? '.', zip), zipSync(Object.fromEntries(files)));
console.log(zip);

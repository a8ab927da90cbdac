import { writeFileSync } from 'node:fs';
import { builtEngine } from './built';
import { inProject } from './paths';
import { generatedTypes } from './types';

for (const [path, text] of Object.entries(await generatedTypes(await builtEngine())))
  writeFileSync(inProject(path), text);

import { writeFileSync } from 'node:fs';
import { builtEngine } from './built';
import { inProject } from './paths';
import { referenceOf } from './reference';

writeFileSync(inProject('docs/reference.md'), referenceOf((await builtEngine()).ask('catalogue')));

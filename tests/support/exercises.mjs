import { readFileSync } from 'node:fs';
import { createEngine } from '../../build/web/engine.mjs';
import { pose } from '../../build/web/grading.mjs';
import { inProject } from './project.mjs';

function builtAsset(name) {
  const script = readFileSync(inProject(`dist/assets/${name}.js`), 'utf8');
  return JSON.parse(script.slice(script.indexOf('] = ') + 4, -2));
}

/** Every exercise of the built site, as `{label, declaration, page}`. */
export const listed = builtAsset('exercise-list');

export const declarationOf = (id) =>
  listed.find(({ declaration }) => declaration.id === id).declaration;

/** What `pose` and `grade` need. */
export const context = {
  engine: await createEngine(),
  dataSets: { get: (name) => builtAsset(`data/${name}`) },
};

/** A right answer to one of the site's exercises, for the student who has `seed`. */
export const rightAnswer = (id, seed) => pose(declarationOf(id), seed, context).question.right;

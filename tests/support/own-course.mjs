import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { Folder } from './outside.mjs';

export const figure = (id, views) => `\`\`\`figure
id: ${id}
spec:
  problem: {formula: "(x - 1)^2 + 4y^2"}
  start: [-2, 1]
  method: {name: gradient-descent, step: {name: fixed, size: 0.2}}
views: ${views}
caption: A bowl.
\`\`\`
`;

export const page = (title, body, front = '') =>
  `---\ntitle: ${title}\nsummary: A summary.\n${front}---\n\n${body}`;

/** Builds a course with the command, and gives the address of its site's folder. */
export function builtCourse(files) {
  const home = new Folder({ 'site.yaml': 'version: 1\ntitle: Notes\ntools: []\n', ...files });
  const { status, stderr } = home.lab('build .');
  assert.deepEqual([status, stderr], [0, '']);
  return `${pathToFileURL(home.path('site')).href}/`;
}

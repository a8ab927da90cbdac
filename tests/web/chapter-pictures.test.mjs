import assert from 'node:assert/strict';
import test from 'node:test';
import { buildSite } from '../../build/web/builder.mjs';
import { createEngine } from '../../build/web/engine.mjs';
import { Folder } from '../support/outside.mjs';
import { page } from '../support/own-course.mjs';

const FIGURE = `\`\`\`figure
id: fit
data: {set: mine}
spec: {problem: {model: ridge, lambda: 0.1}, start: [2, 2], method: {name: bfgs}}
views: [contours]
caption: A fit.
\`\`\`
`;

test('a rebuild draws a picture again when its figure or data changes, and not otherwise', async () => {
  const engine = await createEngine();
  const { askNumbers } = engine;
  let samples;
  engine.askNumbers = (query, request) => {
    if (query === 'sample') samples++;
    return askNumbers.call(engine, query, request);
  };
  const home = new Folder({
    '01-fit.md': page('Fit', FIGURE),
    'data/mine.csv': 'x,y\n0,1\n1,3\n2,4\n',
  });
  const sharedAssets = { files: new Map(), content: new Folder().root };
  const build = async () => {
    samples = 0;
    const { files } = await buildSite(engine, home.root, sharedAssets);
    return files.get(/<img [^>]*src="([^"]*)"/.exec(files.get('index.html'))[1]);
  };

  const first = await build();
  assert.ok(samples > 0);
  home.edit('01-fit.md', 'A fit.', 'Reworded.');
  assert.deepEqual([await build(), samples], [first, 0]);
  home.edit('data/mine.csv', '2,4', '5,1');
  const second = await build();
  assert.notEqual(second, first);
  home.edit('01-fit.md', '[2, 2]', '[-1, 2]');
  assert.notEqual(await build(), second);
});

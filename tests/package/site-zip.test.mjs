import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { Figure, useBrowser } from '../support/browser.mjs';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();

test('the zip holds the whole site, which works where it is unpacked', async (t) => {
  const shelf = new Folder();
  shelf.run('npm', ['run', 'zip', '--', shelf.root], { cwd: inProject('') });
  const files = unzipSync(readFileSync(shelf.path(shelf.list()[0])));
  const built = JSON.parse(readFileSync(inProject('dist/.descent-lab.json'), 'utf8')).files;
  assert.deepEqual(
    built.filter((path) => !files[path]),
    [],
  );

  const page = await open(t, pathToFileURL(new Folder(files).path('index.html')).href);
  await page.locator('.chapters a').first().click();
  await page.waitForURL((url) => !url.pathname.endsWith('index.html'));
  const id = await page.locator('descent-figure').first().getAttribute('id');
  assert.equal(await (await Figure.on(page, id)).state(), 'ready');
});

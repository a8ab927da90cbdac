import assert from 'node:assert/strict';
import test from 'node:test';
import { useBrowser } from '../support/browser.mjs';
import { Folder } from '../support/outside.mjs';

const open = useBrowser();

test('descent-lab serve follows each change, and shows a mistake over the last good page', async (t) => {
  const home = new Folder({
    'course/site.yaml': 'version: 1\ntitle: Small\ntools: []\n',
    'course/notes.md': '---\ntitle: Notes\nsummary: Short.\n---\n\nFirst draft.\n',
    'course/_answers.md': 'private',
  });
  const address = await home.serve(t, 'course');
  const page = await open(t, `${address}notes.html`);

  const line = home.edit('course/notes.md', 'First', '$\\nable$ Second');
  await page.getByRole('alert').getByText(`notes.md:${line}: `).waitFor();
  await page.getByText('First draft.').waitFor();

  home.edit('course/notes.md', '$\\nable$ ', '');
  await page.getByText('Second draft.').waitFor();
  assert.equal(await page.getByRole('alert').count(), 0);

  assert.equal((await fetch(`${address}_answers.md`)).status, 404);
  assert.deepEqual(home.list('course'), ['_answers.md', 'notes.md', 'site.yaml']);
});

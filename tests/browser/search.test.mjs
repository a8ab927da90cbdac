import axe from 'axe-core';
import assert from 'node:assert/strict';
import test from 'node:test';
import { useBrowser } from '../support/browser.mjs';

const open = useBrowser();

/** Types into the open dialog, and gives the addresses of what it finds. */
async function search(page, query) {
  const dialog = page.getByRole('dialog', { name: 'Search' });
  await dialog.getByRole('searchbox').fill(query);
  await dialog
    .getByRole('status')
    .getByText(/sections?$|^Nothing/)
    .waitFor();
  return dialog.getByRole('link').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
}

test('from file://, the keyboard alone finds a section and goes to it', async (t) => {
  const page = await open(t, 'index.html', { offline: true });
  assert.equal(await page.locator('script[src*="passages"]').count(), 0);
  await page.keyboard.press('Control+k');
  const found = await search(page, 'wolfe conditions');
  assert.match(found[0], /^line-search\.html#section-/);
  assert.match(await page.locator('dialog mark').first().textContent(), /wolfe|conditions/i);

  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.waitForURL((url) => url.href.endsWith(found[0]));
  assert.match(await page.locator('h2:target').textContent(), /Wolfe/);
});

test('on a phone it forgives spelling, keeps markup as text, and gives the focus back', async (t) => {
  const page = await open(t, 'index.html', { viewport: { width: 360, height: 640 } });
  const button = page.getByRole('button', { name: 'Search' });
  await button.click();

  assert.deepEqual(await search(page, '<img src=zzzqqq>'), []);
  await page.getByText('Nothing matches “<img src=zzzqqq>”.').waitFor();
  const exact = await search(page, 'Marquardt');
  assert.ok(exact.length > 0);
  assert.deepEqual(await search(page, 'marqardt'), exact);
  assert.deepEqual(await search(page, 'minimiser'), await search(page, 'minimizer'));

  const { x, width } = await page.getByRole('dialog').boundingBox();
  assert.ok(x >= 0 && x + width <= 360);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run('dialog'));
  assert.deepEqual(
    violations.map(({ id }) => id),
    [],
  );

  await page.keyboard.press('Escape');
  assert.ok(await button.evaluate((element) => element === document.activeElement));
});

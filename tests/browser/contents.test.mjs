import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { fileUrl, useBrowser } from '../support/browser.mjs';
import { builtCourse, page as pageOf } from '../support/own-course.mjs';

const open = useBrowser();
const sized = (width, more) => ({ viewport: { width, height: 800 }, ...more });

const isCurrent = (page, text) =>
  page
    .locator('.sections details [aria-current]', { hasText: text })
    .waitFor({ state: 'attached' });

async function follow(page, name) {
  const summary = page.locator('.sections summary');
  if (await summary.isVisible()) await summary.click();
  await page.getByRole('navigation', { name: 'Contents' }).getByRole('link', { name }).click();
}

/** Whether a heading is in the window, with nothing over it. */
const isInSight = (heading) =>
  heading.evaluate((element) => {
    const { left, top } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + 4, top + 4));
  });

for (const width of [360, 1259, 1260, 1480, 1920]) {
  test(`at ${width} px the contents stay in reach, follow the reader and leave the figures clear`, async (t) => {
    const page = await open(t, 'newton.html', sized(width));
    await page.locator('html:not(.opening)').waitFor();
    assert.equal(await page.locator('.sections [aria-current]').count(), 0);
    const headings = page.locator('article > h2');
    const titles = await headings.allTextContents();
    for (const i of [3, 1]) {
      await headings.nth(i).evaluate((heading) => heading.scrollIntoView());
      await isCurrent(page, titles[i]);
    }

    const nav = await page.locator('.sections').boundingBox();
    const figure = await page.locator('descent-figure').first().boundingBox();
    assert.ok(nav.x >= 0 && nav.y >= 0 && nav.y + nav.height <= 800);
    if (width >= 1260) assert.ok(nav.x + nav.width < figure.x);
    else assert.ok(nav.height < 50);

    await follow(page, titles[2]);
    await isCurrent(page, titles[2]);
    assert.ok(await isInSight(headings.nth(2)));
    assert.equal(await page.locator('.sections details[open]').count(), 0);

    await page.emulateMedia({ media: 'print' });
    assert.equal(await page.locator('.sections').isVisible(), false);
  });
}

for (const width of [360, 1280, 1920]) {
  test(`at ${width} px the contents work without JavaScript`, async (t) => {
    const page = await open(t, 'newton.html', sized(width, { javaScriptEnabled: false }));
    const heading = page.locator('article > h2').nth(3);
    await follow(page, await heading.textContent());
    assert.ok(await isInSight(heading));
  });
}

test('the folded contents work by keyboard, without moving the page', async (t) => {
  const page = await open(t, 'newton.html#section-where-it-fails', sized(360));
  await isCurrent(page, 'Where it fails');
  const summary = page.locator('.sections summary');
  assert.match(await summary.textContent(), /Contents.*Where it fails/);
  await summary.focus();
  for (const key of ['Enter', 'Tab', 'Escape']) await page.keyboard.press(key);
  assert.equal(await page.locator('details:not([open]) > summary:focus').count(), 1);
  assert.ok(await isInSight(page.locator('#section-where-it-fails')));

  for (const key of ['Enter', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  const second = await page.locator('.sections a').nth(1).getAttribute('href');
  await page.waitForURL((url) => url.hash === second);
  assert.ok(await isInSight(page.locator(second)));
});

test('any long page has contents, but the front page and the tools do not', async (t) => {
  const words = `${'Some words. '.repeat(40)}\n\n`;
  const parts = Array.from({ length: 50 }, (_, i) => `## Part ${i} é\n\n${words}`).join('');
  const body = `${parts}## A [link](short.html)\n\nBrief.\n\n## The end\n\nBrief.\n`;
  const site = builtCourse({
    'index.md': pageOf('Front', body),
    'long.md': pageOf('Long', body, 'menu: Long\n'),
    'short.md': pageOf('Short', '## One\n\n## Two\n'),
  });
  for (const url of [`${site}index.html`, `${site}short.html`, fileUrl('teaching.html')])
    assert.doesNotMatch(readFileSync(new URL(url), 'utf8'), /class="sections"/, url);

  const page = await open(t, `${site}long.html`, sized(1920));
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await isCurrent(page, 'The end');
  const { y } = await page.locator('.unfolded [aria-current]').boundingBox();
  assert.ok(y > 0 && y < 780, 'a long list scrolls to its current link');
  for (const name of ['A link', 'Part 7 é']) {
    await follow(page, name);
    await isCurrent(page, name);
  }
});

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import test from 'node:test';
import { Figure, fileUrl, serveSite, useBrowser } from '../support/browser.mjs';
import { inProject } from '../support/project.mjs';
import { sitePages, testInTwoTabs } from '../support/tabs.mjs';

const open = useBrowser();

/** Tries each choice and some steps, and gives whatever goes wrong. It runs in the page, for speed. */
async function exercise(figure) {
  const root = figure.shadowRoot;
  const faults = new Set();
  async function inspect() {
    do await new Promise((next) => setTimeout(next));
    while (figure.getAttribute('aria-busy') === 'true');
    if (figure.getAttribute('state') !== 'ready')
      faults.add(root.querySelector('.error').textContent);
    const words = root.querySelector('.words')?.textContent ?? '';
    if (/Iteration \d+ is under way|\$|\[object/.test(words)) faults.add(words);
    if (/NaN/.test(root.querySelector('.figure')?.innerHTML)) faults.add('NaN is drawn');
  }
  const press = (name) => root.querySelector(`button[aria-label="${name}"]`)?.click();
  await inspect();
  for (let i = 0; i < root.querySelectorAll('.segments button').length; i++) {
    root.querySelectorAll('.segments button')[i].click();
    await inspect();
  }
  root.querySelector('.drawer summary').click();
  press('Back to the start');
  for (let i = 0; i < 8; i++) {
    await inspect();
    press('Forward one step');
  }
  if (root.querySelectorAll('.tables table').length === 0) faults.add('no table of numbers');
  return [...faults];
}

async function checkPage(page, name) {
  await page.goto(fileUrl(name));
  for (const id of await page
    .locator('article > descent-figure')
    .evaluateAll((all) => all.map(({ id }) => id))) {
    const figure = await Figure.on(page, id);
    assert.deepEqual(await figure.root.evaluate(exercise), [], id);
  }
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);

  const broken = await page
    .locator('a[href^="#"]')
    .evaluateAll((links) =>
      links
        .map((link) => decodeURIComponent(link.hash.slice(1)))
        .filter((id) => !document.getElementById(id)),
    );
  assert.deepEqual(broken, []);
  const files = await page
    .locator('a[href]')
    .evaluateAll((links) => links.map((link) => link.getAttribute('href').split('#')[0]));
  assert.deepEqual(
    files.filter((file) => !file.includes(':') && !existsSync(inProject(`dist/${file}`))),
    [],
  );
}

testInTwoTabs(
  'on each page the figures work from file://, all fits a phone, and the links lead somewhere',
  (t) => open(t, 'teaching.html', { viewport: { width: 360, height: 740 } }),
  sitePages.map((name) => [name, (page) => checkPage(page, name)]),
);

test('a chapter has its true heights once the first figure is drawn, or at once at an anchor', async (t) => {
  const isGuessing = (page) =>
    page.evaluate(() =>
      [...document.querySelectorAll('article > *')].some(
        (block) => getComputedStyle(block).contentVisibility === 'auto',
      ),
    );
  const page = await open(t, 'newton.html');
  await page.locator('html:not(.opening)').waitFor();
  assert.equal(await page.locator('descent-figure').first().getAttribute('state'), 'ready');
  assert.equal(await isGuessing(page), false);

  const anchor = await page.locator('.sections a').nth(3).getAttribute('href');
  const linked = await open(t, `newton.html${anchor}`);
  assert.equal(await isGuessing(linked), false);
  await linked.waitForFunction(
    (id) => Math.abs(document.querySelector(id).getBoundingClientRect().top) < 100,
    anchor,
  );
});

test('a jump made before the first figure is drawn keeps its place', async (t) => {
  const site = await serveSite(t);
  const neverLoaded = (page) => page.route('**/exercise.js', (route) => route.abort());
  const page = await open(t, `${site}newton.html`, { prepare: neverLoaded });
  await page.evaluate(() => document.fonts.ready);
  assert.equal(await page.locator('html.opening').count(), 1);
  const heading = page.locator('article > h2').nth(4);
  await heading.evaluate((element) => element.scrollIntoView());
  await page.locator('html:not(.opening)').waitFor();
  assert.ok(Math.abs((await heading.boundingBox()).y) < 30);
});

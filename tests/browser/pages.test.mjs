import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { Figure, fileUrl, useBrowser } from '../support/browser.mjs';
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

import assert from 'node:assert/strict';
import test, { after, before } from 'node:test';
import puppeteer from 'puppeteer-core';
import { fileUrl, installed } from '../support/browser.mjs';
import { declarationOf, rightAnswer } from '../support/exercises.mjs';
import { hasShrunkToFit, serveFixedFrame } from '../support/fixed-frame.mjs';
import { releasedEmbeds } from '../support/released-embeds.mjs';

/** Left alone, Firefox calls home for updates, settings, block lists and reports. */
const OFFLINE = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.safebrowsing.blockedURIs.enabled': false,
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.search.update': false,
  'browser.topsites.contile.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
};

let browser, page;
const faults = [];

before(async () => {
  const onMac = '/Applications/Firefox.app/Contents/MacOS/firefox';
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? installed(['firefox-esr', 'firefox'], onMac),
    extraPrefsFirefox: { ...OFFLINE, 'ui.prefersReducedMotion': 1 },
    // Without this a release build ignores the preference for the settings server.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' },
    defaultViewport: { width: 1280, height: 900 },
    timeout: 120_000,
  });
  [page] = await browser.pages();
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(fileUrl('line-search.html'));
});

after(async () => {
  await browser?.close();
  assert.deepEqual(faults, []);
});

const until = (condition, ...values) => page.waitForFunction(condition, { polling: 50 }, ...values);

/** Scrolls to a figure or an exercise, and waits for it. */
async function visit(id) {
  const host = await page.$(`#${id}`);
  const settled = () =>
    until((it) => it.matches('[aria-busy="false"]:not([state="loading"])'), host);
  await host.evaluate((it) => it.scrollIntoView());
  await settled();
  assert.equal(await host.evaluate((it) => it.getAttribute('state')), 'ready', id);

  async function part(selector) {
    await until((it, selector) => !!it.shadowRoot.querySelector(selector), host, selector);
    return host.evaluateHandle((it, selector) => it.shadowRoot.querySelector(selector), selector);
  }
  const text = async (selector) => (await part(selector)).evaluate((it) => it.textContent);
  return { host, part, text, settled };
}

test('in Firefox, a figure steps by button and by key', async () => {
  const { part, text } = await visit('backtracking');
  await (await part('[aria-label="Back to the start"]')).click();
  assert.match(await text('.place'), /^iteration 0 of/);
  const atStart = await text('.sentence');
  await (await part('[aria-label="Forward one step"]')).click();
  assert.match(await text('.place'), /^iteration 1 of/);
  assert.notEqual(await text('.sentence'), atStart);
  await page.keyboard.press('ArrowLeft');
  assert.equal(await text('.sentence'), atStart);
});

test('in Firefox, the path follows a drag of the start', async () => {
  const { part, settled } = await visit('backtracking');
  const path = async () => (await part('.run-path')).evaluate((it) => it.innerHTML);
  const centre = async () =>
    (await part('.handle .knob')).evaluate((it) => {
      const { x, y, width, height } = it.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    });
  await part('path.band');
  const [[x, y], pathBefore] = [await centre(), await path()];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 60, y + 40, { steps: 4 });
  await page.mouse.up();
  await settled();
  const [across, down] = await centre();
  assert.ok(Math.hypot(across - (x - 60), down - (y + 40)) < 3, `it is at ${[across, down]}`);
  assert.notEqual(await path(), pathBefore);
});

test('in Firefox, a typed answer is graded', async () => {
  const { host, part, text } = await visit('exercise-backtrack-by-hand');
  const seed = await host.evaluate((it) => it.progress.seed);
  await (await part('.box')).type(String(rightAnswer('backtrack-by-hand', seed)));
  await page.keyboard.press('Enter');
  assert.match(await text('.verdict'), /^Right/);
});

test('in Firefox, code is run and graded', async () => {
  const { part, text } = await visit('exercise-write-backtracking');
  const editor = await part('.cm-content');
  await (await part('.primary')).click();
  assert.match(await text('.verdict'), /^Not right/);

  await editor.click();
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  await page.keyboard.down(modifier);
  await page.keyboard.press('a');
  await page.keyboard.up(modifier);
  await page.keyboard.type(declarationOf('write-backtracking').answer.replace(/\s+/g, ' '));
  await (await part('.primary')).click();
  assert.match(await text('.verdict.right'), /^Right/);
});

test('in Firefox, every figure of the chapter is drawn', async () => {
  const ids = await page.$$eval('article > descent-figure', (all) => all.map(({ id }) => id));
  for (const id of ids) {
    const plot = await (await visit(id)).part('svg.plot');
    assert.ok(
      await plot.evaluate((it) =>
        [...it.querySelectorAll('.line')].some((line) => line.getTotalLength() > 0),
      ),
      id,
    );
  }
});

test('in Firefox, a fitted frame does not scroll, and a drag stays under the pointer', async (t) => {
  await page.goto(await serveFixedFrame(t, releasedEmbeds[0].hash));
  const frame = await (await page.$('iframe')).contentFrame();
  await frame.waitForFunction(hasShrunkToFit, { polling: 50 });
  const centre = () =>
    frame.$eval('descent-figure', async (figure) => {
      await figure.updateComplete;
      const box = figure.shadowRoot.querySelector('.knob').getBoundingClientRect();
      return [box.x + box.width / 2, box.y + box.height / 2];
    });
  const [x, y] = await centre();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 60, y + 40, { steps: 4 });
  await page.mouse.up();
  await frame.waitForSelector('descent-figure[aria-busy="false"]');
  const [across, down] = await centre();
  assert.ok(Math.hypot(across - (x - 60), down - (y + 40)) < 3, `it is at ${[across, down]}`);
});

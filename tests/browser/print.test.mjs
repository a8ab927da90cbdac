import assert from 'node:assert/strict';
import test from 'node:test';
import { inflateSync } from 'node:zlib';
import { useBrowser } from '../support/browser.mjs';

const open = useBrowser();

/** The drawing commands of a PDF. */
function commandsOf(pdf) {
  const streams = pdf.toString('latin1').matchAll(/\/FlateDecode\s*\/Length (\d+)>> stream\n/g);
  return [...streams]
    .map(({ 0: head, 1: length, index }) => pdf.subarray(index + head.length).subarray(0, length))
    .map((bytes) => inflateSync(bytes).toString('latin1'))
    .join('\n');
}

/** Runs in the page, ahead of its scripts, so that it sees each figure as it was on the paper. */
function notePrintedFigures() {
  function describe({ id, shadowRoot }) {
    const lacksBands = '[data-view="contours"]:not(:has(path.band))';
    const plots = [...shadowRoot.querySelectorAll('svg.plot')];
    const fits = plots.every((plot) => plot.viewBox.baseVal.width <= 800);
    const isDrawn =
      shadowRoot.querySelector('.line[d*="L"]') && !shadowRoot.querySelector(lacksBands);
    return [id, !isDrawn ? 'blank' : fits ? 'drawn' : 'too wide'];
  }
  addEventListener('afterprint', () => {
    globalThis.printed = [...document.querySelectorAll('article > descent-figure')].map(describe);
  });
}

test('a chapter read in the dark prints in light colours, with every figure drawn', async (t) => {
  const page = await open(t, 'line-search.html', {
    prepare: (page) => page.addInitScript(notePrintedFigures),
  });
  await page.waitForFunction(() => globalThis.descentAssets.typesetter);
  const accent = () =>
    page.locator('.kicker').evaluate((element) => getComputedStyle(element).color.match(/\d+/g));
  const light = String(await accent());
  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  const dark = String(await accent());

  const commands = commandsOf(await page.pdf({ format: 'A4' }));
  const printed = await page.evaluate(() => globalThis.printed);
  assert.ok(printed.length >= 5);
  assert.deepEqual(
    printed.filter(([, state]) => state !== 'drawn'),
    [],
  );

  await page.emulateMedia({ media: 'print' });
  const useless = page.locator('nav, input[type="range"], .transport button, .actions button');
  assert.equal(await useless.filter({ visible: true }).count(), 0);

  const pens = [...commands.matchAll(/([\d.]+) ([\d.]+) ([\d.]+) RG/g)].map(([, ...shares]) =>
    String(shares.map((share) => Math.round(255 * share))),
  );
  assert.ok(pens.filter((pen) => pen === light).length >= printed.length);
  assert.ok(!pens.includes(dark));
});

import assert from 'node:assert/strict';
import test from 'node:test';
import { deflateSync } from 'node:zlib';
import { Figure, serveSite, useBrowser } from '../support/browser.mjs';
import { shownCaption } from '../support/captions.mjs';
import {
  EmbedDialog,
  STRICT,
  coursePage,
  framedFigure,
  serveCourse,
  until,
} from '../support/embedding.mjs';
import { releasedEmbeds } from '../support/released-embeds.mjs';

const open = useBrowser();

const hashOf = (setup) => `#v1=${deflateSync(JSON.stringify(setup)).toString('base64url')}`;
const linkTo = (declaration) =>
  hashOf({ title: 'Test', kind: 'figure', declarations: [declaration] });
const bowl = {
  spec: { problem: { builtin: 'quadratic' }, start: [3, 1], method: { name: 'gradient-descent' } },
  views: ['contours'],
};

/** What an instructor takes from one dialog, opened from file://. Later tests put it in a course. */
const taken = {};
const PUBLISHED = 'https://example.edu/opt/';
const at = (site, code) => code.replaceAll(PUBLISHED, site);

async function assertAsLeft(figure) {
  assert.equal(await figure.state(), 'ready');
  assert.equal(await figure.valueOf('Shrink factor β'), 0.45);
  assert.match(await figure.text('.place'), /^iteration 0 of/);
  // A tight frame keeps the caption in a drawer.
  await figure.root.locator('descent-caption > div:not([hidden])').waitFor({ state: 'attached' });
  assert.match(
    await figure.root.evaluate(shownCaption),
    /Backtracking tries a long step .* until <math.*?<mi>f<\/mi>.*?<\/math> falls/,
  );
  assert.ok(await figure.root.getByRole('textbox', { name: 'Shrink factor β' }).isDisabled());
  assert.equal(await figure.root.getByRole('textbox').count(), 1);
  assert.equal(await figure.root.getByRole('button', { name: 'Embed' }).count(), 0);
  await figure.press('Forward one step');
  assert.match(await figure.text('.place'), /^iteration 1 of/);
}

/** Notes whatever a page's policy refuses, apart from the blob worker, which has its stand-in. */
const noteRefusals = (refusals) => (page) =>
  page.on('console', (message) => {
    if (/Content Security Policy/.test(message.text()) && !/worker/.test(message.text()))
      refusals.push(message.text());
  });

test('the dialog keeps the figure’s state, previews the locks and gives three embeddings', async (t) => {
  const page = await open(t, 'line-search.html');
  const figure = await Figure.on(page, 'backtracking');
  await figure.type('Shrink factor β', 0.45);
  await figure.press('Back to the start');
  assert.equal(await page.locator('script[src*="embed"]').count(), 0);

  const dialog = await EmbedDialog.of(page, figure.root);
  await dialog.choose('Armijo constant c1', 'Hide');
  await dialog.choose('Shrink factor β', 'Lock');
  await dialog.choose('Dragging', 'Lock');
  await page.frameLocator('iframe').locator('.figure:not(:has(.handle)) .locked').waitFor();
  await assertAsLeft(await framedFigure(page, 'iframe'));

  assert.match(await dialog.root.innerText(), /address is not public/);
  const address = dialog.root.getByRole('textbox', { name: 'The site’s public address' });
  await address.fill('javascript:alert(1)');
  assert.match(await dialog.root.getByRole('alert').innerText(), /no web address/);
  await address.fill('example.edu/opt/index.html');
  taken.frame = await dialog.code('Iframe');
  taken.script = await dialog.code('Script tag');
  taken.file = (await dialog.file()).bytes;
  assert.ok(taken.frame.includes(`src="${PUBLISHED}embed.html#v1=`));

  await page.keyboard.press('Escape');
  await dialog.root.waitFor({ state: 'detached' });
  assert.equal(await figure.root.locator('button:focus').innerText(), 'Embed');
});

test('an iframe from another origin resizes itself, or fits 500 px, in a sandbox under a strict policy', async (t) => {
  const site = await serveSite(t, { headers: STRICT });
  const code = at(site, taken.frame);
  const fixed = code.replace('data-descent-lab', 'id="fixed" sandbox="allow-scripts"');
  const course = await serveCourse(t, { 'week.html': coursePage(code + fixed) });
  const refusals = [];
  const viewport = { width: 760, height: 1400 };
  const options = { sites: [site], viewport, prepare: noteRefusals(refusals) };
  const page = await open(t, `${course}week.html`, options);

  const fits = ([least, most]) =>
    innerHeight >= least &&
    innerHeight <= most &&
    document.documentElement.scrollHeight <= innerHeight &&
    getComputedStyle(document.querySelector('main')).opacity === '1';
  for (const [selector, least, most] of [
    ['[data-descent-lab]', 600, 900],
    ['#fixed', 500, 500],
  ]) {
    const figure = await framedFigure(page, selector);
    await until(figure.page, fits, [least, most]);
    await assertAsLeft(figure);
  }
  assert.deepEqual(refusals, []);
});

test('every released link still opens', async (t) => {
  for (const { hash } of releasedEmbeds) {
    const page = await open(t, `embed.html${hash}`);
    const shown = page.locator('main > [state]:not([state="loading"])');
    assert.equal(await shown.getAttribute('state'), 'ready');
  }
});

test('no click, key or other control undoes a lock', async (t) => {
  const locked = { ...bowl, dragging: 'locked', transport: 'locked', at: 0 };
  const page = await open(t, `embed.html${linkTo(locked)}`);
  const figure = new Figure(page, 'descent-figure');
  const tamper = async () => {
    await figure.settled();
    const before = await figure.text('.sentence');
    await figure.root.locator('.surface').click();
    await page.keyboard.press('ArrowRight');
    await figure.settled();
    return before !== (await figure.text('.sentence'));
  };
  assert.equal(await tamper(), false);
  assert.ok(await figure.root.getByRole('button', { name: 'Play' }).isDisabled());
  await figure.openNumbers();
  assert.ok(await figure.root.getByRole('textbox').first().isDisabled());

  const controls = [{ set: 'start.0', label: 'First', min: -5, max: 5, access: 'hidden' }];
  for (const [declaration, moves] of [
    [{ ...bowl, at: 0, controls, transport: 'hidden', caption: 'Second' }, false],
    [{ ...bowl, at: 0, transport: 'hidden', caption: 'Third' }, true],
  ]) {
    await page.evaluate((hash) => (location.hash = hash), linkTo(declaration));
    await page.getByText(declaration.caption).waitFor();
    assert.equal(await tamper(), moves);
    assert.equal(await figure.root.locator('.transport, .control').count(), 0);
  }
});

test('markup in a link stays text, and a bad link gets a message', async (t) => {
  const markup = '<img src=x onerror=alert(1)></script>';
  const runs = [{ label: markup }, { label: 'Other' }];
  const declaration = {
    ...bowl,
    runs,
    caption: markup,
    views: [{ view: 'contours', title: markup }],
  };
  const good = hashOf({ title: markup, kind: 'figure', declarations: [declaration] });
  const page = await open(t, `embed.html${good}`);
  const figure = new Figure(page, 'descent-figure');
  await figure.settled();
  for (const part of ['.caption', '.title', '.key']) assert.equal(await figure.text(part), markup);
  assert.equal(await page.locator('img').count(), 0);

  for (const [hash, message] of [
    [good.slice(0, -9), /link is damaged/],
    [good.replace('v1', 'v3'), /newer Descent Lab/],
    [hashOf(' '.repeat(5e7)), /link is too large/],
    [linkTo({ ...bowl, version: 3 }), /figure needs a newer Descent Lab/],
  ]) {
    await page.evaluate((to) => (location.hash = to), hash);
    await page.getByRole('alert').filter({ hasText: message }).waitFor();
  }
});

const HOSTILE = `
  html { font-size: 62.5%; color-scheme: dark; background: #000; direction: rtl }
  * { display: inline; font: italic 900 3rem/4 cursive !important; color: lime !important;
      letter-spacing: 6px !important; text-transform: uppercase; text-indent: 3em; white-space: pre;
      text-shadow: 2px 2px red; fill: red; stroke: red; cursor: wait; box-sizing: content-box;
      --ink: lime; --paper: red; --accent: lime !important; --sans: cursive }
  html, body, div { display: block; margin: 0; white-space: normal }
  script { display: block } button, svg, input, figure { display: none !important }`;

/** Every computed style and size inside a figure. */
function looksOf(figure) {
  const all = [...figure.shadowRoot.querySelectorAll('*')];
  const lookOf = (element) => {
    const style = getComputedStyle(element);
    return [...style].map((name) => `${name}: ${style.getPropertyValue(name)}`);
  };
  const distinct = new Map(all.map((each) => [each.localName + each.getAttribute('class'), each]));
  return [figure.offsetHeight, ...[...distinct.values()].flatMap(lookOf)];
}

test('script tags from another origin share one engine, and hostile CSS changes nothing', async (t) => {
  const site = await serveSite(t);
  const course = await serveCourse(t, {
    'week.html': coursePage(`<style>body { margin: 0 }</style>${at(site, taken.script).repeat(3)}`),
  });
  const requests = [];
  const prepare = (page) => page.on('request', (request) => requests.push(request.url()));
  const page = await open(t, `${course}week.html`, { sites: [site], prepare });
  const figures = [0, 1, 2].map((i) => new Figure(page, `descent-figure >> nth=${i}`));
  for (const figure of figures) await figure.settled();
  assert.equal(page.workers().length, 1);
  assert.equal(requests.filter((url) => /\/engine[-a-z]*\.js$/.test(url)).length, 1);
  await assertAsLeft(figures[2]);

  await page.waitForFunction(() => document.fonts.size > 0 && document.fonts.status === 'loaded');
  const before = await figures[0].root.evaluate(looksOf);
  await page.addStyleTag({ content: HOSTILE });
  assert.deepEqual(await figures[0].root.evaluate(looksOf), before);
});

test('keys that work a figure do not set off the host’s shortcuts', async (t) => {
  const site = await serveSite(t);
  const course = await serveCourse(t, {
    'week.html': coursePage(`<script src="${site}assets/figure.js"></script>
      <descent-figure><script type="application/json">${JSON.stringify(bowl)}</script></descent-figure>`),
  });
  const page = await open(t, `${course}week.html`, { sites: [site] });
  const figure = new Figure(page, 'descent-figure');
  await figure.settled();
  await figure.openNumbers();
  await page.evaluate(() => {
    window.heard = new Set();
    for (const type of ['keydown', 'keypress', 'keyup'])
      document.addEventListener(type, ({ key }) => window.heard.add(key));
  });
  const box = figure.root.getByRole('textbox', { name: 'Start, coordinate 1' });
  await box.fill('');
  await box.pressSequentially('1/2');
  await box.press('Enter');
  assert.equal(await figure.valueOf('Start, coordinate 1'), 0.5);
  await figure.press('Back to the start');
  for (const key of ['ArrowRight', 'PageDown', 'Escape', 'Tab']) await page.keyboard.press(key);
  assert.deepEqual(await page.evaluate(() => [...window.heard]), ['PageDown', 'Escape', 'Tab']);
});

test('a script tag works in a sandbox under a strict policy, and a map of basins is painted there', async (t) => {
  const basins = { ...bowl, views: [{ view: 'contours', layers: ['basins'], height: 150 }] };
  const pages = {};
  const site = await serveSite(t, { headers: STRICT, pages });
  pages['week.html'] = coursePage(
    `${at(site, taken.script)}<descent-figure><script type="application/json">${JSON.stringify(basins)}</script></descent-figure>`,
  );
  const course = await serveCourse(t, {
    'frame.html': coursePage(
      `<iframe sandbox="allow-scripts" width="700" height="880" src="${site}week.html"></iframe>`,
    ),
  });
  const refusals = [];
  const page = await open(t, `${course}frame.html`, {
    sites: [site],
    prepare: noteRefusals(refusals),
  });
  const frame = await (await page.waitForSelector('iframe')).contentFrame();
  const figure = new Figure(frame, 'descent-figure >> nth=0');
  await figure.settled();
  await assertAsLeft(figure);
  await frame.locator('.basins canvas').waitFor();
  assert.deepEqual(refusals, []);
});

test('the self-contained file asks for nothing else, and runs in a sandbox under a strict policy', async (t) => {
  const strict = await serveCourse(t, { 'figure.html': taken.file }, STRICT);
  const frame = (id, src) =>
    `<iframe id="${id}" sandbox="allow-scripts" width="700" height="500" src="${src}"></iframe>`;
  const course = await serveCourse(t, {
    'figure.html': taken.file,
    'week.html': coursePage(
      frame('plain', 'figure.html') + frame('strict', `${strict}figure.html`),
    ),
  });
  const requests = [];
  const prepare = (page) => page.on('request', (request) => requests.push(request.url()));
  const viewport = { width: 1500, height: 600 };
  const page = await open(t, `${course}week.html`, { sites: [strict], prepare, viewport });
  await assertAsLeft(await framedFigure(page, '#strict'));
  const figure = await framedFigure(page, '#plain');
  await assertAsLeft(figure);
  await figure.page.evaluate(() =>
    document.querySelector('descent-figure').shadowRoot.querySelector('.reveal').click(),
  );
  await figure.root
    .locator('pre')
    .filter({ hasText: 'co_yield' })
    .first()
    .waitFor({ state: 'attached' });
  assert.deepEqual(
    requests.filter((url) => url.startsWith(course)),
    [`${course}week.html`, `${course}figure.html`],
  );
});

test('the playground’s figure is embedded too, and a file carries its data set', async (t) => {
  const page = await open(t, 'playground.html');
  const figure = new Figure(page, 'descent-figure');
  await figure.settled();
  const verdicts = await figure.text('.runs');
  await EmbedDialog.of(page, figure.root);
  assert.equal(await (await framedFigure(page, 'iframe')).text('.runs'), verdicts);

  await page.goto(page.url().replace(/playground.*/, 'lasso-paths.html'));
  const lasso = await Figure.on(page, 'boston');
  const sentence = await lasso.text('.sentence');
  const { bytes } = await (await EmbedDialog.of(page, lasso.root)).file();
  assert.ok(!bytes.includes('"data/diabetes"'));
  const course = await serveCourse(t, { 'lasso.html': bytes });
  const alone = new Figure(await open(t, `${course}lasso.html`), 'descent-figure');
  await alone.settled();
  assert.equal(await alone.text('.sentence'), sentence);
});

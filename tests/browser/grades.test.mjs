import { zipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import { serveSite, useBrowser } from '../support/browser.mjs';
import { EmbedDialog, STRICT, coursePage, serveCourse, until } from '../support/embedding.mjs';
import { Question, TeachingPage, useOwnSite } from '../support/grades.mjs';

const open = useBrowser();
const ownSite = useOwnSite();

/** What the first test takes from the Embed dialogs, and the results files that later ones make. */
const taken = {};
const handedIn = [];
const PUBLISHED = 'https://example.edu/opt/';
const at = (site, code) => code.replaceAll(PUBLISHED, site);

/** A host that keeps what SPLICE tells it over a reload, and notes the DOM events. */
const HOST = `<script>
  window.heard = [];
  addEventListener('descent-check', ({ target, detail }) => heard.push([target.localName, detail.score]));
  addEventListener('message', ({ source, data: { subject, message_id, score, state } }) => {
    if (subject === 'SPLICE.reportScoreAndState') sessionStorage.kept = JSON.stringify({ score, state });
    if (subject !== 'SPLICE.getState') return;
    const kept = JSON.parse(sessionStorage.kept ?? '{}');
    source.postMessage({ subject: 'SPLICE.getState.response', message_id, state: kept.state }, '*');
  });
</script>`;
const hostHas = (page, score) =>
  page.waitForFunction((due) => JSON.parse(sessionStorage.kept ?? '{}').score === due, score);

test('an exercise has an Embed button, and a chapter gives a results file', async (t) => {
  const page = await open(t, ownSite('week.html'));
  const [slope, downhill] = [await Question.at(page), await Question.at(page, 1)];
  assert.equal(await downhill.button('Embed').count(), 1);
  taken.point = await slope.point();
  await slope.type(2 * taken.point, 'right');
  await downhill.choose('Along', 'wrong');
  await downhill.choose('Against', 'right');
  handedIn.push(await slope.resultsFile('=Zoë "<b>", Jr'));

  const dialog = await EmbedDialog.of(page, slope.root);
  await dialog.root.getByRole('textbox', { name: 'public address' }).fill(PUBLISHED);
  await dialog.choose('Hints', 'Lock');
  await dialog.choose('Solution', 'Hide');
  taken.frame = await dialog.code('Iframe');
  await dialog.choose('Numbers', 'These for all');
  taken.script = await dialog.code('Script tag');
  await page.keyboard.press('Escape');
  taken.file = (await (await EmbedDialog.of(page, downhill.root)).file()).bytes;
});

test('a sandboxed iframe reports through SPLICE and an event, and is restored by its host', async (t) => {
  const site = await serveSite(t, { headers: STRICT, folder: ownSite.folder });
  const code = at(site, taken.frame).replace('<iframe', '<iframe sandbox="allow-scripts"');
  const course = await serveCourse(t, { 'week.html': coursePage(HOST + code) });
  const page = await open(t, `${course}week.html`, { sites: [site] });
  const slope = await Question.at(page.frameLocator('iframe'));
  assert.ok(await slope.button('Hint').isDisabled());
  assert.equal(await slope.button(/solution|Embed/).count(), 0);
  assert.equal(await page.evaluate(() => sessionStorage.kept), undefined);
  const point = await slope.point();
  await slope.type(1, 'wrong');
  await slope.type(2 * point, 'right');
  await hostHas(page, 0.8);
  await page.waitForFunction(() => globalThis.heard.length === 2);
  assert.deepEqual(await page.evaluate(() => globalThis.heard), [
    ['iframe', 0],
    ['iframe', 0.8],
  ]);

  await page.reload();
  assert.equal(await slope.status(), 'Solved · 80%');
  assert.equal(await slope.point(), point);
  // This sandbox allows no download.
  const dialog = await slope.resultsDialog('Bo');
  await dialog.getByText('If nothing downloads').click();
  const text = await dialog.getByRole('textbox', { name: 'as text' }).inputValue();
  handedIn.push({ name: 'pasted.txt', bytes: Buffer.from(`\uFEFF${text}`, 'utf16le') });
});

test('a script tag from another origin reports too, and the host’s CSS leaves it alone', async (t) => {
  const site = await serveSite(t);
  const style = '<style>* { color: lime !important; font-size: 50px; display: block }</style>';
  const course = await serveCourse(t, { 'week.html': coursePage(HOST + at(site, taken.script)) });
  const page = await open(t, `${course}week.html`, { sites: [site] });
  const slope = await Question.at(page);
  assert.equal(await slope.point(), taken.point);
  await slope.type(2 * taken.point, 'right');
  await hostHas(page, 1);
  assert.deepEqual(await page.evaluate(() => globalThis.heard), [['descent-exercise', 1]]);

  const looks = () =>
    slope.root
      .locator('.prompt p')
      .evaluate((p) => ['color', 'font'].map((name) => getComputedStyle(p)[name]));
  const before = await looks();
  await page.evaluate((html) => document.head.insertAdjacentHTML('beforeend', html), style);
  assert.deepEqual(await looks(), before);
});

test('a self-contained exercise fits 500 px under a strict policy, and reports', async (t) => {
  const files = await serveCourse(t, { 'one.html': taken.file }, STRICT);
  const frame = `<iframe sandbox="allow-scripts allow-downloads" width="760" height="500" src="${files}one.html"></iframe>`;
  const course = await serveCourse(t, { 'week.html': coursePage(HOST + frame) });
  const page = await open(t, `${course}week.html`, { sites: [files] });
  const downhill = await Question.at(page.frameLocator('iframe'));
  await until(
    page.frames()[1],
    () =>
      document.documentElement.scrollHeight <= 500 && !document.querySelector('main').style.opacity,
  );
  await downhill.choose('Against', 'right');
  await hostHas(page, 1);
  handedIn.push(await downhill.resultsFile('Cy'));
});

test('the instructor’s page grades the files again, and names those that it cannot read', async (t) => {
  const [zoe, bo, cy] = handedIn;
  const forged = { ...JSON.parse(zoe.bytes), name: 'Di' };
  forged.exercises[0].seed = 'somebody else';
  const zip = zipSync({
    'cy/results.json': cy.bytes,
    'cut.json': cy.bytes.subarray(0, 90),
    'di.json': Buffer.from(JSON.stringify(forged)),
  });
  const page = await open(t, ownSite('teaching.html'));
  const teaching = new TeachingPage(page);
  await teaching.give([
    { name: 'essay.pdf', bytes: '%PDF' },
    zoe,
    { name: 'all.zip', bytes: zip },
    bo,
  ]);
  await page.getByText('4 files graded. 2 files could not be read').waitFor();
  assert.deepEqual(await page.locator('.faults li').allInnerTexts(), [
    'essay.pdf: It is not a Descent Lab results file.',
    'all.zip/cut.json: It is damaged: part of it is missing or has been changed.',
  ]);
  await page.getByRole('rowheader', { name: '=Zoë "<b>", Jr' }).waitFor();

  const rows = [];
  for (const name of ['Week one · ', 'Week one: slope', 'Week one: downhill']) {
    await page.getByRole('radio', { name }).check();
    rows.push(...(await teaching.csv()));
  }
  assert.deepEqual(
    rows.map(({ name, total, slope, downhill }) => [name, total, slope, downhill]),
    [
      [`'=Zoë "<b>", Jr`, '75', '100', '50'],
      ['Di', '25', '0', '50'],
      ['Bo', '80', '80', undefined],
      ['Cy', '100', undefined, '100'],
    ],
  );
  assert.match(rows[1].notes, /^Exercise 1.1: the file claims 100%, but its answer earns 0%./);
});

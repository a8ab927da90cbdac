import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import { useBrowser } from '../support/browser.mjs';
import { downloadBy, serveCourse } from '../support/embedding.mjs';
import { LMS_FILES, Question, useOwnSite } from '../support/grades.mjs';

const open = useBrowser();
const ownSite = useOwnSite();

/** The package that the first test downloads, unzipped. */
let files;
const ADA = { student_id: 's-17', student_name: 'Student, Ada' };

/** Opens the package on a computer that has never seen it. */
async function visit(t, cmi, page) {
  page ??= await open(t, `${await serveCourse(t, { ...files, ...LMS_FILES })}lms.html`);
  await page.evaluate((data) => globalThis.launch(data), cmi);
  const sco = page.frameLocator('iframe').frameLocator('#sco');
  return {
    page,
    sco,
    slope: await Question.at(sco),
    banner: () => sco.getByRole('banner').innerText(),
    kept: () => page.evaluate(() => globalThis.API.renderCMIToJSONObject().cmi),
    async leave() {
      await page.locator('iframe').evaluate((frame) => (frame.src = 'about:blank'));
      await page.waitForFunction(() => globalThis.API.isTerminated());
      return page.evaluate(() => globalThis.calls);
    },
  };
}

test('an instructor’s own site gives a package whose manifest lists its files', async (t) => {
  const page = await open(t, ownSite('teaching.html'));
  const button = page.getByRole('button', { name: 'Download the SCORM package' });
  await button.click();
  await page.getByText('Tick at least one exercise first.').waitFor();
  for (const name of ['Downhill', 'A slope']) await page.getByRole('checkbox', { name }).check();
  await page.getByRole('checkbox', { name: 'Offer hints' }).uncheck();
  await page.getByRole('textbox', { name: 'Title' }).fill('Sums & <slopes>');
  const { name, bytes } = await downloadBy(page, button);
  assert.equal(name, 'sums-slopes.zip');
  files = unzipSync(bytes);

  const manifest = await page.evaluate((text) => {
    const xml = new DOMParser().parseFromString(text, 'text/xml');
    const resource = xml.getElementsByTagName('resource')[0];
    return {
      isWellFormed: !xml.querySelector('parsererror'),
      version: xml.querySelector('schemaversion').textContent,
      title: xml.querySelector('item title').textContent,
      sco: [resource.getAttribute('adlcp:scormtype'), resource.getAttribute('href')],
      files: [...resource.children].map((file) => file.getAttribute('href')),
    };
  }, Buffer.from(files['imsmanifest.xml']).toString());
  assert.deepEqual(manifest, {
    isWellFormed: true,
    version: '1.2',
    title: 'Sums & <slopes>',
    sco: ['sco', 'index.html'],
    files: Object.keys(files).filter((path) => path !== 'imsmanifest.xml'),
  });
});

test('the package scores, finishes on unload, and resumes on another computer', async (t) => {
  const first = await visit(t, { core: ADA });
  assert.equal((await first.kept()).core.lesson_status, 'incomplete');
  assert.equal(await first.slope.button('Hint').count(), 0);
  const point = await first.slope.point();
  await first.slope.type(1, 'wrong');
  await first.slope.type(2 * point, 'right');
  assert.equal((await first.kept()).core.score.raw, '40');
  assert.match(await first.banner(), /Score 40% · 1 of 2 finished\s+Saved in your course/);
  await (await Question.at(first.sco, 1)).root.getByRole('radio', { name: 'Against' }).check();

  const calls = await first.leave();
  const named = (name) => calls.filter((call) => call.name === name);
  assert.deepEqual([named('LMSInitialize').length, named('LMSFinish')], [1, [calls.at(-1)]]);
  assert.deepEqual(new Set(calls.map(({ error }) => error)), new Set(['0']));
  const { core, suspend_data } = await first.kept();
  assert.deepEqual([core.exit, core.lesson_status], ['suspend', 'incomplete']);

  const resumed = { ...ADA, entry: 'resume', lesson_status: 'incomplete', score: core.score };
  const second = await visit(t, { core: resumed, suspend_data });
  assert.equal(await second.slope.point(), point);
  assert.equal(await second.slope.status(), 'Solved · 80%');
  await (await Question.at(second.sco, 1)).check('right');
  const last = (await second.kept()).core;
  assert.deepEqual([last.score.raw, last.lesson_status], ['90', 'completed']);

  const results = JSON.parse((await second.slope.resultsFile()).bytes);
  assert.deepEqual([results.name, results.studentId], [ADA.student_name, ADA.student_id]);
  assert.deepEqual(
    results.exercises.map(({ tries }) => tries),
    [2, 1],
  );
});

test('the browser’s copy mends a lost attempt, but is not shown to the next student', async (t) => {
  const first = await visit(t, { core: ADA });
  const point = await first.slope.point();
  await first.slope.type(2 * point, 'right');
  await first.leave();

  const other = await visit(t, { core: { student_id: 's-18' } }, first.page);
  assert.notEqual(await other.slope.point(), point);
  assert.match(await other.banner(), /Score 0%/);
  await other.leave();

  const again = await visit(t, { core: ADA }, first.page);
  assert.equal((await again.kept()).core.score.raw, '50');
  await again.page.evaluate(() => (globalThis.API.LMSCommit = () => 'false'));
  await (await Question.at(again.sco, 1)).choose('Against', 'right');
  assert.match(await again.banner(), /did not take the latest work/);
});

test('a record that cannot be read costs no score, and a newer one is left alone', async (t) => {
  const core = { ...ADA, lesson_status: 'incomplete', score: { raw: '75' } };
  for (const [suspend_data, notice] of [
    ['v1=eJy', /damaged/],
    ['v2=abc', /newer Descent Lab/],
  ]) {
    const { slope, kept } = await visit(t, { core, suspend_data });
    assert.match(await slope.root.locator('.notice').innerText(), notice);
    await slope.type(1, 'wrong');
    assert.equal((await kept()).core.score.raw, '75');
    assert.equal((await kept()).suspend_data === suspend_data, suspend_data.startsWith('v2'));
  }
});

test('with no course system the package says so, and still works', async (t) => {
  const page = await open(t, `${await serveCourse(t, files)}index.html`);
  const slope = await Question.at(page);
  await slope.type(2 * (await slope.point()), 'right');
  assert.match(await page.getByRole('banner').innerText(), /Score 50%.*No course system/s);
});

// Work that students saved with version 0.1.0, on exercises that have been edited since.

import { strToU8, unzipSync, zlibSync } from 'fflate';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { serveSite, useBrowser } from '../support/browser.mjs';
import { EmbedDialog, coursePage, downloadBy, serveCourse } from '../support/embedding.mjs';
import { LMS_FILES, Question } from '../support/grades.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();
const released = JSON.parse(readFileSync(inProject('tests/released/exercises.json'), 'utf8'));
const SEED = 'student-17';

/** The released record of a student whose last answer was the `right` or the `wrong` one. */
function releasedWork(id, which, tries) {
  const { fingerprint, seeds } = released.find((each) => each.id === id);
  const {
    right,
    [which]: { answer, mark },
  } = seeds.find(({ seed }) => seed === SEED);
  const record = { version: 1, seed: SEED, tries, mark, hints: 0, sawSolution: false, answer };
  return {
    key: `descent-lab:exercise:${id}:${fingerprint}`,
    fingerprint,
    record,
    right: right.answer,
  };
}

const stateOf = ({ fingerprint, record }) => ({ version: 1, exercises: { [fingerprint]: record } });

/** Opens the chapter in a browser that holds these records. */
async function chapterWith(t, works) {
  const page = await open(t, 'index.html');
  for (const { key, record } of works)
    await page.evaluate((item) => localStorage.setItem(...item), [key, JSON.stringify(record)]);
  await page.goto(new URL('quasi-newton.html', page.url()).href);
  return page;
}

async function exerciseOn(page, id) {
  const ids = await page.locator('descent-exercise').evaluateAll((all) => all.map(({ id }) => id));
  return Question.at(page, ids.indexOf(`exercise-${id}`));
}

const isRetired = async ({ root }) => (await root.getByText('has been revised').count()) === 1;
const promptOf = ({ root }) => root.locator('.prompt').innerText();

test('saved work opens on what was asked, and its results file earns the same', async (t) => {
  const secant = releasedWork('next-secant-step', 'wrong', 1);
  const code = releasedWork('write-bfgs-update', 'right', 2);
  const page = await chapterWith(t, [secant, code, releasedWork('minimum-in-a-box', 'right', 1)]);
  const exercise = await exerciseOn(page, 'next-secant-step');
  assert.ok(await isRetired(exercise));
  assert.equal(await exercise.status(), 'Now worth 80%');
  await exercise.type(secant.right[0], 'right');
  await page.reload();
  assert.equal(await (await exerciseOn(page, 'next-secant-step')).status(), 'Solved · 80%');

  const file = await exercise.resultsFile('Ada');
  const begun = JSON.parse(file.bytes).exercises.filter(({ tries }) => tries > 0);
  assert.deepEqual(
    begun.map(({ score }) => score),
    [0.8, 1, 1],
  );
  assert.deepEqual(
    [begun[0].fingerprint, begun[2].fingerprint],
    [secant.fingerprint, code.fingerprint],
  );

  const teaching = await open(t, 'teaching.html');
  await teaching
    .getByLabel('Choose results files')
    .setInputFiles({ name: file.name, mimeType: 'text/plain', buffer: file.bytes });
  await teaching.getByRole('button', { name: 'Run the students’ code' }).click();
  await teaching.getByRole('cell', { name: '56%' }).waitFor();
  const cells = await teaching.locator('.grades td').allInnerTexts();
  assert.deepEqual(cells, ['56%', '80%', '0%', '0%', '100%', '100%']);
});

test('new numbers lead to the current exercise for good, as does work that was never begun', async (t) => {
  const opened = releasedWork('minimum-in-a-box', 'wrong', 0);
  delete opened.record.answer;
  const page = await chapterWith(t, [releasedWork('next-secant-step', 'right', 1), opened]);
  assert.ok(!(await isRetired(await exerciseOn(page, 'minimum-in-a-box'))));

  const exercise = await exerciseOn(page, 'next-secant-step');
  await exercise.root.getByText('“Try new numbers” opens the new version').waitFor();
  await exercise.button('Try new numbers').click();
  await exercise.root.getByText('has been revised').waitFor({ state: 'detached' });
  const prompt = await promptOf(await exerciseOn(page, 'next-secant-step'));
  await page.reload();
  assert.equal(await promptOf(await exerciseOn(page, 'next-secant-step')), prompt);
  assert.ok(!(await isRetired(exercise)));
});

test('a new embedding takes up the SPLICE state of the released one', async (t) => {
  const site = await serveSite(t);
  const chapter = await open(t, `${site}quasi-newton.html`);
  const dialog = await EmbedDialog.of(
    chapter,
    (await exerciseOn(chapter, 'next-secant-step')).root,
  );
  await dialog.choose('Solution', 'Hide');
  const work = releasedWork('next-secant-step', 'wrong', 1);
  const host = `<script>addEventListener('message', ({ source, data }) => {
    const answer = { ...data, subject: 'SPLICE.getState.response', state: ${JSON.stringify(stateOf(work))} };
    if (data.subject === 'SPLICE.getState') source.postMessage(answer, '*');
    if (data.subject === 'SPLICE.reportScoreAndState') (window.reports ??= []).push(data);
  });</script>`;
  const course = await serveCourse(t, {
    'week.html': coursePage(host + (await dialog.code('Iframe'))),
  });
  const page = await open(t, `${course}week.html`, { sites: [site] });
  await page.frameLocator('iframe').getByText('Now worth 80%').waitFor();
  const exercise = await Question.at(page.frameLocator('iframe'));
  assert.ok(await isRetired(exercise));
  assert.equal(await exercise.button(/solution/).count(), 0);
  await exercise.type(work.right[0], 'right');
  const reports = await (await page.waitForFunction(() => globalThis.reports)).jsonValue();
  assert.deepEqual(
    reports.map(({ score, state }) => [score, Object.keys(state.exercises)]),
    [[0.8, [work.fingerprint]]],
  );
});

test('a new SCORM package keeps the score of an attempt on the released one', async (t) => {
  const teaching = await open(t, 'teaching.html');
  await teaching.locator('summary', { hasText: /quasi-newton/i }).click();
  for (const name of ['Follow the secant', 'The minimum in a box'])
    await teaching.getByRole('checkbox', { name }).check();
  const button = teaching.getByRole('button', { name: 'Download the SCORM package' });
  const files = unzipSync((await downloadBy(teaching, button)).bytes);

  const state = stateOf(releasedWork('next-secant-step', 'right', 2));
  const suspend_data = `v1=${Buffer.from(zlibSync(strToU8(JSON.stringify(state)))).toString('base64url')}`;
  const core = { student_id: SEED, lesson_status: 'incomplete', score: { raw: '40' } };
  const page = await open(t, `${await serveCourse(t, { ...files, ...LMS_FILES })}lms.html`);
  await page.evaluate((cmi) => globalThis.launch(cmi), { core, suspend_data });
  const sco = page.frameLocator('iframe').frameLocator('#sco');
  const secant = await Question.at(sco);
  assert.ok(await isRetired(secant));
  assert.equal(await secant.status(), 'Solved · 80%');

  const box = await Question.at(sco, 1);
  assert.ok(!(await isRetired(box)));
  // Its minimum is where it was: only the path to it has changed.
  const { right } = releasedWork('minimum-in-a-box', 'right', 1);
  for (const [i, value] of right.entries()) await box.root.getByRole('textbox').nth(i).fill(value);
  await box.check('right');
  const kept = await page.evaluate(() => globalThis.API.renderCMIToJSONObject().cmi.core);
  assert.deepEqual([kept.score.raw, kept.lesson_status], ['90', 'completed']);
});

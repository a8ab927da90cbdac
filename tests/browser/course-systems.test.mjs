// Outages on Moodle, and shared computers on Runestone.

import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import { serveSite, useBrowser } from '../support/browser.mjs';
import { EmbedDialog } from '../support/embedding.mjs';
import { Question, TeachingPage, useOwnSite } from '../support/grades.mjs';
import { serveMoodle } from '../support/moodle.mjs';
import { runestonePage } from '../support/runestone.mjs';

const open = useBrowser();
const ownSite = useOwnSite();

let files;

async function onMoodle(t) {
  if (!files) {
    const teaching = new TeachingPage(await open(t, ownSite('teaching.html')));
    await teaching.plan(['A slope', 'Downhill'], { title: 'Homework 1' });
    files = unzipSync((await teaching.download('Download the SCORM package')).bytes);
  }
  const moodle = await serveMoodle(t, files);
  const page = await open(t, `${moodle.url}player.html?s-1`);
  const sco = page.frameLocator('iframe');
  const [slope, downhill] = [await Question.at(sco), await Question.at(sco, 1)];
  const banner = (text) => sco.getByRole('banner').getByText(text).waitFor();
  return { moodle, page, sco, slope, downhill, banner };
}

for (const outage of ['refuses', 'unreachable']) {
  test(`Moodle gets a score that was earned while its server ${outage === 'refuses' ? 'refused' : 'was unreachable'}`, async (t) => {
    const { moodle, slope, downhill, banner } = await onMoodle(t);
    await slope.type(1, 'wrong');
    await banner('Saved in your course');
    moodle.outage = outage;
    await slope.type(2 * (await slope.point()), 'right');
    await banner('did not take the latest work');
    assert.deepEqual(moodle.gradeOf('s-1'), [0, 'incomplete']);

    moodle.outage = undefined;
    await downhill.button('Give up').click();
    await banner('Saved in your course');
    assert.deepEqual(moodle.gradeOf('s-1'), [40, 'completed']);
    assert.ok(moodle.scores.every((score) => [0, 40].some((due) => Math.abs(score - due) < 1e-5)));
  });
}

test('the last answer goes to Moodle by itself when the browser is online again', async (t) => {
  const { moodle, page, slope, downhill, banner } = await onMoodle(t);
  await slope.type(2 * (await slope.point()), 'right');
  await page.context().setOffline(true);
  await downhill.choose('Against', 'right');
  await banner('did not take the latest work');
  await page.context().setOffline(false);
  await banner('Saved in your course');
  assert.deepEqual(moodle.gradeOf('s-1'), [100, 'completed']);
});

test('a score that Moodle lost is mended at the next visit, or pointed out if it is too late', async (t) => {
  const { moodle, page, slope, banner } = await onMoodle(t);
  await slope.type(2 * (await slope.point()), 'right');
  const attempt = { ...moodle.attempts['s-1'], 'cmi.core.score.raw': 0 };
  moodle.attempts['s-2'] = attempt;
  moodle.attempts['s-3'] = { ...attempt, 'cmi.core.lesson_status': 'completed' };
  await page.goto(`${moodle.url}player.html?s-2`);
  await banner('Saved in your course');
  assert.deepEqual(moodle.gradeOf('s-2'), [50, 'incomplete']);
  await page.goto(`${moodle.url}player.html?s-3`);
  await banner('your course holds a lower score');
});

test('a visit that is not graded leaves nothing for the next attempt', async (t) => {
  const { moodle, page, sco, banner } = await onMoodle(t);
  moodle.attempts['s-2'] = { 'cmi.core.lesson_mode': 'browse', 'cmi.core.credit': 'no-credit' };
  await page.goto(`${moodle.url}player.html?s-2`);
  await banner('not graded');
  const preview = await Question.at(sco);
  const point = await preview.point();
  await preview.button('Give up').click();
  moodle.attempts['s-2'] = {};
  await page.reload();
  await banner('Score 0% · 0 of 2 finished');
  assert.notEqual(await (await Question.at(sco)).point(), point);
});

/** A book with the exercise "slope". `as(student)` opens it in the same browser. */
async function onRunestone(t, numbers) {
  // On the book's own site, since a frame from another may have no storage for students to share.
  const pages = {};
  const site = await serveSite(t, { folder: ownSite.folder, pages });
  const page = await open(t, `${site}week.html`);
  const dialog = await EmbedDialog.of(page, (await Question.at(page)).root);
  await dialog.choose('Numbers', numbers);
  const code = await dialog.code('Iframe');
  pages['book.html'] = runestonePage(code);
  const heard = () => page.evaluate(() => globalThis.heard);
  return {
    page,
    code,
    heard,
    scores: async () => (await heard()).flatMap(({ score }) => score ?? []),
    async as(student) {
      await page.goto('about:blank');
      await page.goto(`${site}book.html?${student}`);
      return Question.at(page.frameLocator('iframe'));
    },
    reported: (score) =>
      page.waitForFunction((due) => globalThis.heard.some(({ score }) => score === due), score),
  };
}

for (const numbers of ['Each student’s own', 'These for all']) {
  test(`on a shared computer, Runestone gets each student’s own score (${numbers})`, async (t) => {
    const { page, as, scores, reported } = await onRunestone(t, numbers);
    const first = await as('a');
    await first.type(2 * (await first.point()), 'right');
    await reported(1);

    for (const address of ['b', 'c#slow']) {
      const next = await as(address);
      assert.equal(await next.root.locator('.score-status').count(), 0);
      await next.type(1, 'wrong');
      await page.evaluate(() => globalThis.answerNow());
      await reported(0);
      assert.deepEqual(new Set(await scores()), new Set([0]));
    }

    await (await as('a')).root.getByText('Solved · 100%').waitFor();
    const second = await as('b');
    await second.root.getByText('Now worth 80%').waitFor();
    await second.type(2 * (await second.point()), 'right');
    await reported(0.8);
    assert.deepEqual(await scores(), [0.8]);
  });
}

test('every SPLICE message names its activity briefly, and the link is short too', async (t) => {
  const { code, as, heard, reported } = await onRunestone(t, 'These for all');
  await (await as('a')).type(1, 'wrong');
  await reported(0);
  const messages = await heard();
  const ids = [...new Set(messages.map(({ activity_id }) => activity_id))];
  assert.equal(ids.length, 1);
  assert.match(String(ids[0]), /^descent-lab-\w{2,20}$/);
  assert.equal(new Set(messages.map(({ subject }) => subject)).size, 3);
  assert.ok(/src="([^"]*)"/.exec(code)[1].length <= 512);
});

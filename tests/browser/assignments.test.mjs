// An assignment's work and totals stay its own: apart from practice, other assignments and later edits.

import { unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { serveSite, useBrowser } from '../support/browser.mjs';
import { EmbedDialog, coursePage } from '../support/embedding.mjs';
import { Question, TeachingPage, useOwnSite } from '../support/grades.mjs';
import { inProject } from '../support/project.mjs';
import { releasedClass, releasedStates } from '../support/released-grades.mjs';

const open = useBrowser();
const ownSite = useOwnSite();
const BOTH = ['A slope', 'Downhill'];

/** The instructor's site with the chapter, and an assignment beside it, so that they share storage. */
async function siteWithHomework(t, choices) {
  const pages = {};
  const site = await serveSite(t, { folder: ownSite.folder, pages });
  const page = await open(t, `${site}teaching.html`);
  const teaching = new TeachingPage(page);
  await teaching.plan(BOTH, { title: 'Homework 1', solutions: false, ...choices });
  const homework = await teaching.download('Download as one HTML file');
  pages['homework.html'] = homework.bytes;
  const visit = async (address, index) => {
    await page.goto('about:blank');
    await page.goto(site + address);
    return Question.at(page, index);
  };
  return { site, page, pages, teaching, homework, visit };
}

const hasStatus = async ({ root }) => (await root.locator('.score-status').count()) > 0;

test('a stray file from a chapter lowers nobody’s total, and the instructor chooses', async (t) => {
  const teaching = new TeachingPage(await open(t, 'teaching.html'));
  await teaching.give(
    Object.entries(releasedClass).map(([name, file]) => ({ name, bytes: JSON.stringify(file) })),
  );
  const totals = async () => (await teaching.csv()).map(({ name, total }) => `${name} ${total}`);
  assert.deepEqual(await totals(), ['Student A 100', 'Student B 54.67']);
  await teaching.page.getByText('The files are of 2 assignments').waitFor();
  await teaching.page.getByRole('radio', { name: 'Gradient descent' }).check();
  assert.deepEqual(await totals(), ['Student C 60']);
});

test('giving up in the chapter does not spoil the homework, and solving there does not do it', async (t) => {
  const { page, visit } = await siteWithHomework(t);
  await (await visit('week.html')).button('Give up').click();
  await (await Question.at(page, 1)).choose('Against', 'right');

  assert.ok(!(await hasStatus(await visit('homework.html'))));
  assert.ok(!(await hasStatus(await Question.at(page, 1))));
  assert.equal(await (await visit('week.html')).status(), 'Solution seen · 0%');
});

test('new numbers in the chapter leave the homework’s penalty', async (t) => {
  const { visit } = await siteWithHomework(t);
  const asked = await visit('homework.html');
  const point = await asked.point();
  await asked.type(1, 'wrong');

  const practice = await visit('week.html');
  await practice.button('Give up').click();
  await practice.button('Try new numbers').click();

  const again = await visit('homework.html');
  assert.equal(await again.point(), point);
  await again.type(2 * point, 'right');
  assert.equal(await again.status(), 'Solved · 80%');
});

test('two assignments and two embeddings of one exercise keep their work apart', async (t) => {
  const { site, page, pages, teaching, visit } = await siteWithHomework(t);
  await teaching.plan([], { title: 'Homework 2', solutions: false });
  pages['second.html'] = (await teaching.download('Download as one HTML file')).bytes;
  const dialog = await EmbedDialog.of(page, (await visit('week.html')).root);
  pages['script.html'] = coursePage(await dialog.code('Script tag'));
  await dialog.choose('Solution', 'Hide');
  await page
    .frameLocator('iframe')
    .getByRole('button', { name: 'Give up' })
    .waitFor({ state: 'detached' });
  const link = /src="([^"]*)"/.exec(await dialog.code('Iframe'))[1].replace(site, '');

  for (const address of ['homework.html', 'second.html', 'script.html', link]) {
    const slope = await visit(address);
    assert.ok(!(await hasStatus(slope)), address);
    await slope.type(2 * (await slope.point()), 'right');
    assert.equal(await (await visit(address)).status(), 'Solved · 100%');
  }
});

test('work under the released keys opens in the chapter and in a released link, but not in new homework', async (t) => {
  const { page, visit } = await siteWithHomework(t);
  const declaration = await (await visit('week.html')).root.evaluate((it) => it.declaredJson());
  const linkWith = (access) => {
    const setup = { title: 'Slope', kind: 'exercise', declarations: [{ ...declaration, access }] };
    return `embed.html#v1=${deflateSync(JSON.stringify(setup)).toString('base64url')}`;
  };
  const keep = (changes) =>
    page.evaluate(
      (text) => (
        localStorage.clear(),
        localStorage.setItem('descent-lab:exercise:slope:o9zf45', text)
      ),
      JSON.stringify({ ...releasedStates[0].state.exercises.o9zf45, ...changes }),
    );

  await keep();
  const practice = await visit('week.html');
  assert.equal(await practice.status(), 'Solved · 80%');
  await practice.button('Try new numbers').click();
  assert.equal(await (await visit(linkWith({}))).status(), 'Solved · 80%');
  assert.ok(!(await hasStatus(await visit('homework.html'))));

  await keep({ mark: 0, sawSolution: true });
  assert.ok(!(await hasStatus(await visit(linkWith({ solution: 'hidden' })))));
});

test('a second tab takes up the first one’s tries, and does not write over them', async (t) => {
  const { site, page, visit } = await siteWithHomework(t);
  const first = await visit('homework.html');
  const tab = await page.context().newPage();
  await tab.goto(`${site}homework.html`);
  const second = await Question.at(tab);
  await first.type(1, 'wrong');
  await second.root.getByText('Now worth 80%').waitFor();
  await first.root.getByRole('textbox').fill('17');
  await second.button('Hint').click();
  await first.root.getByText('Double it.').waitFor();
  assert.equal(await first.root.getByRole('textbox').inputValue(), '17');
  await second.type(2 * (await second.point()), 'right');
  await first.root.getByText('Solved · 80%').waitFor();
});

test('an exercise that a page takes away and puts back is still graded', async (t) => {
  const { page, visit } = await siteWithHomework(t);
  const slope = await visit('homework.html');
  await slope.type(1, 'wrong');
  await page.evaluate(async () => {
    const main = document.querySelector('main');
    for (const shown of [...main.querySelectorAll('descent-exercise')].reverse()) {
      main.replaceChildren(shown);
      await new Promise(requestAnimationFrame);
    }
  });
  await slope.type(2 * (await slope.point()), 'right');
  const { exercises } = JSON.parse((await slope.resultsFile('Student A')).bytes);
  assert.deepEqual(
    exercises.map(({ tries, score }) => [tries, score]),
    [[2, 0.8]],
  );
});

test('an answer to an exercise that was edited since is not given 0', async (t) => {
  const { homework, visit } = await siteWithHomework(t);
  const slope = await visit('homework.html');
  await slope.type(2 * (await slope.point()), 'right');
  const handedIn = await slope.resultsFile('Student A');

  const course = mkdtempSync(join(tmpdir(), 'descent-edited-'));
  t.after(() => rmSync(course, { recursive: true }));
  cpSync(inProject('tests/courses/graded'), join(course, 'notes'), { recursive: true });
  const file = join(course, 'notes/exercises/01-week.yaml');
  writeFileSync(file, readFileSync(file, 'utf8').replace('2 * a', '3 * a'));
  const command = [inProject('build/package/descent-lab.mjs'), 'build', 'notes', '--out', 'site'];
  execFileSync(process.execPath, command, { cwd: course });

  const edited = pathToFileURL(join(course, 'site/teaching.html')).href;
  const teaching = new TeachingPage(await open(t, edited));
  await teaching.give([handedIn]);
  const [before] = await teaching.csv();
  assert.deepEqual([before.slope, before.total], ['', '']);
  assert.match(before.notes, /not graded, as the exercise has changed since it was answered/);

  await teaching.give([homework]);
  await teaching.page.getByText('Exercises were read from homework-1.html').waitFor();
  const [after] = await teaching.csv();
  assert.deepEqual([after.slope, after.total], ['100', '50']);
});

test('with solutions off, no form of an assignment carries or fetches their text', async (t) => {
  const { site, page, teaching, homework } = await siteWithHomework(t);
  const files = unzipSync((await teaching.download('Download the SCORM package')).bytes);
  const sources = [homework.bytes, ...Object.values(files)];
  const hasSolution = (bytes) => Buffer.from(bytes).includes('It is twice the point');
  assert.ok(!sources.some(hasSolution));

  const dialog = await EmbedDialog.of(page, page.locator('descent-assignment'));
  assert.ok(!hasSolution(await dialog.code('Script tag')));
  const link = /src="([^"]*)"/.exec(await dialog.code('Iframe'))[1];
  const fetched = [];
  const prepare = (frame) =>
    frame.on('response', (it) => it.url().startsWith(site) && fetched.push(it.body()));
  await Question.at(await open(t, link, { prepare }));
  assert.ok(!(await Promise.all(fetched)).some(hasSolution));
});

test('points weigh the score in every form, and the class’s mistakes are shown', async (t) => {
  const { site, page, pages, teaching, visit } = await siteWithHomework(t);
  const points = page.getByRole('textbox', { name: 'Points for Exercise 1.1' });
  await points.fill('none');
  await page.getByRole('button', { name: 'Download as one HTML file' }).click();
  await page.getByText(/The points of Exercise 1.1 must be a number above 0/).waitFor();
  await points.fill('3');
  await page.getByText('2 exercises ticked, worth 4 points.').waitFor();
  pages['homework.html'] = (await teaching.download('Download as one HTML file')).bytes;
  const dialog = await EmbedDialog.of(page, page.locator('descent-assignment'));
  pages['script.html'] = coursePage(await dialog.code('Script tag'));
  const link = /src="([^"]*)"/.exec(await dialog.code('Iframe'))[1].replace(site, '');

  const handedIn = [];
  for (const [i, address] of ['homework.html', 'script.html', link].entries()) {
    await page.evaluate(() => localStorage.clear());
    const slope = await visit(address);
    await slope.root.getByText('3 points').waitFor();
    await slope.type(2 * (await slope.point()), 'right');
    const downhill = await Question.at(page, 1);
    if (i > 0) await downhill.choose('Along', 'wrong');
    if (i > 1) await downhill.choose('Against', 'right');
    handedIn.push(await slope.resultsFile(`Student ${'ABC'[i]}`));
  }

  await page.goto(`${site}teaching.html`);
  await teaching.give(handedIn);
  assert.deepEqual(
    (await teaching.csv()).map((row) => [row['assignment title'], row.total, row['points earned']]),
    [
      ['Homework 1', '75', '3'],
      ['Homework 1', '75', '3'],
      ['Homework 1', '87.5', '3.5'],
    ],
  );
  const downhill = page.locator('.statistics li', { hasText: 'Downhill' });
  assert.equal(
    await downhill.getByRole('img').getAttribute('aria-label'),
    'Right later: 1. Not right: 1. Not answered: 1.',
  );
  assert.match(await downhill.innerText(), /mean 17%.*by 2 of the 2 .*Along the gradient/s);
});

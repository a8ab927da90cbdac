import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { audit } from '../support/audit.mjs';
import { Figure, serveSite, useBrowser } from '../support/browser.mjs';
import {
  EmbedDialog,
  STRICT,
  coursePage,
  framedFigure,
  serveCourse,
  until,
} from '../support/embedding.mjs';
import { declarationOf, rightAnswer } from '../support/exercises.mjs';
import { Presentation, SQUARISH, WIDE } from '../support/presenting.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();

const SMALL = { width: 1280, height: 720 };
const bowl = {
  spec: {
    problem: { builtin: 'quadratic' },
    start: [3, 1],
    method: { name: 'gradient-descent' },
    stop: { maxIterations: 2 },
  },
  views: ['contours', 'convergence'],
};
const poll = {
  id: 'poll',
  kind: 'choice',
  title: 'A poll',
  prompt: 'Which way is down?',
  options: [
    { text: 'Against the gradient', right: true },
    { text: 'Along the gradient', feedback: 'That way is up.' },
  ],
  hints: ['Think of a hill.'],
  solution: 'The gradient points uphill.',
};

const tag = (kind, attributes, declaration) =>
  `<descent-${kind} ${attributes}><script type="application/json">${JSON.stringify(declaration)}</script></descent-${kind}>`;
const figureTag = (id, declaration = bowl) => tag('figure', `id="${id}"`, declaration);

/** One of the site's chapters, with other content. Gives its address. */
async function serveChapter(t, body, { headers, pages } = {}) {
  const chapter = readFileSync(inProject('dist/line-search.html'), 'utf8').replace(
    /<article>.*<\/article>/s,
    () => `<article><h1>Week 3</h1><h2>Descent</h2>${body}</article>`,
  );
  return `${await serveSite(t, { headers, pages: { 'week.html': chapter, ...pages } })}week.html`;
}

async function presented(t, address, options) {
  const page = await open(t, address, { viewport: SMALL, ...options });
  return { page, show: await Presentation.on(page) };
}

const isFullScreen = () => document.fullscreenElement !== null;
const placeOf = (page) => page.evaluate(() => [scrollY, location.href]);

test('Present fills the screen with the figure as it stands, and Escape gives the page back', async (t) => {
  const page = await open(t, 'line-search.html', { viewport: WIDE });
  const figure = await Figure.on(page, 'wolfe');
  await figure.type('First trial t0', 0.1);
  await figure.root.getByRole('button', { name: 'Present' }).hover();
  const before = await placeOf(page);
  const show = await Presentation.of(page, figure.root);
  await until(page, isFullScreen);
  assert.equal(await show.position(), 'Figure 3.4 4 of 11');
  assert.equal(await show.valueOf('First trial t0'), 0.1);
  assert.equal(await show.text('.sentence'), await figure.text('.sentence'));
  assert.ok((await show.root.locator('.plots').boundingBox()).width > 1800);
  await show.assertFits();

  await show.type('First trial t0', 0.2);
  await show.dialog.getByRole('button', { name: 'Next' }).click();
  assert.equal(await show.position(), 'Figure 3.5 5 of 11');
  await page.keyboard.press('Escape');
  await show.dialog.waitFor({ state: 'detached' });
  await until(page, () => !document.fullscreenElement);
  assert.deepEqual(await placeOf(page), before);
  assert.equal(await figure.root.locator('button:focus').innerText(), 'Present');
  await figure.settled();
  assert.equal(await figure.valueOf('First trial t0'), 0.2);

  // A real browser takes Escape for itself, and only ends full screen.
  await Presentation.of(page, figure.root);
  await until(page, isFullScreen);
  await page.evaluate(() => document.exitFullscreen());
  await show.dialog.waitFor({ state: 'detached' });
});

test('a clicker steps the run whatever has the focus, and then moves on', async (t) => {
  const noRun = { spec: { problem: { builtin: 'quadratic' }, start: [3, 1] }, views: ['contours'] };
  const first = {
    ...bowl,
    views: ['contours', 'table'],
    controls: [{ set: 'start.0', min: 0, max: 4, label: 'Across' }],
  };
  const body =
    figureTag('a', first) +
    figureTag('b', noRun) +
    figureTag('c', { ...bowl, transport: 'locked' }) +
    figureTag('d');
  const { page, show } = await presented(t, `${await serveChapter(t, body)}?present`);
  const last = await show.moment();
  assert.ok(last > 4);
  await show.keys('PageDown');
  assert.equal(await show.moment(), 0, 'a run that opens at its end starts again');

  for (const [i, part] of ['.number', '.track input', '.handle', '.iterates'].entries()) {
    await show.root.locator(part).first().focus();
    await show.keys('PageDown', 'PageDown', 'PageUp');
    assert.equal(await show.moment(), i + 1, part);
  }
  assert.equal(await show.valueOf('Across'), 3);
  await show.dialog.locator('.slide').focus();
  await show.keys('Home', 'Shift+PageDown');
  assert.equal(await show.text('.place'), 'iteration 1 of 2');
  await show.keys('End', 'ArrowLeft');

  await page.keyboard.down('PageDown');
  await page.keyboard.down('PageDown');
  await page.keyboard.up('PageDown');
  assert.deepEqual(
    [await show.position(), await show.moment()],
    ['1 of 4', last],
    'a held key stops',
  );
  for (const position of ['2 of 4', '3 of 4', '4 of 4']) {
    await show.keys('PageDown');
    assert.equal(await show.position(), position);
  }
  await show.keys('PageDown', 'PageUp');
  assert.equal(await show.position(), '3 of 4');
  await show.keys('p', 'p', 'p');
  assert.deepEqual([await show.position(), await show.moment()], ['1 of 4', last]);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

test('a clicker steps a view that has steps of its own', async (t) => {
  const { show } = await presented(t, 'numerical-derivatives.html?present#reverse');
  await show.keys('PageDown', 'PageDown', 'PageDown', 'PageUp');
  assert.equal(await show.valueOf('Step'), 2);
  assert.match(await show.text('.title'), /forward sweep/);
});

test('a handle follows the pointer on a magnified slide, under a strict policy', async (t) => {
  const address = await serveChapter(t, figureTag('a'), { headers: STRICT });
  const { show } = await presented(t, `${address}?present`, { viewport: WIDE });
  const handle = show.root.getByRole('slider', { name: 'Start', exact: true });
  const from = await handle.boundingBox();
  await show.drag('Start', -120, 60);
  const to = await handle.boundingBox();
  assert.ok(Math.hypot(to.x - from.x + 120, to.y - from.y - 60) < 3, JSON.stringify([from, to]));
  assert.equal(await show.root.locator('.pseudocode [aria-current="step"]').count(), 1);
  await show.assertFits();
});

test('long pseudocode shows whole lines around the lit one, and counts the rest', async (t) => {
  const { show } = await presented(t, 'quasi-newton.html?present#loops');
  const [all, seen] = ['li', 'li:visible'].map((lines) =>
    show.root.locator(`.pseudocode ${lines}`),
  );
  const windows = new Set();
  for (let step = 0; step < 14; step++) {
    const { above, below } = await show.root
      .locator('[data-view="pseudocode"]')
      .evaluate((box) => ({ ...box.dataset }));
    assert.equal(
      Number(above.slice(1)) + (await seen.count()) + Number(below.slice(1)),
      await all.count(),
    );
    windows.add(above);
    await show.assertFits();
    await show.keys('PageDown');
  }
  assert.ok(windows.size > 1, 'the window moved');
});

test('canvases have a pixel for each of a dense screen’s', async (t) => {
  const views = [{ view: 'contours', layers: ['basins'] }, 'surface'];
  const spec = { ...bowl.spec, method: { name: 'newton' } };
  const address = await serveChapter(t, figureTag('a', { spec, views }));
  const { show } = await presented(t, `${address}?present`, { deviceScaleFactor: 2 });
  const densities = await show.root
    .locator('.basins canvas, .surface-mesh canvas')
    .evaluateAll((all) => all.map((it) => it.width / it.getBoundingClientRect().width));
  assert.equal(densities.length, 2);
  assert.ok(
    densities.every((density) => density >= 2),
    String(densities),
  );
});

test('a link opens at its anchor, however deep, and leaves the reader at the last slide', async (t) => {
  const body = `${figureTag('a')}<h2 id="später">Later</h2><details><summary>Proof</summary>
    <div>${figureTag('b')}${tag('exercise', 'id="c"', poll)}</div></details>${figureTag('d', { views: [] })}`;
  const address = await serveChapter(t, body);
  const { page, show } = await presented(t, `${address}?week=3&present#nowhere`);
  assert.equal(await show.position(), 'This page has no “nowhere”.');
  await show.keys('n', 'n', 'n');
  assert.match(await show.text('.error'), /spec/);
  await show.keys('PageUp');
  assert.equal(page.url(), `${address}?week=3&present#c`);
  await page.keyboard.press('Escape');
  assert.equal(page.url(), `${address}?week=3#c`);
  assert.ok(
    await page
      .locator('#c')
      .evaluate((it) => it === document.activeElement && it.checkVisibility()),
  );

  await page.goto(`${address}?present#später`);
  await show.settled();
  assert.equal(await show.position(), '2 of 4');
  await show.assertFits();
  await show.keys('f');
  await until(page, isFullScreen);
});

test('a presented exercise starts unanswered, and saves and reports nothing', async (t) => {
  const course = `<script>heard = []; addEventListener('message', ({ data }) => heard.push(data))</script>
    <iframe src="week.html" width="1240" height="690"></iframe>`;
  const address = await serveChapter(t, tag('exercise', 'id="e"', poll), {
    pages: { 'course.html': coursePage(course) },
  });
  const page = await open(t, new URL('course.html', address).href, { viewport: SMALL });
  const frame = page.frames()[1];
  const exercise = frame.locator('#e');
  const answer = async (root, text) => {
    await root.getByText(text).click();
    await root.getByRole('button', { name: 'Check' }).click();
    return root.locator('.verdict').innerText();
  };
  await answer(exercise, 'Against the gradient');
  await until(page, () => globalThis.heard.some(({ score }) => score === 1));
  await frame.evaluate(() => addEventListener('descent-check', () => parent.heard.push('check')));
  const records = () =>
    page.evaluate(() => JSON.stringify([globalThis.heard, { ...localStorage }]));
  const [before, order] = [await records(), await exercise.locator('.option').allInnerTexts()];

  const show = await Presentation.of(frame, exercise);
  assert.deepEqual(await show.root.locator('.option').allInnerTexts(), order);
  await show.keys('PageDown', 'PageDown');
  assert.equal(
    await show.root.locator(':checked, .right, .verdict, .solution, .score-status').count(),
    0,
  );
  assert.match(await answer(show.root, 'Along the gradient'), /That way is up/);
  await show.press('Hint');
  await show.assertFits();
  await show.keys('s');
  assert.match(await show.text('.solution'), /points uphill/);
  await show.press('Start again');
  assert.equal(await show.root.locator('.solution').count(), 0);
  await page.keyboard.press('Escape');

  // Messages arrive in order, so any report would come before this one.
  await frame.evaluate(() => parent.postMessage('done', '*'));
  await until(page, () => globalThis.heard.at(-1) === 'done' && globalThis.heard.pop());
  assert.equal(await records(), before);
  assert.equal(await exercise.locator('.score-status').innerText(), 'Solved · 100%');
});

test('a solution that is turned off stays off, and graded work cannot be presented', async (t) => {
  const body = ['hidden', 'locked']
    .map((solution) =>
      tag('exercise', `id="${solution}"`, { ...poll, id: solution, access: { solution } }),
    )
    .join('');
  const graded = tag('exercise', 'id="graded" assignment="quiz" loading="eager"', poll);
  const { page, show } = await presented(t, `${await serveChapter(t, body + graded)}?present`);
  for (const position of ['1 of 2', '2 of 2']) {
    await show.keys('s');
    assert.equal(await show.position(), position);
    assert.equal(
      await show.root.locator('.solution, .right, button:enabled:has-text("solution")').count(),
      0,
    );
    await show.keys('n');
  }
  await page.keyboard.press('Escape');
  await page.locator('#graded[state="ready"]').waitFor();
  assert.equal(await page.locator('#graded').getByRole('button', { name: 'Present' }).count(), 0);
});

test('code is typed and run on a slide, where letters are not commands', async (t) => {
  const id = 'write-backtracking';
  const address = await serveChapter(
    t,
    tag('exercise', 'id="e" seed="1"', declarationOf(id)) + figureTag('a'),
  );
  const { page, show } = await presented(t, `${address}?present`);
  assert.equal(await show.root.locator('.pseudocode').count(), 0);
  await show.press('Check');
  await show.root.locator('.verdict.wrong').waitFor();
  await show.settled();
  await show.assertFits();

  await show.root.locator('.cm-content').fill(rightAnswer(id, '1'));
  await page.keyboard.type(' // spin off');
  await show.press('Check');
  await show.root.locator('.verdict.right').waitFor();
  assert.match(await show.root.locator('.cm-content').innerText(), /spin off/);
  assert.equal(await show.root.locator('.solution').count(), 0);
  await show.resize({ width: 1024, height: 768 });
  await show.assertFits();
});

test('the playground is presented by its button or a link, and keeps a drag', async (t) => {
  const page = await open(t, 'playground.html', { viewport: WIDE });
  await new Figure(page, 'descent-figure').settled();
  await page.getByRole('checkbox', { name: 'Table' }).check();
  const stateOf = (url) =>
    JSON.parse(Buffer.from(new URL(url).hash.slice(4), 'base64url').toString());
  await page.waitForURL(/#v1=/);
  const { start } = stateOf(page.url());
  const show = await Presentation.of(page, page.locator('descent-playground'));
  await show.assertFits();
  await show.drag('Start', 90, -40);
  await show.keys('PageDown', 'End', 'PageDown', 'PageDown');
  assert.equal(await show.moment(), 1, 'a lone run starts again');
  await page.keyboard.press('Escape');
  await page.waitForURL((url) => stateOf(url).at === 1);
  assert.ok(stateOf(page.url()).start[0] > start[0]);
  assert.equal(new URL(page.url()).search, '');

  const linked = await presented(t, page.url().replace('#', '?present#'), { viewport: SQUARISH });
  assert.equal(await linked.show.moment(), 1);
  await linked.show.assertFits();
  assert.equal(new URL(linked.page.url()).hash.slice(0, 4), '#v1=');
});

test('an embedded figure has the button wherever it can fill the screen', async (t) => {
  const address = await serveChapter(t, figureTag('a'));
  const site = new URL('.', address).href;
  const author = await open(t, address);
  const dialog = await EmbedDialog.of(author, (await Figure.on(author, 'a')).root);
  await dialog.root.getByRole('textbox', { name: /address/i }).fill(site);
  const [frame, script] = [await dialog.code('Iframe'), await dialog.code('Script tag')];
  const files = {
    'file.html': (await dialog.file()).bytes,
    'frames.html': coursePage(
      frame.replace('<iframe', '<iframe id="allowed"') +
        frame.replace('<iframe', '<iframe id="refused"').replace(' allowfullscreen', ''),
    ),
    'script.html': coursePage(script.replace(/theme="\w+"|(?<=<descent-figure)/, ' theme="dark"')),
  };
  const course = await serveCourse(t, files);

  const framed = await open(t, `${course}frames.html`, { sites: [site] });
  const refused = await framedFigure(framed, '#refused');
  assert.equal(await refused.root.getByRole('button', { name: 'Present' }).count(), 0);
  const allowed = await framedFigure(framed, '#allowed');
  const inFrame = await Presentation.of(allowed.page, allowed.root);
  await until(allowed.page, () => innerHeight === 900);
  await inFrame.settled();
  await inFrame.assertFits();

  for (const [name, paper] of [
    ['script.html', 'rgb(21, 24, 29)'],
    ['file.html', 'rgb(255, 254, 252)'],
  ]) {
    const page = await open(t, course + name, { sites: name === 'file.html' ? [] : [site] });
    const show = await Presentation.of(page, page.locator('descent-figure'));
    await show.assertFits();
    assert.equal(
      await show.dialog.locator('.screen').evaluate((it) => getComputedStyle(it).backgroundColor),
      paper,
    );
    assert.equal(page.url(), course + name);
  }
});

test('slides pass axe in both themes, keep the focus, and fit small screens and a phone', async (t) => {
  const body = figureTag('a') + tag('exercise', 'id="e"', poll);
  const { page, show } = await presented(t, `${await serveChapter(t, body)}?present`);
  for (const keys of [[], ['n', 's']]) {
    await show.keys(...keys);
    await audit(page);
    for (const size of [{ width: 1024, height: 768 }, { width: 360, height: 740 }, SMALL]) {
      await show.resize(size);
      const faults = await show.faults();
      // A phone has no hall to reach.
      assert.deepEqual(size.width > 360 ? faults : faults.filter((it) => !it.endsWith(' px')), []);
    }
  }
  for (let stop = 0; stop < 12; stop++) {
    await page.keyboard.press('Tab');
    assert.match(
      await page.evaluate(() => document.activeElement.localName),
      /^(descent-presentation|body)$/,
    );
  }
});

import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import nodeTest from 'node:test';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import Papa from 'papaparse';
import { Key } from 'selenium-webdriver';
import { assertShows, numbersIn, serveSite } from '../support/browser.mjs';
import {
  HARD_CAPTION,
  assertSameWidths,
  chapterWith,
  formulaWidths,
  shownCaption,
} from '../support/captions.mjs';
import { STRICT, serveCourse } from '../support/embedding.mjs';
import { declarationOf } from '../support/exercises.mjs';
import { hasShrunkToFit, serveFixedFrame } from '../support/fixed-frame.mjs';
import { useOwnSite } from '../support/grades.mjs';
import { slideAtRest, slideFaults } from '../support/presenting.mjs';
import { inProject } from '../support/project.mjs';
import { releasedEmbeds } from '../support/released-embeds.mjs';
import { releasedResults } from '../support/released-grades.mjs';
import { useWebKit } from '../support/webkit-page.mjs';
import { unavailable } from '../support/webkit.mjs';

const open = useWebKit();
const ownSite = useOwnSite();
const test = (name, body) => nodeTest(`in WebKit, ${name}`, { skip: unavailable }, body);

const [backtracking] = releasedEmbeds;
const labelled = (name) => `[aria-label="${name}"]`;
const plus = ([x, y], [across, down]) => [x + across, y + down];

function assertNear(found, expected, tolerance) {
  const distance = Math.hypot(...found.map((value, k) => value - expected[k]));
  assert.ok(distance <= tolerance, `(${found}) should be (${expected})`);
}

function temporaryFile(t, name, content) {
  const folder = mkdtempSync(join(tmpdir(), 'descent-files-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const hashOf = (kind, declaration) => {
  const setup = { title: 'Test', kind, declarations: [declaration] };
  return `#v1=${deflateSync(JSON.stringify(setup)).toString('base64url')}`;
};
const exerciseHash = (id, fields) =>
  hashOf('exercise', { id, title: 'A question', prompt: 'Go.', solution: 'Just so.', ...fields });

async function fitted(t, hash, selector) {
  const part = await (await open(t, await serveFixedFrame(t, hash))).enterFrame(selector);
  await part.until(() => part.run(hasShrunkToFit));
  await part.settled();
  return part;
}

async function assertFollowsDrag(figure, name, by) {
  const from = await figure.handle(name);
  await figure.drag(from, plus(from, [1, 0]), plus(from, by));
  await figure.settled();
  assertNear(await figure.handle(name), plus(from, by), 2.5);
}

async function assertSteps(figure) {
  await figure.click(labelled('Back to the start'));
  await figure.find('.place', 'iteration 0 of');
  const atStart = await figure.text('.sentence');
  await figure.click(labelled('Forward one step'));
  await figure.find('.place', 'iteration 1 of');
  assert.notEqual(await figure.text('.sentence'), atStart);
  await figure.keys(Key.ARROW_LEFT);
  await figure.find('.place', 'iteration 0 of');
  assert.equal(await figure.text('.sentence'), atStart);
}

test('a chapter’s figures are drawn, and one steps and follows a drag', async (t) => {
  const page = await open(t, 'line-search.html');
  const figure = await page.visit('#backtracking');
  await assertSteps(figure);
  await assertFollowsDrag(figure, 'Start', [-60, 40]);

  const isDrawn = (...lines) => lines.some((line) => line.getTotalLength() > 0);
  for (const each of await page.all('article > descent-figure')) {
    const id = await each.getDomAttribute('id');
    assert.ok(
      await page.run(isDrawn, ...(await (await page.visit(`#${id}`)).all('.plot .line'))),
      id,
    );
  }
});

test('a page from file:// does its long work in a worker', async (t) => {
  const page = await open(t, 'line-search.html');
  await page.visit('#backtracking');
  const hasWorker = async () => (await globalThis.descentShared.clients.get('engine')).hasWorker;
  assert.equal(await page.run(hasWorker), true);
});

/** How far each formula's baseline is above its text's, by an empty box set down on each. */
function liftsOf(...formulas) {
  return formulas.map((math) => {
    const inMath = document.createElementNS(math.namespaceURI, 'mspace');
    const inText = document.createElement('span');
    inMath.setAttribute('height', '1px');
    inText.style.display = 'inline-block';
    const line = math.closest('li, p');
    line.style.whiteSpace = 'nowrap';
    math.append(inMath);
    line.append(inText);
    const lift = inText.getBoundingClientRect().bottom - inMath.getBoundingClientRect().bottom;
    inMath.remove();
    inText.remove();
    return lift;
  });
}

test('maths stands on the baseline of its text', async (t) => {
  const figure = await (await open(t, `embed.html${backtracking.hash}`)).visit('descent-figure');
  for (const part of ['.sentence', '.pseudocode', '.caption']) {
    const lifts = await figure.run(liftsOf, ...(await figure.all(`${part} math`)));
    assert.ok(lifts.length > 0 && lifts.every((lift) => Math.abs(lift) <= 1), `${part}: ${lifts}`);
  }
});

test('the maths of a line of pseudocode is within its highlight', async (t) => {
  const figure = await (await open(t, 'line-search.html')).visit('#backtracking');
  await figure.run(() => document.fonts.ready.then(() => true));
  const lit = await figure.find('li[aria-current="step"]');
  const [line, math] = await figure.run(
    (it) => [it, it.querySelector('math')].map((each) => each.getBoundingClientRect().toJSON()),
    lit,
  );
  assert.ok(math.top >= line.top && math.bottom <= line.bottom, JSON.stringify({ line, math }));
});

test('a figure has its colours where light-dark() is unknown, as in Safari 16', async (t) => {
  const unknowing = (name) => [
    name,
    readFileSync(inProject(`dist/${name}`), 'utf8').replaceAll('light-dark(', 'unknown('),
  ];
  const pages = Object.fromEntries(['assets/embed.js', 'assets/figure.js'].map(unknowing));
  const fills = [];
  for (const site of [await serveSite(t), await serveSite(t, { pages })]) {
    const page = await open(t, `${site}embed.html${backtracking.hash}`);
    await page.visit('descent-figure');
    const marks = [await page.find('.knob'), await page.find('path.band')];
    fills.push(await page.run((...all) => all.map((it) => getComputedStyle(it).fill), ...marks));
  }
  assert.deepEqual(fills[1], fills[0]);
});

test('a drag in a fitted frame stays under the pointer', async (t) => {
  const figure = await fitted(t, backtracking.hash, 'descent-figure');
  await assertFollowsDrag(figure, 'Start', [1, 0]);
  const start = await (await figure.find(labelled('Start'))).getDomAttribute('aria-valuetext');
  assertNear(numbersIn(start), [0.6, 0.3], 0.05);
  await assertFollowsDrag(figure, 'Start', [-60, 40]);
});

test('a click and a pan on a plot that zooms, in a fitted frame, follow the pointer', async (t) => {
  const [declared] = backtracking.means.declarations;
  const views = declared.views.with(0, { ...declared.views[0], zoom: true });
  const figure = await fitted(t, hashOf('figure', { ...declared, views }), 'descent-figure');
  const clicked = plus(await figure.handle('Start'), [-70, 50]);
  await figure.drag(clicked);
  await figure.settled();
  assertNear(await figure.handle('Start'), clicked, 2.5);

  const held = plus(clicked, [-40, -30]);
  await figure.drag(held, plus(held, [10, 0]), plus(held, [50, -20]));
  await figure.settled();
  assertNear(await figure.handle('Start'), plus(clicked, [50, -20]), 2.5);
});

/** On f = (x² + γy²)/2 from (9, 1). */
const onBowl = (gamma, step, more) => ({
  spec: {
    problem: { builtin: 'quadratic', gamma },
    start: [9, 1],
    method: { name: 'gradient-descent', step },
  },
  views: [{ view: 'contours', x: [-1, 11], y: [-3, 3] }],
  ...more,
});

/** Exact searches on this bowl give 0.8ᵏ (9, ±1), so the second iterate is (5.76, 0.64). */
const PREDICT_POINT = { kind: 'predict', figure: onBowl(9, { name: 'exact' }), after: 1 };

const ANSWER = labelled('Your answer');
const entry = (k) => labelled(`Your answer, entry ${k}`);
const typing = (text) => (exercise) => exercise.type(`input${ANSWER}`, text);
const choosing = (text) => (exercise) => exercise.click('label.option', text);
const typingEntries = (first, second) => (exercise) =>
  exercise.type(entry(1), first, Key.TAB).then(() => exercise.type(entry(2), second));
const dragging = (name, by) => (exercise) => assertFollowsDrag(exercise, name, by);

async function assertGraded(exercise, verdict) {
  await exercise.click('button', 'Check');
  await exercise.find(`[role="status"] .verdict.${verdict}`);
}

test('a clicked answer in a fitted frame lands under the pointer, and is graded', async (t) => {
  const prompt = 'A line that makes the exercise too tall for its frame.\n\n'.repeat(6);
  const hash = exerciseHash('fitted', { ...PREDICT_POINT, prompt });
  const exercise = await fitted(t, hash, 'descent-exercise');
  await typingEntries('5.76', '0.64')(exercise);
  await exercise.settled();
  const right = await exercise.handle('Your point');

  for (const at of [plus(right, [-90, 40]), right]) {
    await exercise.drag(at);
    await exercise.settled();
    assertNear(await exercise.handle('Your point'), at, 2.5);
  }
  await assertGraded(exercise, 'right');
  assert.equal(await exercise.text('.score-status'), 'Solved · 100%');
});

/** Each score is what one wrong try leaves, by the default penalty of the kind. */
const KINDS = {
  choice: {
    fields: {
      kind: 'choice',
      options: [
        { text: 'Uphill', feedback: 'No.' },
        { text: 'Downhill', right: true },
      ],
    },
    wrong: choosing('Uphill'),
    right: choosing('Downhill'),
    score: 50,
  },
  number: {
    fields: { kind: 'number', answer: '2/11' },
    wrong: typing('0.25'),
    right: typing('0,1818'),
    score: 80,
  },
  vector: {
    fields: { kind: 'vector', answer: ['1/4', -2] },
    wrong: typingEntries('3', '5'),
    right: typingEntries('0.25', '-2'),
    score: 80,
  },
  formula: {
    fields: { kind: 'formula', variables: { x: [1, 2] }, answer: '1/x^2' },
    wrong: typing('1/x'),
    right: typing('1/(x*x)'),
    score: 80,
  },
  'predict-point': {
    fields: PREDICT_POINT,
    wrong: dragging('Your point', [60, 40]),
    right: typingEntries('5.76', '16/25'),
    score: 80,
  },
  'predict-step': {
    fields: {
      kind: 'predict',
      what: 'step',
      reach: 2,
      figure: onBowl(1, { name: 'more-thuente', initial: 0.1, c1: 0.1, c2: 0.3 }),
    },
    async wrong(exercise) {
      const from = await exercise.handle('Step t');
      await exercise.drag(from, plus(from, [40, 0]));
    },
    // The middle of the slice is t = 1, the exact step on a round bowl.
    right: (exercise) => exercise.click('[data-view="probe"] .surface'),
    score: 70,
  },
  // The order of entry is that of Efron, Hastie, Johnstone and Tibshirani (2004).
  'predict-variable': {
    fields: {
      kind: 'predict',
      what: 'variable',
      after: 2,
      figure: {
        data: { set: 'diabetes' },
        spec: { problem: { model: 'lasso', standardize: true }, method: { name: 'lars' } },
        views: ['path', 'correlations'],
      },
    },
    wrong: choosing('hdl'),
    right: choosing('bp'),
    score: 50,
  },
  tune: {
    fields: {
      kind: 'tune',
      figure: onBowl(
        4,
        { name: 'fixed', size: 0.55 },
        { controls: [{ set: 'method.step.size', label: 'Size', min: 0.01, max: 0.6 }] },
      ),
      answer: { 'method.step.size': 0.4 },
      goal: 'tuned.status == "converged"',
    },
    wrong: (exercise) => exercise.type('.control input:not([type="range"])', '0.58', Key.ENTER),
    // The middle of the slider is about 0.3, and any size below 2/4 converges.
    right: (exercise) => exercise.click('.control input[type="range"]'),
    score: 100,
  },
  code: {
    fields: { ...declarationOf('write-backtracking'), id: 'code' },
    wrong: (exercise) => exercise.find('.cm-content'),
    right: (exercise) =>
      exercise.type('.cm-content', declarationOf('write-backtracking').answer.replace(/\s+/g, ' ')),
    score: 100,
  },
};

for (const [id, { fields, wrong, right, score }] of Object.entries(KINDS))
  test(`a ${id} exercise is graded wrong, then right, and keeps its score`, async (t) => {
    const page = await open(t, `${await serveSite(t)}embed.html${exerciseHash(id, fields)}`);
    const exercise = await page.visit('descent-exercise');
    await wrong(exercise);
    await assertGraded(exercise, 'wrong');
    await right(exercise);
    await assertGraded(exercise, 'right');
    assert.equal(await exercise.text('.score-status'), `Solved · ${score}%`);

    await page.reload();
    const reopened = await page.visit('descent-exercise');
    assert.equal(await reopened.text('.score-status'), `Solved · ${score}%`);
  });

test('the playground minimizes a typed function, and keeps it in its link', async (t) => {
  const page = await open(t, 'playground.html');
  await page.visit('descent-figure');
  await page.type(labelled('Formula'), 'x - 2 log(x)');
  await page.find('[data-view="graph"]');
  await page.until(async () => /f = 0\.61/.test(await page.text('.method .end')));
  assertShows(await page.text('.method .end'), [2 - 2 * Math.log(2), 2]);

  const linked = async () => (await page.run(() => location.hash)).replace('#v1=', '');
  await page.until(async () => Buffer.from(await linked(), 'base64url').includes('2 log(x)'));
  await page.reload();
  await page.visit('descent-figure');
  assertShows(await page.text('.method .end'), [2 - 2 * Math.log(2), 2]);
});

test('the data lab reads a file and gives the coefficients of scikit-learn', async (t) => {
  const problem = (name) => readFileSync(inProject(`tests/problems/${name}`), 'utf8');
  const { lambda, weights } = JSON.parse(problem('flats.json')).Lasso;
  const lab = await (await open(t, 'data-lab.html')).visit('descent-data-lab');
  const file = temporaryFile(t, 'flats.csv', Buffer.from(problem('flats.csv'), 'latin1'));
  await lab.upload('[type="file"]', file);
  await lab.find('.size', '60 rows');
  await lab.settled();
  await lab.click('button', 'Lasso');
  await lab.settled();
  await lab.type(`input:not([type="range"])${labelled('Penalty λ')}`, String(lambda), Key.ENTER);
  await lab.find('.convention', 'Lasso(alpha=15)');
  await lab.settled();

  const csv = await lab.download(labelled('Export coefficients as CSV'));
  const rows = Papa.parse(csv.trim(), { dynamicTyping: true }).data.slice(1);
  assert.equal(rows[0][0], 'Fläche m²');
  weights.forEach((weight, j) => assertNear([rows[j][1]], [weight], 1e-4 * Math.abs(weight)));
});

test('the Teaching page grades a results file', async (t) => {
  const [{ text, earns }] = releasedResults;
  const page = await open(t, ownSite('teaching.html'));
  const label = await page.find('label', 'Choose results files');
  const input = await page.run((it) => it.control, label);
  await input.sendKeys(temporaryFile(t, 'results.json', text));
  const row = await page.find('.grades tr', earns.name);
  const cells = await page.run((it) => [...it.cells].map((cell) => cell.textContent), row);
  const scores = [earns.total, earns.slope, earns.downhill].map(Number);
  assert.deepEqual(cells.slice(1).flatMap(numbersIn), scores);
});

test('a self-contained file is made, and works by itself', async (t) => {
  const chapter = await open(t, 'line-search.html');
  await (await chapter.visit('#backtracking')).click('button', 'Embed');
  await chapter.click('dialog button', 'HTML file');
  const html = await chapter.download('dialog button', 'Download the file');

  const page = await open(t, pathToFileURL(temporaryFile(t, 'figure.html', html)).href);
  const figure = await page.visit('descent-figure');
  await assertSteps(figure);
  await assertFollowsDrag(figure, 'Start', [-60, 40]);
});

test('a self-contained file shows the caption of the page, under a strict policy', async (t) => {
  const chapter = await open(t, chapterWith({ hard: HARD_CAPTION }));
  const original = await chapter.visit('#hard');
  const expected = await chapter.run(shownCaption, original.root);
  const widths = await chapter.run(formulaWidths, original.root);
  await original.click('button', 'Embed');
  await chapter.click('dialog button', 'HTML file');
  const html = await chapter.download('dialog button', 'Download the file');

  const page = await open(t, `${await serveCourse(t, { 'figure.html': html }, STRICT)}figure.html`);
  const { root } = await page.visit('descent-figure');
  assert.equal(await page.until(() => page.run(shownCaption, root)), expected);
  assertSameWidths(await page.run(formulaWidths, root), widths);
});

test('a section chosen in the contents stays in place when the page above it grows', async (t) => {
  const page = await open(t, 'newton.html');
  await page.find('html:not(.opening)');
  await page.click('.sections summary');
  await page.click('.sections details a', 'Damping');
  await page.find('.sections [aria-current]', 'Damping');
  const top = await page.run(async () => {
    document.querySelector('article > p').style.paddingTop = '300px';
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return document.querySelector(':target').getBoundingClientRect().top;
  });
  assert.ok(Math.abs(top) < 32, `the heading is at ${top}`);
});

test('a presented figure fits, steps and follows a drag, and a poll keeps its answer', async (t) => {
  const page = await open(t, 'line-search.html');
  await (await page.visit('#backtracking')).click('button', 'Present');
  const assertFits = async () => {
    await page.run(slideAtRest);
    assert.deepEqual(await page.run(slideFaults), []);
  };
  const slide = await page.visit('.slide > descent-figure');
  await assertFits();
  const sentence = await slide.text('.sentence');
  await page.keys(Key.PAGE_DOWN);
  assert.notEqual(await slide.text('.sentence'), sentence);
  await assertFollowsDrag(slide, 'Start', [-60, 40]);

  await page.run(() => (location.hash = 'exercise-greedy-armijo'));
  const poll = await page.visit('.slide > descent-exercise');
  await assertFits();
  assert.deepEqual(await poll.all('.solution, .right'), []);
  await page.keys('s');
  await poll.find('.solution');
  await assertFits();
  await page.keys(Key.ESCAPE);
  await page.until(async () => (await page.all('descent-presentation')).length === 0);
});

import { zipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import { fingerprintOf, pose, revisionsOf } from '../../build/web/grading.mjs';
import { assignmentSetup, byReference, statisticsOf } from '../../build/web/teaching.mjs';
import { selfContained } from '../../web/src/course/embed/file.ts';
import { readLink, writeLink } from '../../web/src/course/embed/link.ts';
import { scormPackage } from '../../web/src/course/scorm/package.ts';
import { codeContext } from '../support/code.mjs';
import { context, declarationOf, listed, rightAnswer } from '../support/exercises.mjs';
import { graderOf, regraded, resultsFile, rowsOfCsv } from '../support/grader.mjs';
import { seeded } from '../support/project.mjs';
import { pick } from '../support/random.mjs';
import { releasedClass } from '../support/released-grades.mjs';

const NO_HELP = { hints: 'hidden', solution: 'hidden', restart: 'hidden' };
const planOf = (declarations, changes) => ({
  title: 'Homework 1',
  theme: 'light',
  access: NO_HELP,
  exercises: declarations.map((declaration) => ({ declaration, points: 1 })),
  ...changes,
});

const sum = (id, answer, more) => ({
  ...{ version: 1, id, kind: 'number', title: 'A', prompt: 'B', solution: 'C' },
  ...{ answer, ...more },
});
const siteOf = (...declarations) =>
  declarations.map((declaration) => ({ label: declaration.id, declaration }));
const answerTo = (declaration, answer, more) => ({
  ...{ id: declaration.id, fingerprint: fingerprintOf(declaration), seed: '1' },
  ...{ tries: 1, answer, score: 1, ...more },
});

async function totals(site, files) {
  const tables = (await graderOf(site, context, files)).tables();
  return tables.map((table) => [
    table.title,
    Object.fromEntries(rowsOfCsv(table.csv()).map(({ file, total }) => [file, total])),
  ]);
}

test('a stray file from a chapter leaves the homework’s totals as they were', async () => {
  assert.deepEqual(await totals(listed, releasedClass), [
    ['Homework 1', { 'a.json': '100', 'b.json': '54.67' }],
    ['Gradient descent · Descent Lab', { 'chapter.json': '60' }],
  ]);
});

test('files of other assignments never change a total, even under the same title', async () => {
  const random = seeded(21);
  const exercises = [1, 2, 3, 4].map((n) => sum(`sum-${n}`, n));
  for (let round = 0; round < 40; round++) {
    const [files, due] = [{}, {}];
    for (let a = 0; a < 3; a++) {
      const asked = exercises.filter((_, i) => i === a || random() < 0.5);
      const version = pick(random, [1, 2]);
      const points = asked.map(() => (version === 1 ? 1 : pick(random, [0.5, 1, 3])));
      const listing = asked.map(({ id }, i) => ({ id, points: points[i] }));
      const assignment = version === 2 ? { id: `id-${a}`, exercises: listing } : undefined;
      const title = pick(random, ['Homework', 'Quiz']);
      for (let s = 0; s < (version === 1 ? 2 : pick(random, [1, 3])); s++) {
        const rights = asked.map(() => random() < 0.6);
        const answers = asked.map((each, i) => answerTo(each, rights[i] ? `${each.answer}` : '9'));
        files[`${a}-${s}`] = resultsFile(answers, { version, assignment, title });
        const add = (terms) => terms.reduce((total, term) => total + term, 0);
        const share = add(points.filter((_, i) => rights[i])) / add(points);
        due[`${a}-${s}`] = String(Number((100 * share).toFixed(2)));
      }
    }
    const got = await totals(siteOf(...exercises), files);
    assert.deepEqual(Object.assign({}, ...got.map(([, rows]) => rows)), due);
  }
});

test('a file that gives itself other points is counted by the class’s', async () => {
  const [one, two] = [sum('one', 1), sum('two', 2)];
  const fileWith = (points) => {
    const exercises = [one, two].map(({ id }, i) => ({ id, points: points[i] }));
    const answers = [answerTo(one, '1'), answerTo(two, '9', { score: 0 })];
    return resultsFile(answers, { version: 2, assignment: { id: 'h', exercises } });
  };
  const files = { a: fileWith([1, 3]), b: fileWith([1, 3]), c: fileWith([99, 1]) };
  assert.deepEqual(await totals(siteOf(one, two), files), [
    ['Homework', { a: '25', b: '25', c: '25' }],
  ]);
});

test('an answer to an edited exercise waits for the file that was handed out', async () => {
  const [before, after] = [sum('sum', 1), sum('sum', 2)];
  const setup = assignmentSetup(planOf([before], { title: 'A\u2028B </script>' }));
  const attachments = { scripts: new Map(), credits: '' };
  const [page, zip] = [selfContained(setup, attachments), scormPackage(setup, attachments)];
  const handedIn = { a: resultsFile([answerTo(before, '1')]) };
  for (const [files, total] of [
    [handedIn, ''],
    [{ ...handedIn, 'h.html': page }, '100'],
    [{ 'h.zip': zip, ...handedIn }, '100'],
    [{ ...handedIn, 'class.zip': zipSync({ 'h.html': Buffer.from(page) }) }, ''],
  ])
    assert.deepEqual(await totals(siteOf(after), files), [['Homework', { a: total }]]);
});

test('an answer is not graded against data or numbers that its fingerprint misses', async () => {
  const onData = sum('sum', 'table.y[0]', { let: { table: { data: { set: 'marks' } } } });
  const withData = (y) => ({
    ...context,
    dataSets: new Map([['marks', { names: ['x', 'y'], columns: [[1, 2, 4], y] }]]),
  });
  const labelled = (label) => sum('sum', 'label', { let: { label } });
  for (const [[asked, then], [edited, now]] of [
    [
      [onData, withData([5, 7, 3])],
      [onData, withData([8, 1, 3])],
    ],
    [
      [labelled(5), context],
      [labelled(8), context],
    ],
  ]) {
    const variant = pose(asked, '1', then);
    const answer = answerTo(asked, variant.question.right, { checksum: variant.checksum() });
    assert.equal((await regraded(siteOf(asked), then, answer)).score, 1);
    const { score, note } = await regraded(siteOf(edited), now, answer);
    assert.equal(score, undefined);
    assert.match(note, /data or numbers have changed/);
  }
});

test('a program that the clock stops here, but did not at home, is left ungraded', async () => {
  const declaration = listed.find((each) => each.declaration.kind === 'code').declaration;
  const stopped = { points: [], calls: [], log: [], fault: { kind: 'time', message: 'Too slow.' } };
  const runCode = async (request) =>
    request.programs.length > 1
      ? codeContext.runCode(request)
      : [request.trials.map(() => stopped)];
  const answer = answerTo(declaration, declaration.answer);
  const { score, note } = await regraded(listed, { ...context, runCode }, answer);
  assert.equal(score, undefined);
  assert.match(note, /ran out of time/);
});

test('two students’ files with the same drawn numbers are pointed out', async () => {
  const [one, two] = [sum('one', 1), sum('two', 2)];
  const fileOf = (name, seeds) =>
    resultsFile(
      [one, two].map((each, i) => answerTo(each, `${each.answer}`, { seed: seeds[i] })),
      { name },
    );
  const files = { a: fileOf('A', 'pq'), b: fileOf('B', 'pq'), c: fileOf('C', 'ss') };
  const grader = await graderOf(siteOf(one, two), context, { ...files, d: fileOf('D', 'ss') });
  const noted = rowsOfCsv(grader.tables()[0].csv()).map(({ notes }) => /numbers of/.test(notes));
  assert.deepEqual(noted, [true, true, false, false]);
});

test('a class’s mistakes are counted across their numbers, first tries too', async () => {
  const declaration = declarationOf('largest-safe-step');
  const fileOf = (seed, tries, last) => {
    const right = rightAnswer(declaration.id, seed);
    const half = String(right / 2);
    const answer = { right, half, other: '17' }[last];
    const firstAnswer = tries > 1 ? half : undefined;
    return resultsFile([answerTo(declaration, answer, { seed, tries, firstAnswer })]);
  };
  const tried = [
    [1, 'right'],
    [2, 'right'],
    [1, 'half'],
    [3, 'half'],
    [1, 'other'],
    [0, 'none'],
  ];
  const files = Object.fromEntries(tried.map((how, i) => [`f${i}`, fileOf(`s${i}`, ...how)]));
  const [table] = (await graderOf(listed, context, files)).tables();
  const { outcomes, mean, erring, commonest } = statisticsOf(table, table.columns[0]);
  assert.deepEqual(outcomes, { first: 1, later: 1, wrong: 3, untried: 1, ungraded: 0 });
  assert.deepEqual([mean, erring, commonest.map(({ count }) => count)], [1.8 / 6, 4, [3]]);
  assert.match(commonest[0].text, /1\/L/);
});

test('an assignment keeps its identity when an exercise or its points are edited, and only then', () => {
  const [one, two] = [sum('one', 1), sum('two', 2)];
  const idOf = (...plan) => assignmentSetup(planOf(...plan)).assignment.id;
  assert.equal(idOf([one]), idOf([], { exercises: [{ declaration: sum('one', 5), points: 2 }] }));
  const changes = [{}, { title: 'Homework 2' }, { access: {} }, { seed: '7' }];
  assert.equal(new Set([idOf([one, two]), ...changes.map((each) => idOf([one], each))]).size, 5);
});

for (const { declaration } of listed) {
  test(`${declaration.id}: with no help offered it carries none, asks the same and has a short link`, async () => {
    const setup = assignmentSetup(planOf([declaration]));
    const [carried] = setup.declarations;
    const wholes = [declaration, ...(declaration.retired ?? [])];
    const parts = [carried, ...(carried.retired ?? [])];
    for (const [i, whole] of wholes.entries()) {
      const words = [parts[i].solution, ...(parts[i].hints ?? [])].join('');
      assert.equal(words.replace(/\{\{ .*? \}\}/g, '').trim(), '');
      if (whole.kind === 'code')
        assert.ok(!JSON.stringify(setup).includes(JSON.stringify(whole.answer)));
      assert.equal(revisionsOf(carried)[i].fingerprint, revisionsOf(declaration)[i].fingerprint);
    }

    const [asked, due] = [carried, declaration].map((each) => pose(each, '7', codeContext));
    assert.equal(asked.prompt, due.prompt);
    assert.equal((await asked.grade(due.question.right)).mark, 1);
    assert.equal((await asked.grade(due.question.wrong)).mark, 0);

    const link = await writeLink(byReference(setup));
    assert.ok(link.length < 300, `${link.length} characters`);
    assert.deepEqual((await readLink(link)).assignment, setup.assignment);
  });
}

test('a solution whose quoted value fails on some draws still decides the numbers', () => {
  const declaration = sum('sum', 'k', {
    let: { k: { from: 0, to: 3 }, list: [4, 5] },
    prompt: '{{ k }}',
    solution: 'The secret is {{ list[k] }}.',
  });
  const [carried] = assignmentSetup(planOf([declaration])).declarations;
  assert.doesNotMatch(JSON.stringify(carried), /secret/);
  for (let seed = 0; seed < 20; seed++)
    assert.equal(pose(carried, seed, context).prompt, pose(declaration, seed, context).prompt);
});

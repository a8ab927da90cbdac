import { strToU8, zipSync } from 'fflate';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { parse } from 'yaml';
import { freshProgress } from '../../build/web/grading.mjs';
import { furtherOf, readResults, readState, writeResults } from '../../build/web/teaching.mjs';
import { LONGEST_SUSPEND, readSuspend, writeSuspend } from '../../web/src/course/scorm/suspend.ts';
import { context } from '../support/exercises.mjs';
import { graderOf, rowsOfCsv } from '../support/grader.mjs';
import { inProject, seeded } from '../support/project.mjs';
import { listOf, pick, randomJson, randomText } from '../support/random.mjs';
import { releasedResults, releasedStates } from '../support/released-grades.mjs';

const course = parse(
  readFileSync(inProject('tests/courses/graded/exercises/01-week.yaml'), 'utf8'),
);
const listed = course.exercises.map((fields) => ({
  label: fields.id,
  declaration: { version: 1, ...fields },
}));
const sample = () => JSON.parse(releasedResults[0].text);

/** The CSV's rows, and the faults, for files given as `{name: content}`. */
async function graded(files) {
  const grader = await graderOf(listed, context, files);
  return {
    rows: grader.tables().flatMap((table) => rowsOfCsv(table.csv())),
    faults: grader.faults,
  };
}

const randomResults = (random) => ({
  title: randomText(random),
  name: randomText(random),
  studentId: randomText(random),
  saved: randomText(random),
  exercises: listOf(random, 4, () => ({
    id: pick(random, ['slope', 'downhill', randomText(random)]),
    fingerprint: pick(random, ['o9zf45', 'wb9kjd', randomText(random)]),
    seed: randomText(random),
    tries: Math.floor(4 * random()),
    answer: randomJson(random),
    hints: Math.floor(4 * random()),
    sawSolution: random() < 0.5,
    score: random(),
  })),
});

test('every released results file still earns what it did', async () => {
  for (const { text, earns } of releasedResults) {
    const { name, total, slope, downhill, notes } = (await graded({ 'a.json': text })).rows[0];
    assert.deepEqual({ name, total, slope, downhill, notes }, earns);
  }
});

test('every released state still means what it did, for SPLICE and for SCORM', () => {
  for (const { state, suspend } of releasedStates) {
    for (const given of [state, JSON.stringify(state), readSuspend(suspend)])
      assert.deepEqual(readState(given), state);
  }
});

test('any results survive their file, and no part of a file passes for the whole', () => {
  const random = seeded(11);
  for (let i = 0; i < 200; i++) {
    const results = randomResults(random);
    const text = writeResults(results);
    assert.deepEqual(readResults(text), results);
    const part = text.slice(0, Math.floor(random() * (text.length - 2)));
    assert.throws(() => readResults(part), /It is (damaged|empty|not a Descent Lab)/);
  }
});

test('made-up answers earn nothing, and every name stays one cell of text', async () => {
  const random = seeded(12);
  for (let i = 0; i < 60; i++) {
    const results = randomResults(random);
    const [row, ...others] = (await graded({ 'a.json': writeResults(results) })).rows;
    assert.deepEqual([others, row.file, Number(row.total)], [[], 'a.json', 0]);
    assert.ok([results.name, `'${results.name}`].includes(row.name));
    for (const cell of Object.values(row)) assert.doesNotMatch(cell, /^\s*[=+\-@]/);
  }
});

test('a changed file gets the score that its answer earns, and a note', async () => {
  for (const [change, score, note] of [
    [{ score: 1 }, '80', /claims 100%, but its answer earns 80%/],
    [{ answer: '3' }, '0', /claims 80%, but its answer earns 0%/],
    [{ tries: 0 }, '0', /holds no answer/],
    [{ fingerprint: 'old' }, '', /not graded, as the exercise has changed/],
    [{ answer: undefined }, '', /not graded, as the answer is missing/],
    [{ id: 'other' }, undefined, /other: not graded, as this site has no such exercise/],
  ]) {
    const file = sample();
    Object.assign(file.exercises[0], change);
    const [row] = (await graded({ 'a.json': file })).rows;
    assert.equal(row.slope, score);
    assert.match(row.notes, note);
  }
});

test('leaving out an exercise raises no total, and two files of one name are both kept', async () => {
  const short = { ...sample(), exercises: sample().exercises.slice(1) };
  const { rows } = await graded({ 'a.json': sample(), 'b.json': short });
  assert.deepEqual(
    rows.map(({ total, notes }) => [total, notes]),
    [
      ['90', 'The same name is on b.json.'],
      [
        '50',
        'slope: not in the file, so it scores 0. It may be of another assignment with this title, so it is also listed by itself. The same name is on a.json.',
      ],
      ['100', ''],
    ],
  );
});

test('each file that cannot be read is named with its reason, and the rest are graded', async () => {
  const good = strToU8(releasedResults[0].text);
  const zip = zipSync({ 'good.json': good, big: new Uint8Array(3e6), '__MACOSX/._a': good });
  const { rows, faults } = await graded({
    empty: '',
    list: '[1]',
    newer: { ...sample(), version: 3 },
    typed: { ...sample(), name: 7 },
    'cut.zip': zip.subarray(0, 200),
    'all.zip': zip,
  });
  assert.deepEqual(
    rows.map(({ file }) => file),
    ['all.zip/good.json'],
  );
  assert.deepEqual(
    faults.map(({ file, fault }) => `${file}: ${fault}`),
    [
      'empty: It is empty.',
      'list: It is not a Descent Lab results file.',
      'newer: It needs a newer Descent Lab: it is of version 3.',
      'typed: It is damaged: name must be string, but is 7.',
      'cut.zip: It is damaged, and cannot be unzipped.',
      'all.zip/big: It is too large to be a results file.',
    ],
  );
});

test('suspend data keeps to its limit and keeps every mark, however long the answers', () => {
  const random = seeded(13);
  const noise = (most) => listOf(random, most, () => random().toString(36).slice(2)).join('');
  for (const [count, length, isWhole] of [
    [8, 3, true],
    [8, 500, false],
    [200, 3, false],
  ]) {
    const records = Array.from({ length: count }, () => [
      Math.floor(random() * 2 ** 31).toString(36),
      {
        ...freshProgress('student-20260117'),
        tries: 1 + Math.floor(3 * random()),
        mark: pick(random, [0, 1]),
        answer: noise(length),
        draft: noise(length),
      },
    ]);
    const state = { version: 1, exercises: Object.fromEntries(records) };
    const written = writeSuspend(state);
    assert.ok(written.text.length <= LONGEST_SUSPEND);
    assert.equal(written.isWhole, isWhole);
    const { exercises } = readState(readSuspend(written.text));
    for (const [key, record] of records) {
      assert.deepEqual([exercises[key].mark, exercises[key].tries], [record.mark, record.tries]);
      assert.deepEqual(furtherOf(exercises[key], record), record);
    }
  }
});

test('of two records, the one that has got further is taken up', () => {
  const record = (changes) => ({ ...freshProgress('a'), ...changes });
  const [begun, solved] = [record({ tries: 3 }), record({ tries: 2, mark: 1 })];
  assert.equal(furtherOf(begun, solved), solved);
  assert.equal(furtherOf(solved, begun), solved);
  assert.equal(furtherOf(record({ tries: 1 }), begun), begun);
  assert.equal(furtherOf(begun, { ...solved, seed: 'b' }), begun);
  assert.equal(furtherOf(solved, record({ tries: 3, sawSolution: true })), solved);
});

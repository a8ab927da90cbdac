import assert from 'node:assert/strict';
import test from 'node:test';
import {
  fingerprintOf,
  freshProgress,
  revisionsOf,
  workToResume,
} from '../../build/web/grading.mjs';
import { context } from '../support/exercises.mjs';
import { regraded } from '../support/grader.mjs';

const texts = { version: 1, id: 'sum', kind: 'number', title: 'A', prompt: 'B', solution: 'C' };
const [first, second] = [
  { ...texts, answer: 1, penalty: 0.5 },
  { ...texts, answer: 2 },
];
const current = { ...texts, answer: 3, retired: [second, first] };

test('each answer is graded against the revision whose fingerprint it carries', async () => {
  const exercise = { label: 'Sum', declaration: current };
  for (const [fingerprint, answer, score, note] of [
    [fingerprintOf(first), '1', 0.5],
    [fingerprintOf(first), '3', 0],
    [fingerprintOf(second), '2', 0.8],
    [fingerprintOf(current), '3', 0.8],
    [fingerprintOf(current), '1', 0],
    ['unknown', '3', undefined, 'not graded, as the exercise has changed since it was answered'],
  ]) {
    const given = { id: 'sum', fingerprint, seed: '1', tries: 2, answer, score: score ?? 0.8 };
    assert.deepEqual(await regraded([exercise], context, given), { score, note });
  }
});

test('a retired revision is resumed only if it was begun, and the current one was not', () => {
  const revisions = revisionsOf(current);
  const resumed = (...records) =>
    workToResume(revisions, (revision) => records[revisions.indexOf(revision)])?.revision.exercise
      .answer;
  const opened = freshProgress('1');
  for (const work of [{ tries: 1 }, { hints: 1 }, { sawSolution: true }, { draft: '' }]) {
    const begun = { ...opened, ...work };
    assert.equal(resumed(opened, opened, begun), 1);
    assert.equal(resumed(undefined, begun, begun), 2);
    assert.equal(resumed(begun, begun, begun), 3);
  }
  assert.equal(resumed(opened, opened), 3);
  assert.equal(resumed(undefined, opened), undefined);
});

test('a retired revision offers the buttons that the current one does', () => {
  const access = { solution: 'hidden' };
  for (const { exercise } of revisionsOf({ ...current, access }))
    assert.deepEqual(exercise.access, access);
});

test('a mistake in a retired revision is reported at its path', () => {
  const withRetired = (changes) => () =>
    revisionsOf({ ...current, retired: [{ ...first, ...changes }] });
  assert.throws(withRetired({ id: 'other' }), /retired\.0\.id must be "sum"/);
  assert.throws(withRetired({ penalty: 2 }), /retired\.0\.penalty must be/);
});

test('a number named "retired" still counts towards the fingerprint', () => {
  const [a, b] = [1, 2].map((retired) => fingerprintOf({ ...first, let: { retired } }));
  assert.notEqual(a, b);
});

// Answers that students may hold, as version 0.1.0 graded them. Add to the record, and never change
// an entry. `scores` are what an answer earns on the first try and on the second.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { codeContext } from '../support/code.mjs';
import { listed } from '../support/exercises.mjs';
import { regraded } from '../support/grader.mjs';
import { inProject } from '../support/project.mjs';

const released = JSON.parse(readFileSync(inProject('tests/released/exercises.json'), 'utf8'));

test('the record holds every released exercise', () => {
  assert.equal(new Set(released.map(({ id }) => id)).size, 77);
});

for (const { id, fingerprint, seeds } of released) {
  test(`${id}: released answers earn what they did`, async () => {
    for (const { seed, right, wrong } of seeds) {
      for (const [which, { answer, mark, scores }] of Object.entries({ right, wrong })) {
        for (const [earlierTries, score] of scores.entries()) {
          const tries = earlierTries + 1;
          const grade = await regraded(listed, codeContext, {
            id,
            fingerprint,
            seed,
            answer,
            tries,
            score,
          });
          const about = `seed ${seed}, the ${which} answer (mark ${mark}) on try ${tries}`;
          assert.equal(grade.score, score, `${about} earns ${grade.score}, not ${score}`);
          assert.equal(grade.note, undefined, `${about}: ${grade.note}`);
        }
      }
    }
  });
}

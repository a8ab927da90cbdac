// Two students share two computers. They practise, do homework, reload and meet outages at random,
// and every score that leaves a page is held against a ledger of what each of them has answered.

import assert from 'node:assert/strict';
import test from 'node:test';
import { Session, Splice, resultsOf, writeResults } from '../../build/web/teaching.mjs';
import { context } from '../support/exercises.mjs';
import { FakeWindow } from '../support/fake-window.mjs';
import { graderOf } from '../support/grader.mjs';
import { moodleApi } from '../support/moodle.mjs';
import { seeded } from '../support/project.mjs';
import { pick } from '../support/random.mjs';
import { runestone } from '../support/runestone.mjs';
import { POINTS, Visit, listed } from '../support/visit.mjs';

const TERMS = Number(process.env.TERMS ?? 50);
/** A ledger has, for each exercise, its wrong tries and how it ended. */
const blank = () => POINTS.map(() => ({ wrong: 0, end: undefined }));
const earnedBy = (ledger) =>
  ledger.reduce(
    (sum, { wrong, end }, i) => sum + (end === 'right' ? POINTS[i] * 0.8 ** wrong : 0) / 4,
    0,
  );
const assertEarned = (score, ledger, what) =>
  assert.ok(
    Math.abs(score - earnedBy(ledger)) < 2e-4,
    `${what} is ${score}, but the answers earn ${earnedBy(ledger)}`,
  );

/** Does something to an exercise, and enters it in the ledger. */
function act(visit, random, ledger) {
  const i = pick(random, [0, 1]);
  const deed = pick(random, [
    'right',
    'right',
    'wrong',
    'wrong',
    'wrong',
    'give up',
    'hint',
    'type',
  ]);
  if (!ledger[i].end && deed === 'wrong') ledger[i].wrong++;
  else if (['right', 'give up'].includes(deed)) ledger[i].end ??= deed;
  visit.do(i, deed);
}

async function assertFileEarns({ attempt: { records } }, ledger) {
  const text = writeResults(
    resultsOf({ title: 'Homework', records }, { name: 'A', studentId: '' }),
  );
  const [table] = (await graderOf(listed, context, { 'a.json': text })).tables();
  assertEarned(table.totalOf(table.rows[0]), ledger, 'the results file');
}

/** Runs `visitHomework` between visits to the chapter and to an assignment that has no course. */
async function term(seed, visitHomework) {
  const random = seeded(seed);
  const computers = [0, 1].map(() => ({ storage: new Map(), practice: blank(), quiz: blank() }));
  const students = ['s-1', 's-2'].map((id) => ({ id, ledger: blank() }));
  for (let i = 0; i < 14; i++) {
    const [student, place] = [pick(random, students), pick(random, [0, 1, 2, 2, 2])];
    // Work that an outage has kept from the course is on one computer alone.
    const computer = student.computer ?? pick(random, computers);
    const view = new FakeWindow(computer.storage);
    try {
      if (place === 2) await visitHomework({ random, view, student, computer });
      else {
        const scope = ['practice', 'quiz'][place];
        const ledger = computer[scope];
        const visit = new Visit(new Splice(scope), { scope });
        for (let k = 0; k < 3; k++) act(visit, random, ledger);
        await assertFileEarns(visit, ledger);
        const j = pick(random, [0, 1]);
        if (!ledger[j].end) continue;
        visit.attempt.records[j].restart();
        ledger[j] = blank()[j];
      }
    } finally {
      await view.close();
    }
  }
}

async function visitMoodle({ random, view, student, computer }) {
  const { id, ledger } = student;
  const holds = (student.holds ??= { 'cmi.core.student_id': id });
  const held = () => (holds['cmi.core.score.raw'] ?? 0) / 100;
  const isDone = () => ledger.every(({ end }) => end);
  let outage, delivery;
  const setOutage = (to) => Object.assign(view, { outage: (outage = to) });
  const faults = [];
  const request = (changes) => {
    if (outage) return outage === 'refuses' ? 'false' : 'true';
    Object.assign(holds, changes);
    try {
      if ('cmi.core.score.raw' in changes) assertEarned(held(), ledger, 'a commit');
      if (holds['cmi.core.lesson_status'] === 'completed')
        assertEarned(held(), ledger, 'the grade');
    } catch (error) {
      faults.push(error); // the package would take a throw for a refusal
    }
    return 'true';
  };
  const isReview = holds['cmi.core.lesson_status'] === 'completed';
  view.API = moodleApi(holds, request, pick(random, [{}, {}, { decimals: '{1,2}' }]));
  const visit = new Visit(new Session((_, now) => (delivery = now)));
  await view.settle();
  assertEarned(held(), ledger, 'the score on opening');

  for (let k = 0; k < 4; k++) {
    setOutage(pick(random, [undefined, undefined, 'refuses', 'offline', 'unreachable', 'silent']));
    act(visit, random, ledger);
    await view.settle(pick(random, [0, 3000]));
    if (outage === 'silent') student.isMisled = true;
    if (delivery === 'saved' && !student.isMisled) assertEarned(held(), ledger, 'the saved score');
    await assertFileEarns(visit, ledger);
  }
  if (random() < 0.7) {
    setOutage(undefined);
    await view.settle(pick(random, [0, 20_000]));
  }
  await view.close();
  assert.deepEqual(faults, []);
  student.computer = outage ? computer : undefined;
  if (outage) return;
  assertEarned(held(), ledger, 'the score on leaving');
  if (!student.isMisled && !isReview)
    assert.equal(holds['cmi.core.lesson_status'] === 'completed', isDone());
  student.isMisled = false;
}

/** The host's state wins, so a visit goes on from the answers that last reached the host. */
const visitRunestone = (seed) =>
  async function ({ random, view, student }) {
    const answers = (student.answers ??= {});
    const ledger = structuredClone(student.ledger);
    const due = [];
    let isDown = false;
    view.onPost = (message) => {
      if (message.subject === 'SPLICE.reportScoreAndState') {
        assertEarned(message.score, ledger, 'a report');
        if (isDown) return;
        student.ledger = structuredClone(ledger);
      }
      due.push(runestone(answers, student.id, message));
    };
    const visit = new Visit(new Splice('homework'), { seed });
    await view.settle();
    // What a returning student does before the host has answered gives way to the host's state.
    const isReturning = Object.keys(answers).length > 0;
    if (!isReturning && random() < 0.5) act(visit, random, ledger);
    await view.settle(pick(random, [0, 1000]));
    view.receive(due[0]);
    await view.settle();

    for (let k = 0; k < 3; k++) {
      isDown = random() < 0.25;
      act(visit, random, ledger);
      await view.settle();
      await assertFileEarns(visit, ledger);
    }
    const { score = 0 } = answers[`${student.id} homework`] ?? {};
    assertEarned(score, student.ledger, 'the host’s score');
  };

for (const [name, visitHomework] of [
  ['Moodle', visitMoodle],
  ['Runestone', visitRunestone(null)],
  ['Runestone, with the same numbers for all', visitRunestone('7')],
]) {
  test(`every score that reaches ${name} is what the student’s own answers earn`, async () => {
    for (let seed = 1; seed <= TERMS; seed++) {
      await term(seed, visitHomework).catch((error) => {
        error.message = `With seed ${seed}: ${error.message}`;
        throw error;
      });
    }
  });
}

// How a course system's record meets the browser's copy, in the cases that chance seldom reaches.

import assert from 'node:assert/strict';
import test from 'node:test';
import { fingerprintOf } from '../../build/web/grading.mjs';
import { Session, Splice, activityIdOf } from '../../build/web/teaching.mjs';
import { FakeWindow } from '../support/fake-window.mjs';
import { moodleApi } from '../support/moodle.mjs';
import { Visit, doubling } from '../support/visit.mjs';

/** Visits a SPLICE host. `answer(fields)` replies to `getState`, and `reports` has what it is told. */
async function onHost(storage, options, use) {
  const view = new FakeWindow(storage);
  const posted = [];
  view.onPost = (message) => posted.push(message);
  const visit = new Visit(new Splice('homework'), options);
  const reports = () => posted.filter(({ subject }) => subject.endsWith('reportScoreAndState'));
  const answer = (fields) => {
    view.receive({ ...posted[0], subject: 'SPLICE.getState.response', ...fields });
    return view.settle();
  };
  try {
    await use({ view, visit, answer, scores: () => reports().map(({ score }) => score) });
    await view.settle();
    return reports().at(-1);
  } finally {
    await view.close();
  }
}

async function onMoodle(storage, holds, options, use) {
  const view = new FakeWindow(storage);
  view.API = moodleApi(holds, (changes) => (Object.assign(holds, changes), 'true'));
  try {
    const visit = new Visit(new Session(() => undefined), options);
    await view.settle();
    await use(visit);
    await view.settle(3000);
  } finally {
    await view.close();
  }
}

const releasedKey = (...seed) =>
  ['descent-lab:exercise:double', fingerprintOf(doubling[0]), ...seed].join(':');
const solved = (seed) => JSON.stringify({ version: 1, seed, tries: 1, mark: 1, answer: '2' });

test('work that an earlier release left in the browser is not posted while the host may yet answer', async () => {
  const storage = new Map([[releasedKey(), solved('x')]]);
  await onHost(storage, { inherits: true }, async ({ view, visit, answer, scores }) => {
    visit.do(1, 'right');
    await view.settle(1000);
    assert.deepEqual(scores(), []);
    await answer({});
    assert.deepEqual(scores(), [0.75]);
  });
});

test('a report that went before a very late answer is corrected', async () => {
  const storage = new Map([[releasedKey(), solved('x')]]);
  await onHost(storage, { inherits: true }, async ({ view, visit, answer, scores }) => {
    visit.do(0, 'hint');
    await view.settle(10_000);
    await answer({});
    assert.deepEqual(scores(), [0.25, 0]);
  });
});

test('a host that has answered before is sent nothing until it does, and the student is told', async () => {
  const storage = new Map();
  const { state } = await onHost(storage, {}, async ({ visit, answer }) => {
    await answer({});
    visit.do(0, 'right');
  });
  await onHost(storage, {}, async ({ view, visit, answer, scores }) => {
    visit.do(1, 'right');
    for (let i = 0; i < 3; i++) await view.settle(10_000);
    assert.deepEqual(scores(), []);
    assert.match(visit.attempt.records[0].notice, /has not sent your saved work/);
    await answer({ state });
    assert.deepEqual([scores(), visit.attempt.records[0].notice], [[1], undefined]);
  });
});

test('a host that only listens is told of earlier visits’ work too', async () => {
  const storage = new Map();
  for (const [index, score] of [0.25, 1].entries()) {
    const report = await onHost(storage, {}, async ({ view, visit }) => {
      await view.settle(10_000);
      visit.do(index, 'right');
    });
    assert.equal(report.score, score);
  }
});

test('a host’s state wins over a named student’s own copy, but a draft outlives a reload', async () => {
  for (const named of [{}, { user_id: 7 }]) {
    const storage = new Map();
    const { state } = await onHost(storage, {}, async ({ view, visit, answer }) => {
      await answer(named);
      visit.do(0, 'wrong');
      await view.settle();
      visit.do(0, 'type');
    });
    for (const [held, tries] of [
      [state, 1],
      [undefined, 0],
    ]) {
      await onHost(storage, {}, async ({ visit, answer }) => {
        await answer({ ...named, state: held });
        const { progress } = visit.attempt.records[0].work;
        assert.deepEqual([progress.tries, progress.draft !== undefined], [tries, tries > 0]);
      });
    }
  }
});

test('an exercise that a page repeats with other numbers has its own record', async () => {
  const twice = { declarations: [doubling[0], doubling[0]], seeds: ['a', 'b'] };
  const { state } = await onHost(new Map(), twice, async ({ visit, answer }) => {
    await answer({});
    visit.do(1, 'right');
  });
  await onHost(new Map(), twice, async ({ visit, answer }) => {
    await answer({ state });
    assert.deepEqual(
      visit.attempt.records.map(({ score }) => score),
      [0, 1],
    );
  });
});

test('editing an exercise lowers no score in a course, and loses no record', async () => {
  const holds = { 'cmi.core.student_id': 's-1' };
  const edited = { declarations: [doubling[0], { ...doubling[1], penalty: 0.1 }] };
  await onMoodle(new Map(), holds, {}, (visit) => visit.do(1, 'right'));
  await onMoodle(new Map(), holds, edited, (visit) => {
    assert.match(visit.attempt.records[1].notice, /score of 75% stands/);
    visit.do(0, 'right');
  });
  assert.equal(holds['cmi.core.score.raw'], 75);
  await onMoodle(new Map(), holds, {}, () => undefined);
  assert.equal(holds['cmi.core.score.raw'], 100);
});

test('a score whose work the course has lost stands on every later visit', async () => {
  const holds = { 'cmi.core.student_id': 's-1', 'cmi.core.score.raw': 50 };
  for (const deed of ['hint', 'right']) {
    await onMoodle(new Map(), holds, {}, (visit) => visit.do(0, deed));
    assert.equal(holds['cmi.core.score.raw'], 50);
  }
});

test('of two computers’ drafts, the later is opened', async () => {
  const [storages, holds] = [[new Map(), new Map()], { 'cmi.core.student_id': 's-1' }];
  for (const [draftTime, storage] of storages.entries()) {
    await onMoodle(
      storage,
      holds,
      {},
      ({
        attempt: {
          records: [record],
        },
      }) => record.save({ ...record.work.progress, draft: `draft ${draftTime}`, draftTime }),
    );
  }
  await onMoodle(storages[0], holds, {}, ({ attempt }) =>
    assert.equal(attempt.records[0].work.progress.draft, 'draft 1'),
  );
});

test('opening a package gives no grade', async () => {
  const [storage, holds] = [new Map(), { 'cmi.core.student_id': 's-1' }];
  for (let i = 0; i < 2; i++) await onMoodle(storage, holds, {}, () => undefined);
  assert.equal(holds['cmi.core.score.raw'], undefined);
});

test('a released package’s copy mends an attempt that has the exercise, and no other', async () => {
  const holds = { 'cmi.core.student_id': 's-1' };
  const released = () => new Map([[releasedKey('s-1'), solved('s-1')]]);
  await onMoodle(released(), holds, {}, (visit) => visit.do(0, 'hint'));
  assert.equal(holds['cmi.core.score.raw'], 0);
  await onMoodle(released(), holds, {}, () => undefined);
  assert.equal(holds['cmi.core.score.raw'], 25);
});

test('a frame with no named assignment keeps the id under which Runestone has its states', async (t) => {
  const view = new FakeWindow(new Map());
  t.after(() => view.close());
  assert.equal(activityIdOf(undefined), 'https://example.edu/homework.html');
  globalThis.location.href += `#v1=${'A'.repeat(600)}`;
  for (const assignment of [undefined, 'A long name '.repeat(50)])
    assert.match(activityIdOf(assignment), /^descent-lab-\w{1,8}$/);
});

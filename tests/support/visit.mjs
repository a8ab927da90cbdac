import { afterCheck, pose, revisionsOf } from '../../build/web/grading.mjs';
import { AssignmentAttempt } from '../../build/web/teaching.mjs';
import { context } from './exercises.mjs';

export const POINTS = [1, 3];
export const doubling = ['double', 'again'].map((id) => ({
  ...{ version: 1, id, kind: 'number', title: 'Double', solution: 'Add it to itself.' },
  ...{ let: { a: { from: 1, to: 9999 } }, prompt: '{{ a }}', answer: '2 * a', tolerance: 0 },
  hints: ['Add.'],
}));
export const listed = doubling.map((declaration) => ({ label: declaration.id, declaration }));

let wrongAnswer = 1e6;

/** A page of two exercises, with its records used as the elements use them. It needs a `FakeWindow`. */
export class Visit {
  constructor(course, { declarations = doubling, seed = null, seeds, ...owner } = {}) {
    this.attempt = new AssignmentAttempt(course);
    this.attempt.place(
      declarations.map((declaration, i) => ({
        ...{ revisions: revisionsOf(declaration), label: declaration.id, points: POINTS[i] },
        ...{ scope: 'homework', seed: seeds?.[i] ?? seed, inherits: false, ...owner },
      })),
    );
    for (const record of this.attempt.records) record.open({ onReplace() {}, onNotice() {} });
  }

  /** `deed` is right, wrong, give up, hint or type. */
  do(index, deed) {
    const record = this.attempt.records[index];
    const { revision, progress } = record.work;
    const variant = pose(revision.exercise, progress.seed, context);
    const answer = String(deed === 'right' ? 2 * Number(variant.prompt) : wrongAnswer++);
    const changes = {
      'give up': { sawSolution: true },
      hint: { hints: 1 },
      type: { draft: answer },
    };
    const changed = changes[deed] ?? afterCheck(progress, answer, variant.grade(answer));
    record.save({ ...progress, ...changed });
  }
}

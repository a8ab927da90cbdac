// One student's visit to an assignment: its exercises' records, their score and the course system.

import { percent } from '../../base/text/numbers';
import { isBegun, isFinished } from '../../elements/exercise/progress';
import type { Revision } from '../../elements/exercise/revisions';
import { STATE_VERSION, type Course, type CourseRecord, type State, type Student } from './course';
import { ExerciseRecord, type Placement } from './exercise-record';
import { weightedMean } from './points';
import { gradedPartOfAll, readState } from './state';

const NOTICES = {
  damaged: 'The course’s record of your work is damaged, so some of that work may not be shown.',
  silent:
    'Your course has not sent your saved work yet. Until it does, nothing is saved or graded.',
  newer:
    'The course’s record of your work comes from a newer Descent Lab. It has been left as it is, and new work is not sent.',
};

const unmatchedNotice = (score: number): string =>
  `Some of the work that your course has graded cannot be shown, as when an exercise has been changed. Your score of ${percent(score)} stands until you do better.`;

export class AssignmentAttempt {
  records: ExerciseRecord[] = [];
  private known?: { course: CourseRecord; state: ReturnType<typeof readState> };
  /** The part of the work that bears on the grade, as the course last heard it. */
  private told?: string;
  /** Those of exercises that have been taken off the page too. */
  private readonly everyRecord = new WeakMap<Placement, ExerciseRecord>();
  private readonly resumed = new WeakSet<ExerciseRecord>();
  /** The course's records, and then the latest of this visit. */
  private latest: State['exercises'] = {};
  private isOpen = false;
  private isUpdateDue = false;

  constructor(private readonly course: Course) {}

  get student(): Student | undefined {
    return this.known?.course.student;
  }

  /** Sets the exercises, in order. Those that were here already keep their records. */
  place(placements: Placement[]): void {
    this.records = placements.map((placement) => {
      const record =
        this.everyRecord.get(placement) ??
        new ExerciseRecord(placement, Boolean(this.course.keepsWork), () => this.updateSoon());
      this.everyRecord.set(placement, record);
      return record;
    });
    if (placements.some(({ points }) => points !== 1))
      for (const record of this.records) record.shownPoints = record.placement.points;
    this.resume(true);
    if (this.isOpen) return;
    this.isOpen = true;
    // Until a course answers, only what is done on this visit is news to it.
    this.told = gradedPartOfAll(this.progressByKey());
    this.course.open(
      (course) => {
        this.known = { course, state: readState(course.state) };
        this.latest = this.held;
        this.told = gradedPartOfAll(this.held);
        this.resume(false);
      },
      () => this.records.forEach((record) => record.notify(NOTICES.silent)),
    );
    this.updateSoon();
  }

  close(): void {
    this.records = [];
    this.course.close?.();
  }

  private get held(): State['exercises'] {
    const state = this.known?.state;
    return typeof state === 'object' ? state.exercises : {};
  }

  /** An exercise that a page repeats, with other numbers, has a record for each time. */
  private keyOf(record: ExerciseRecord, { exercise, fingerprint }: Revision): string {
    const repeats = this.records.filter(({ work }) => work.revision.exercise.id === exercise.id);
    const place = repeats.indexOf(record);
    return place > 0 ? `${fingerprint}:${place}` : fingerprint;
  }

  /** The records of exercises that are not here. */
  private unmatched(exercises: State['exercises']): State['exercises'] {
    const keys = this.records.flatMap((record) =>
      record.placement.revisions.map((revision) => this.keyOf(record, revision)),
    );
    return Object.fromEntries(Object.entries(exercises).filter(([key]) => !keys.includes(key)));
  }

  /** A score that rests on work that cannot be shown is not taken away. */
  private leastScore(): number {
    const { course, state } = this.known ?? {};
    if (typeof state !== 'object') return course?.score ?? 0;
    const hasLost =
      Object.keys(state.exercises).length === 0 ||
      Object.values(this.unmatched(state.exercises)).some(({ mark }) => mark > 0);
    return Math.max(state.leastScore ?? 0, hasLost ? (state.score ?? course?.score ?? 0) : 0);
  }

  /** An exercise that `isLate`, and is given other numbers than the course's, begins afresh. */
  private resume(isLate: boolean): void {
    if (!this.known) return;
    const { course, state } = this.known;
    const least = this.leastScore();
    const notice = typeof state === 'string' ? NOTICES[state] : least > 0 && unmatchedNotice(least);
    for (const record of this.records) {
      record.notify(notice || undefined);
      if (this.resumed.has(record)) continue;
      this.resumed.add(record);
      const { seed } = record.placement;
      record.resume(course, (revision) => {
        const progress = this.latest[this.keyOf(record, revision)];
        return isLate && seed !== null && progress?.seed !== seed ? undefined : progress;
      });
    }
  }

  /** A seed that was given, and not drawn, is not worth its room. */
  private progressByKey(): State['exercises'] {
    const entries = this.records
      .filter(({ work, mayRestart }) => mayRestart || isBegun(work.progress))
      .map((record) => [this.keyOf(record, record.work.revision), record.work.progress]);
    return Object.fromEntries(entries) as State['exercises'];
  }

  /** Once for all the records that change together. */
  private updateSoon(): void {
    if (this.isUpdateDue) return;
    this.isUpdateDue = true;
    queueMicrotask(() => {
      this.isUpdateDue = false;
      if (this.records.length > 0 && this.known?.state !== 'newer') this.update();
    });
  }

  private update(): void {
    const { records } = this;
    const exercises = { ...this.unmatched(this.latest), ...this.progressByKey() };
    this.latest = exercises;
    const earned = weightedMean(records.map(({ score, placement }) => [score, placement.points]));
    const score = Math.max(earned, this.leastScore());
    const leastScore = score > earned ? score : undefined;
    this.course.update({
      score,
      count: records.length,
      finished: records.filter(({ work }) => isFinished(work.progress)).length,
      state: { version: STATE_VERSION, exercises, score, leastScore },
      isNews: this.told !== (this.told = gradedPartOfAll(exercises)),
    });
  }
}

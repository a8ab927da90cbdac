// A student's work on one exercise: in the page, in the browser's storage and from a course system.

import {
  freshProgress,
  isAttempted,
  isBegun,
  isFinished,
  randomSeed,
  scoreOf,
  type Progress,
} from '../../elements/exercise/progress';
import {
  workToResume,
  type Revision,
  type Revisions,
  type SavedWork,
} from '../../elements/exercise/revisions';
import type { Watcher, WorkRecord } from '../../elements/exercise/work-record';
import type { CourseRecord } from './course';
import { furtherOf, gradedPartOf } from './state';
import { Store, type Owner } from './store';

/** An exercise as a page places it. */
export interface Placement extends Omit<Owner, 'student'> {
  revisions: Revisions;
  label: string;
  points: number;
}

export class ExerciseRecord implements WorkRecord {
  work: SavedWork;
  /** Whether the work was begun before this visit, by somebody whom no course system has named. */
  private isFound = false;
  shownPoints?: number;
  private seed: string | null;
  private store?: Store;
  /** Whether all that `store` holds is this student's, so that another tab's work can be taken up. */
  private followsStore = true;
  private isReadOnly = false;
  private courseNotice?: string;
  private hasCourse = false;
  private watcher?: Watcher;

  /** Where a course system `keepsWork`, the browser's copy may be another student's. */
  constructor(
    readonly placement: Placement,
    keepsWork: boolean,
    private readonly onChange: () => void,
  ) {
    this.seed = placement.seed;
    if (!keepsWork) this.store = new Store({ ...placement, student: null });
    this.work = this.fresh();
    this.refresh();
  }

  get notice(): string | undefined {
    return this.courseNotice ?? (this.hasCourse ? undefined : this.store?.notice);
  }

  notify(courseNotice?: string): void {
    this.courseNotice = courseNotice;
    this.watcher?.onNotice();
  }

  get mayRestart(): boolean {
    return this.seed === null;
  }

  get score(): number {
    return scoreOf(this.work.revision.exercise, this.work.progress);
  }

  open(watcher: Watcher): SavedWork {
    if (!this.watcher) this.refresh();
    this.watcher = watcher;
    this.write(); // so that a reload keeps the numbers
    return this.work;
  }

  save(progress: Progress): void {
    this.work = { ...this.work, progress };
    this.write();
    this.onChange();
  }

  restart(): void {
    const { revision, progress } = this.work;
    // Left as it is, a retired revision would be resumed at the next visit.
    if (revision.isRetired) this.write({ revision, progress: freshProgress(progress.seed) });
    this.isFound = false;
    this.replace(this.fresh());
    this.write();
  }

  /** Takes up what another tab has saved, which this one would otherwise write over. */
  refresh(): void {
    const { store, work } = this;
    if (!store || !this.followsStore) return;
    const saved = workToResume(this.placement.revisions, (revision) => store.load(revision));
    if (!saved || (this.watcher && isSameGrade(saved, work))) return;
    // This tab has got further than the storage would take.
    const isBehind = saved.revision === work.revision && isAhead(work.progress, saved.progress);
    if (isBehind) return;
    this.isFound ||= store.owner.student === null && isBegun(saved.progress);
    const { draft, draftTime, seed } = work.progress;
    const isStillOpen = saved.progress.seed === seed && !isFinished(saved.progress);
    if (!this.watcher || draft === undefined || !isStillOpen) return this.replace(saved);
    this.replace({ ...saved, progress: { ...saved.progress, draft, draftTime } });
    this.write();
  }

  /** Takes up a course system's record. `held` gives its progress on a revision. */
  resume(course: CourseRecord, held: (revision: Revision) => Progress | undefined): void {
    const student = course.student?.id ?? '';
    const { revisions, seed } = this.placement;
    this.seed = seed ?? (student || null);
    const merges = Boolean(student && course.mayBeBehind);
    // An earlier package's copy bears no assignment, so the course must know of the exercise too.
    const inherits = merges && revisions.some(held);
    const store = (this.store = new Store({
      ...this.placement,
      student,
      seed: this.seed,
      inherits,
    }));
    this.hasCourse = true;
    this.isReadOnly = Boolean(course.isReadOnly);
    this.followsStore = merges && !this.isReadOnly;

    const saved = workToResume(revisions, (revision) => {
      const [record, copy] = [held(revision), store.load(revision)];
      if (!merges) return this.withUnreported(record, copy, student !== '');
      return record ? furtherOf(record, copy) : copy;
    });
    // What was done while the course was slow to answer is this student's own.
    const isOwn = !this.isFound && isBegun(this.work.progress);
    const isUnchanged = !saved && !this.isFound && this.seed === seed;
    const keeps = isUnchanged || (isOwn && !(saved && isAttempted(saved.progress)));
    this.isFound = false;
    if (keeps) return this.onChange();
    this.replace(keeps ? this.work : (saved ?? this.fresh()));
    if (saved && this.followsStore) this.write();
  }

  /**
   * The course's record wins. The browser adds only what a course is not told: the numbers of an
   * exercise that is not yet attempted, and a draft that is surely this student's.
   */
  private withUnreported(
    record: Progress | undefined,
    copy: Progress | undefined,
    isNamed: boolean,
  ): Progress | undefined {
    if (!copy) return record;
    if (!record) return isAttempted(copy) ? undefined : isNamed ? copy : freshProgress(copy.seed);
    const isTheirs = isNamed || (this.seed === null && isAttempted(record));
    return isTheirs && gradedPartOf(record) === gradedPartOf(copy) ? copy : record;
  }

  private fresh(): SavedWork {
    const [revision] = this.placement.revisions;
    return { revision, progress: freshProgress(this.seed ?? randomSeed()) };
  }

  private replace(work: SavedWork): void {
    this.work = work;
    this.watcher?.onReplace();
    this.onChange();
  }

  private write({ revision, progress } = this.work): void {
    if (!this.isReadOnly) this.store?.save(revision, progress);
  }
}

const isSameGrade = (a: SavedWork, b: SavedWork): boolean =>
  a.revision === b.revision && gradedPartOf(a.progress) === gradedPartOf(b.progress);

const isAhead = (ours: Progress, saved: Progress): boolean =>
  ours.seed === saved.seed && gradedPartOf(furtherOf(ours, saved)) !== gradedPartOf(saved);

// The exercises of a page as one assignment: for a course system, and for the results file.

import { loadAsset } from '../../base/dom/assets';
import type { Assignment, DescentExercise } from '../../elements/exercise/element';
import { isFinished, scoreOf, type Progress } from '../../elements/exercise/progress';
import {
  revisionsOf,
  workToResume,
  type Revision,
  type Revisions,
} from '../../elements/exercise/revisions';
import { Store } from '../../elements/exercise/store';
import type { Course, Student, Work } from './course';
import type { ResultsOpener } from './results-dialog';
import { splice } from './splice';
import { furtherOf, gradedPartOf, readState, stateOf } from './state';

const NOTICES = {
  damaged: 'The course’s record of your work is damaged, so this browser’s copy is used.',
  newer:
    'The course’s record of your work comes from a newer Descent Lab. It has been left as it is, and new work is not sent.',
};

interface Entry {
  element: DescentExercise;
  revisions: Revisions;
  /** What the browser has kept, under the seed that the element has now. */
  kept(revision: Revision): Progress | undefined;
}

/** Gives nothing for a bad declaration, which the element reports itself. */
function entryOf(element: DescentExercise): Entry | undefined {
  try {
    const revisions = revisionsOf(element.declaredJson());
    return { element, revisions, kept: (revision) => new Store(revision, element.seed).load() };
  } catch {
    return undefined;
  }
}

class PageAssignment implements Assignment {
  private readonly entries = new Map<DescentExercise, Entry>();
  private course?: Course;
  private known?: { student?: Student; saved: ReturnType<typeof readState> };
  private told = '';
  private isUpdateDue = false;

  add(element: DescentExercise): void {
    const entry = this.entries.has(element) ? undefined : entryOf(element);
    if (!entry) return;
    this.entries.set(element, entry);
    element.onProgress = () => this.updateSoon();
    if (this.course) return this.resume(entry);

    // A SCORM package brings a course of its own.
    this.course = (globalThis.descentAssets?.scorm as Course | undefined) ?? splice;
    this.course.open(({ student, state }) => {
      const saved = readState(state);
      this.known = { student, saved };
      this.told = typeof saved === 'string' ? '' : gradedPartOf(saved);
      for (const each of this.entries.values()) this.resume(each);
    });
  }

  async offerResults(from: DescentExercise): Promise<void> {
    const open = await loadAsset<ResultsOpener>('results-dialog');
    open(this.works(), this.known?.student, from.getAttribute('theme'));
  }

  private works(): Work[] {
    const shown = [...this.entries.values()].filter(({ element }) => element.isConnected);
    return shown.map(({ element, revisions, kept }) => {
      const { revision = revisions[0], progress } =
        element.work ?? workToResume(revisions, kept) ?? {};
      const { exercise, fingerprint } = revision;
      const score = progress ? scoreOf(exercise, progress) : 0;
      return { id: exercise.id, fingerprint, label: element.label ?? exercise.id, score, progress };
    });
  }

  private resume({ element, revisions, kept }: Entry): void {
    if (!this.known) return;
    const { student, saved } = this.known;
    if (student) element.seed ??= student.id;
    if (typeof saved === 'string') element.courseNotice = NOTICES[saved];
    const { work: shown } = element;
    const work = workToResume(revisions, (revision) => {
      const { fingerprint } = revision;
      const record = typeof saved === 'string' ? undefined : saved.exercises[fingerprint];
      const unsaved = shown?.revision.fingerprint === fingerprint ? shown.progress : undefined;
      return record && furtherOf(record, kept(revision) ?? unsaved);
    });
    if (work) element.restore(work);
    this.updateSoon();
  }

  /** After the elements have taken up a new seed, and once for all that are added together. */
  private updateSoon(): void {
    if (this.isUpdateDue || this.known?.saved === 'newer') return;
    this.isUpdateDue = true;
    void Promise.resolve().then(async () => {
      await Promise.all([...this.entries.keys()].map((element) => element.updateComplete));
      this.isUpdateDue = false;
      this.update();
    });
  }

  private update(): void {
    const works = this.works();
    if (works.length === 0) return;
    const state = stateOf(works);
    const isNews = this.told !== (this.told = gradedPartOf(state));
    this.course?.update({
      score: works.reduce((sum, { score }) => sum + score, 0) / works.length,
      count: works.length,
      finished: works.filter(({ progress }) => progress && isFinished(progress)).length,
      state,
      isNews,
    });
  }
}

export const pageAssignment = new PageAssignment();

// Takes a class's files, and grades each answer against the revision that its student was asked.

import { idOf, type ListedExercise } from '../../course/grades/exercise-list';
import type { Answer } from '../../course/grades/results';
import type { GradingContext } from '../../elements/exercise/language/runs';
import { revisionsOf, type Revision } from '../../elements/exercise/revisions';
import { messageOf } from '../../base/errors';
import { GradeTable, type GradedFile } from './grade-table';
import { groupByAssignment } from './grouping';
import { gradeOfNoAnswer, isAnswered, regrade, runsCode, ungraded, type Grade } from './regrade';
import type { Submission } from './submissions';

/** A revision, and the assignment's file that it is from, unless it is the site's. */
interface KnownRevision {
  revision: Revision;
  source?: string;
}

interface Pending {
  row: GradedFile;
  answer: Answer;
}

const NOT_RUN = ungraded('the code has not been run');
const CHANGED = ungraded('the exercise has changed since it was answered');
const ABSENT = ungraded('this site has no such exercise');

export class Grader {
  readonly files: GradedFile[] = [];
  readonly faults: { file: string; fault: string }[] = [];
  /** The assignments' own files that have been given. */
  readonly sources: string[] = [];
  /** Programs, which are graded only when the instructor asks. */
  readonly waiting: (Pending & KnownRevision)[] = [];
  /** Answers to revisions that are not known. */
  unknown: Pending[] = [];
  private readonly revisions: KnownRevision[];

  constructor(
    private readonly listed: ListedExercise[],
    /** Awaited before each answer, so a page can breathe there. */
    private readonly loadContext: (declaration: unknown) => Promise<GradingContext>,
  ) {
    this.revisions = listed.flatMap(({ declaration }) =>
      revisionsOf(declaration).map((revision) => ({ revision })),
    );
  }

  /** A file that is here already is passed over. */
  async add(submission: Submission): Promise<void> {
    const isSame = (other: unknown): boolean =>
      JSON.stringify(other) === JSON.stringify(submission);
    if ('fault' in submission)
      return void (this.faults.some(isSame) || this.faults.push(submission));
    if ('declarations' in submission) return this.learn(submission.file, submission.declarations);
    const isHere = ({ file, results }: GradedFile): boolean =>
      file === submission.file && isSame({ file, results });
    if (this.files.some(isHere)) return;

    const row: GradedFile = { ...submission, grades: new Map() };
    for (const answer of row.results.exercises) await this.take({ row, answer });
    this.files.push(row);
    this.files.sort((a, b) => a.results.name.localeCompare(b.results.name));
  }

  async runNext(): Promise<void> {
    const next = this.waiting[0];
    if (next) await this.grade(next);
    this.waiting.shift();
  }

  /** One for each assignment, from the one with the most files. */
  tables(): GradeTable[] {
    return groupByAssignment(this.files).map((group) => new GradeTable(group, this.listed));
  }

  private async learn(source: string, declarations: unknown[]): Promise<void> {
    try {
      const revisions = declarations.flatMap((declaration) => revisionsOf(declaration));
      this.revisions.push(...revisions.map((revision) => ({ revision, source })));
    } catch (error) {
      return this.add({ file: source, fault: `Its exercises cannot be read: ${messageOf(error)}` });
    }
    if (!this.sources.includes(source)) this.sources.push(source);
    for (const pending of this.unknown.splice(0)) await this.take(pending);
  }

  private async take(pending: Pending): Promise<void> {
    const { row, answer } = pending;
    if (!isAnswered(answer)) return void row.grades.set(answer, gradeOfNoAnswer(answer));
    const known = this.revisions.find(
      ({ revision }) =>
        revision.exercise.id === answer.id && revision.fingerprint === answer.fingerprint,
    );
    if (!known) {
      const isListed = this.listed.some((exercise) => idOf(exercise) === answer.id);
      row.grades.set(answer, isListed ? CHANGED : ABSENT);
      this.unknown.push(pending);
    } else if (runsCode(known.revision)) {
      row.grades.set(answer, NOT_RUN);
      this.waiting.push({ ...pending, ...known });
    } else await this.grade({ ...pending, ...known });
  }

  private async grade({ row, answer, revision, source }: Pending & KnownRevision): Promise<void> {
    const grade: Grade = await this.loadContext(revision.exercise).then(
      (context) => regrade(revision, answer, context),
      (error: unknown) => ungraded(`its data could not be loaded (${messageOf(error)})`),
    );
    row.grades.set(answer, {
      ...grade,
      note: grade.note ?? (source && `graded as ${source} asks it`),
    });
  }
}

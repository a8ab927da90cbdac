// A class's grades: one row for each file that was handed in.

import { idOf, type ListedExercise } from '../../course/grades/exercise-list';
import type { Answer, Results } from '../../course/grades/results';
import type { GradingContext } from '../../elements/exercise/language/runs';
import type { Revision } from '../../elements/exercise/revisions';
import { rowsAsCsv } from '../../elements/export/csv';
import { regrade, revisionFor, runsCode, type Grade } from './regrade';
import type { Submission } from './submissions';

export interface Row {
  file: string;
  results: Results;
  grades: Map<ListedExercise, Grade>;
}

export interface Waiting {
  row: Row;
  exercise: ListedExercise;
  revision: Revision;
  answer: Answer;
}

const NOT_RUN: Grade = { note: 'the code has not been run' };

export class GradeTable {
  readonly rows: Row[] = [];
  readonly faults: { file: string; fault: string }[] = [];
  /** Programs, which are graded only when the instructor asks. */
  readonly waiting: Waiting[] = [];

  constructor(
    private readonly exercises: ListedExercise[],
    /** Awaited before each answer, so a page can breathe there. */
    private readonly loadContext: (declaration: unknown) => Promise<GradingContext>,
  ) {}

  /** A file that is here already is passed over. */
  async add(submission: Submission): Promise<void> {
    const isSame = (other: unknown): boolean =>
      JSON.stringify(other) === JSON.stringify(submission);
    if ('fault' in submission)
      return void (this.faults.some(isSame) || this.faults.push(submission));
    if (
      this.rows.some(({ file, results }) => file === submission.file && isSame({ file, results }))
    )
      return;
    const row: Row = { ...submission, grades: new Map() };
    for (const exercise of this.exercises) {
      const answer = row.results.exercises.find(({ id }) => id === idOf(exercise));
      if (!answer) continue;
      row.grades.set(exercise, NOT_RUN);
      const revision = revisionFor(exercise.declaration, answer);
      if (runsCode(revision, answer)) this.waiting.push({ row, exercise, revision, answer });
      else await this.grade({ row, exercise, revision, answer });
    }
    this.rows.push(row);
    this.rows.sort((a, b) => a.results.name.localeCompare(b.results.name));
  }

  async runNext(): Promise<void> {
    const next = this.waiting[0];
    if (next) await this.grade(next);
    this.waiting.shift();
  }

  private async grade({ row, exercise, revision, answer }: Waiting): Promise<void> {
    const context = await this.loadContext(revision.exercise);
    row.grades.set(exercise, await regrade(revision, answer, context));
  }

  /** The exercises that any file has, in the site's order. */
  get columns(): ListedExercise[] {
    return this.exercises.filter((each) => this.rows.some(({ grades }) => grades.has(each)));
  }

  /** The mean over all the columns, once every answer in the row has its score. */
  totalOf({ grades }: Row, columns = this.columns): number | undefined {
    const scores = [...grades.values()].map(({ score }) => score ?? NaN);
    const total = scores.reduce((sum, score) => sum + score, 0) / columns.length;
    return Number.isNaN(total) || grades.size === 0 ? undefined : total;
  }

  notesOn(row: Row): string[] {
    const { name, studentId, exercises } = row.results;
    const known = new Set([...row.grades.keys()].map(idOf));
    const strangers = exercises.map(({ id }) => id).filter((id) => !known.has(id));
    const namesakes = this.rows.filter(
      (other) =>
        other !== row && other.results.name === name && other.results.studentId === studentId,
    );
    return [
      ...[...row.grades].flatMap(([{ label }, { note }]) => (note ? `${label}: ${note}.` : [])),
      ...(strangers.length > 0 ? [`This site has no exercise ${strangers.join(', ')}.`] : []),
      ...namesakes.map(({ file }) => `The same name is on ${file}.`),
    ];
  }

  /** Scores are in per cent. The byte order mark tells Excel that the names are in UTF-8. */
  csv(): string {
    const { columns } = this;
    const number = (score?: number): number | '' =>
      score === undefined ? '' : Number((100 * score).toFixed(2));
    const heading = ['name', 'student id', 'total', ...columns.map(idOf), 'file', 'saved', 'notes'];
    const lines = this.rows.map((row) => [
      row.results.name,
      row.results.studentId,
      number(this.totalOf(row, columns)),
      ...columns.map((column) => number(row.grades.get(column)?.score)),
      row.file,
      row.results.saved,
      this.notesOn(row).join(' '),
    ]);
    return `\uFEFF${rowsAsCsv([heading, ...lines])}`;
  }
}

// One assignment's grades: a row for each file that was handed in.

import { idOf, type ListedExercise } from '../../course/grades/exercise-list';
import { sumOfPoints, weightedMean } from '../../course/grades/points';
import type { Answer, Results } from '../../course/grades/results';
import { rowsAsCsv } from '../../elements/export/csv';
import { exercisesOf, signatureOf, type Group } from './grouping';
import { isAnswered, type Grade } from './regrade';

export interface GradedFile {
  file: string;
  results: Results;
  grades: Map<Answer, Grade>;
}

export interface Column {
  id: string;
  points: number;
  /** The site's name for it, or else its id. */
  label: string;
  /** Markdown, where the site has the exercise. */
  title?: string;
  /** Counts from 0, for an exercise that the assignment repeats. */
  repeat: number;
}

const OTHER_EXERCISES = {
  byId: 'The exercises and points of the other files are used, not its own.',
  byTitle: 'It may be of another assignment with this title, so it is also listed by itself.',
};

const headingOf = ({ id, repeat }: Column): string => (repeat > 0 ? `${id} (${repeat + 1})` : id);

export class GradeTable {
  readonly key: string;
  readonly title: string;
  readonly rows: GradedFile[];
  readonly columns: Column[];
  readonly points: number;

  constructor({ key, title, files, exercises }: Group<GradedFile>, listed: ListedExercise[]) {
    this.key = key;
    this.title = title;
    this.rows = files;
    this.columns = exercises.map(({ id, points }, i) => {
      const { label = id, declaration } = listed.find((each) => idOf(each) === id) ?? {};
      const repeat = exercises.slice(0, i).filter((each) => each.id === id).length;
      return { id, points, label, title: declaration?.title as string | undefined, repeat };
    });
    this.points = sumOfPoints(exercises.map(({ points }) => points));
  }

  answerAt({ results }: GradedFile, { id, repeat }: Column): Answer | undefined {
    return results.exercises.filter((answer) => answer.id === id)[repeat];
  }

  /** Nothing where the file lacks the exercise. */
  gradeAt(row: GradedFile, column: Column): Grade | undefined {
    const answer = this.answerAt(row, column);
    return answer && row.grades.get(answer);
  }

  /** From 0 to 1, once every answer in the row has its score. An exercise left out scores 0. */
  totalOf(row: GradedFile): number | undefined {
    const total = weightedMean(
      this.columns.map((column) => {
        const grade = this.gradeAt(row, column);
        return [grade ? (grade.score ?? NaN) : 0, column.points];
      }),
    );
    return Number.isNaN(total) ? undefined : total;
  }

  notesOn(row: GradedFile): string[] {
    const { name, studentId } = row.results;
    const others = this.rows.filter((other) => other !== row);
    const isNamesake = ({ results }: GradedFile): boolean =>
      results.name === name && results.studentId === studentId;
    const sharesNumbers = this.sharingNumbersWith(row);
    const differs = signatureOf(exercisesOf(row.results)) !== signatureOf(this.columns);
    return [
      ...this.columns.flatMap((column) => {
        const grade = this.gradeAt(row, column) ?? { note: 'not in the file, so it scores 0' };
        return grade.note ? `${column.label}: ${grade.note}.` : [];
      }),
      ...(differs ? [OTHER_EXERCISES[row.results.assignment?.id ? 'byId' : 'byTitle']] : []),
      ...others.flatMap((other) => {
        if (isNamesake(other)) return `The same name is on ${other.file}.`;
        return sharesNumbers(other)
          ? `It has the numbers of ${other.file}: a shared browser or a copy.`
          : [];
      }),
    ];
  }

  /** Only seeds that a browser drew tell. It draws one for each exercise, and a given one is for all. */
  private sharingNumbersWith({
    results: { exercises },
  }: GradedFile): (other: GradedFile) => boolean {
    const isDrawn = new Set(exercises.map(({ seed }) => seed).filter(Boolean)).size > 1;
    const answered = isDrawn ? exercises.filter(isAnswered) : [];
    return ({ results }) =>
      answered.some(({ id, seed }) =>
        results.exercises.some((each) => each.seed === seed && each.id === id),
      );
  }

  /** Scores are in per cent. The byte order mark tells Excel that the names are in UTF-8. */
  csv(): string {
    const { columns } = this;
    const scaled = (score: number | undefined, scale = 100): number | '' =>
      score === undefined ? '' : Number((scale * score).toFixed(2));
    const heading = [
      ...['name', 'student id', 'total', ...columns.map(headingOf), 'file', 'saved', 'notes'],
      ...['assignment title', 'points earned', 'points possible'],
    ];
    const lines = this.rows.map((row) => [
      row.results.name,
      row.results.studentId,
      scaled(this.totalOf(row)),
      ...columns.map((column) => scaled(this.gradeAt(row, column)?.score)),
      row.file,
      row.results.saved,
      this.notesOn(row).join(' '),
      this.title,
      scaled(this.totalOf(row), this.points),
      this.points,
    ]);
    return `\uFEFF${rowsAsCsv([heading, ...lines])}`;
  }
}

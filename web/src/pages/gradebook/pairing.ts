// Pairs one assignment's results files with students: by the roster, and else by the instructor's choices.

import type { StudentGrade } from './class-grades';
import type { Doubt, Roster, Student } from './roster';

export const LEFT_OUT = 'left-out';

export interface ResultsFile extends StudentGrade {
  /** Stays the same when the total is graded and when other files come. */
  key: string;
}

export interface DoubtfulFile {
  file: ResultsFile;
  doubt?: Doubt;
  candidates: Student[];
  choice?: Student | typeof LEFT_OUT;
}

export interface Duplicate {
  student: Student;
  files: ResultsFile[];
  choice?: ResultsFile | typeof LEFT_OUT;
}

export interface Pair {
  student: Student;
  file: ResultsFile;
  by: 'id' | 'name' | 'hand';
}

export interface Pairs {
  pairs: Pair[];
  /** These two lists keep what has been settled, so that a choice can be changed. */
  doubtful: DoubtfulFile[];
  duplicates: Duplicate[];
  withoutFile: Student[];
  /** How many files wait for a choice. */
  unsettled: number;
}

export function keyed(students: StudentGrade[]): ResultsFile[] {
  const seen = new Map<string, number>();
  return students.map((each) => {
    const signature = JSON.stringify([each.file, each.name, each.studentId, each.saved]);
    const copies = seen.get(signature) ?? 0;
    seen.set(signature, copies + 1);
    return { ...each, key: `${signature}${copies}` };
  });
}

/** None if a time cannot be read, or the latest is shared. */
export function lastSaved(files: ResultsFile[]): ResultsFile | undefined {
  const times = files.map(({ saved }) =>
    /^\d{4}-\d\d-\d\dT/.test(saved) ? Date.parse(saved) : NaN,
  );
  const latest = files.filter((_, at) => times[at] === Math.max(...times));
  return latest.length === 1 ? latest[0] : undefined;
}

/** A choice among some files lapses when another comes. */
const keyOf = ({ student, files }: Duplicate): string =>
  JSON.stringify([student.row, files.map(({ key }) => key).sort()]);

export class Pairing {
  private readonly rowOfFile = new Map<string, number | typeof LEFT_OUT | undefined>();
  private readonly fileOfDuplicate = new Map<string, string | undefined>();

  chooseStudent({ file }: DoubtfulFile, choice: DoubtfulFile['choice']): void {
    this.rowOfFile.set(file.key, typeof choice === 'object' ? choice.row : choice);
  }

  chooseFile(duplicate: Duplicate, choice: Duplicate['choice']): void {
    this.fileOfDuplicate.set(keyOf(duplicate), typeof choice === 'object' ? choice.key : choice);
  }

  pair(roster: Roster, files: ResultsFile[]): Pairs {
    const claims = new Map(roster.students.map((student) => [student, [] as Pair[]]));
    const doubtful: DoubtfulFile[] = [];
    for (const file of files) {
      const match = roster.match(file);
      const chosen = this.rowOfFile.get(file.key);
      if ('student' in match && chosen === undefined) {
        claims.get(match.student)?.push({ ...match, file });
        continue;
      }
      const student = roster.students.find(({ row }) => row === chosen);
      if (student) claims.get(student)?.push({ student, file, by: 'hand' });
      // Other name or id columns may have given the file a match since the choice was made.
      const why = 'doubt' in match ? match : { candidates: [match.student] };
      doubtful.push({ file, ...why, choice: chosen === LEFT_OUT ? chosen : student });
    }

    const pairs: Pair[] = [];
    const duplicates: Duplicate[] = [];
    for (const [student, claimed] of claims) {
      if (claimed.length < 2) {
        pairs.push(...claimed);
        continue;
      }
      const duplicate = { student, files: claimed.map(({ file }) => file) };
      const chosen = this.fileOfDuplicate.get(keyOf(duplicate));
      const file = duplicate.files.find(({ key }) => key === chosen);
      if (file) pairs.push({ student, file, by: 'hand' });
      duplicates.push({ ...duplicate, choice: chosen === LEFT_OUT ? chosen : file });
    }

    const waiting = [
      ...doubtful.filter(({ choice }) => !choice),
      ...duplicates.flatMap(({ choice, files }) => (choice ? [] : files)),
    ];
    const withoutFile = roster.students.filter((student) => claims.get(student)?.length === 0);
    return { pairs, doubtful, duplicates, withoutFile, unsettled: waiting.length };
  }
}

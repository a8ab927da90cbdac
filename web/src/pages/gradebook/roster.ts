// The students of an export, and which of them a results file names.

import { trimmed } from '../../tables/cells';
import type { StudentGrade } from './class-grades';
import type { IdentityColumns } from './layout';
import { nameKeys, wordsOf } from './names';

export interface Student {
  row: number;
  name: string;
  ids: string[];
}

export type Doubt =
  'shared-id' | 'id-against-name' | 'unlike-name' | 'unlike-id' | 'namesakes' | 'nobody';

export type Match =
  { student: Student; by: 'id' | 'name' } | { doubt: Doubt; candidates: Student[] };

const MOST_SIMILAR = 5;

const idKey = (id: string): string => trimmed(id.normalize('NFKC')).toLowerCase();
/** Ids of one kind have their digits and letters in the same places. */
const patternOf = (id: string): string => idKey(id).replace(/\p{L}/gu, 'a').replace(/\d/g, '0');

/** Gives the students who have any of some keys. */
function indexOf(
  students: Student[],
  keysOf: (student: Student) => string[],
): (keys: string[]) => Student[] {
  const index = new Map<string, Student[]>();
  for (const student of students)
    for (const key of keysOf(student)) {
      if (!index.has(key)) index.set(key, []);
      index.get(key)?.push(student);
    }
  return (keys) => [...new Set(keys.flatMap((key) => index.get(key) ?? []))];
}

export class Roster {
  readonly students: Student[];
  private readonly withId;
  private readonly withName;
  private readonly withWord;
  /** A page asks again at every render. */
  private readonly matches = new Map<string, Match>();

  constructor(rows: string[][], studentRows: number[], { names, ids }: IdentityColumns) {
    const cellsAt = (row: number, positions: number[]): string[] =>
      positions.map((position) => trimmed(rows[row]?.[position] ?? '')).filter(Boolean);
    this.students = studentRows.map((row) => ({
      row,
      name: cellsAt(row, names).join(' '),
      ids: [...new Set(cellsAt(row, ids))],
    }));
    this.withId = indexOf(this.students, (student) => student.ids.map(idKey));
    this.withName = indexOf(this.students, ({ name }) => nameKeys(name));
    this.withWord = indexOf(this.students, ({ name }) => wordsOf(name));
  }

  match({ name, studentId }: Pick<StudentGrade, 'name' | 'studentId'>): Match {
    const key = JSON.stringify([name, studentId]);
    const match = this.matches.get(key) ?? this.find(name, studentId);
    this.matches.set(key, match);
    return match;
  }

  /** Those whose names have the most words of this one. */
  private mostLike(name: string): Student[] {
    const shared = new Map<Student, number>();
    let most = 0;
    for (const word of new Set(wordsOf(name)))
      for (const student of this.withWord([word])) {
        const count = (shared.get(student) ?? 0) + 1;
        shared.set(student, count);
        most = Math.max(most, count);
      }
    return [...shared.keys()].filter((student) => shared.get(student) === most);
  }

  private find(name: string, id: string): Match {
    const [byId, byName] = [this.withId([idKey(id)]), this.withName(nameKeys(name))];
    const doubt = (doubt: Doubt, similar: Student[] = []): Match => ({
      doubt,
      candidates: [
        ...new Set([...byId, ...byName, ...(similar.length > MOST_SIMILAR ? [] : similar)]),
      ],
    });
    const [[owner], [named]] = [byId, byName];
    if (byId.length > 1) return doubt('shared-id');
    if (owner) {
      if (byName.includes(owner) || name.trim() === '') return { student: owner, by: 'id' };
      if (named) return doubt('id-against-name');
      // A nickname or a shortened name is accepted, unless it says something that the id's owner
      // lacks and fits a classmate as well.
      const similar = this.mostLike(name);
      const isShortened = wordsOf(name).every((word) => wordsOf(owner.name).includes(word));
      const fits = similar.includes(owner) && (similar.length === 1 || isShortened);
      return fits ? { student: owner, by: 'id' } : doubt('unlike-name', similar);
    }
    if (byName.length > 1) return doubt('namesakes');
    if (!named) return doubt('nobody', this.mostLike(name));
    // Another id of the same kind may belong to a namesake from outside this class.
    const hasOtherId = named.ids.some((own) => patternOf(own) === patternOf(id));
    return hasOtherId ? doubt('unlike-id') : { student: named, by: 'name' };
  }
}

// Sorts results files by their assignments, so that no file bears on the totals of another's.

import type { Results } from '../../course/grades/results';

export type ExercisePoints = NonNullable<Results['assignment']>['exercises'];

export interface Group<File> {
  /** Stays the same as more files come. */
  key: string;
  title: string;
  exercises: ExercisePoints;
  files: File[];
}

/** A version 1 file lists every exercise of its page, whether answered or not. */
export const exercisesOf = ({ assignment, exercises }: Results): ExercisePoints =>
  assignment?.exercises ?? exercises.map(({ id }) => ({ id, points: 1 }));

export const signatureOf = (exercises: ExercisePoints): string =>
  JSON.stringify(exercises.map(({ id, points }) => [id, points]).sort());

function groupedBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups];
}

const bySize = <File>(a: Group<File>, b: Group<File>): number =>
  b.files.length - a.files.length ||
  b.exercises.length - a.exercises.length ||
  a.key.localeCompare(b.key);

/** One file that leaves out exercises, or gives them other points, has probably been edited. */
function isEditOf<File>(group: Group<File>, main: Group<File>): boolean {
  const isWithin = group.exercises.every(({ id }) => main.exercises.some((each) => each.id === id));
  const isOutweighed = main.files.length > 1 || group.exercises.length < main.exercises.length;
  return group !== main && group.files.length === 1 && isWithin && isOutweighed;
}

/** By their assignment's id, or else by their title; and then by their exercises and points. */
export function groupByAssignment<File extends { results: Results }>(files: File[]): Group<File>[] {
  const nameOf = ({ results: { assignment, title } }: File): string =>
    assignment?.id ? `id ${assignment.id}` : `title ${title}`;
  const groups = groupedBy(files, nameOf).flatMap(([name, named]) => {
    const variants = groupedBy(named, ({ results }) => signatureOf(exercisesOf(results)))
      .map(([signature, alike]): Group<File> => {
        const { results } = alike[0] as File;
        const exercises = exercisesOf(results);
        return { key: `${name} ${signature}`, title: results.title, exercises, files: alike };
      })
      .sort(bySize);
    const main = variants[0] as Group<File>;
    const edits = variants.filter((group) => isEditOf(group, main));
    const counted = [main, ...edits].flatMap((group) => group.files);
    main.files = named.filter((file) => counted.includes(file));
    // Two assignments may share a title, so a file with no id is also offered by itself.
    return name.startsWith('id') ? variants.filter((group) => !edits.includes(group)) : variants;
  });
  return groups.sort(bySize);
}

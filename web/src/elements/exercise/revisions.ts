// An exercise as it is now and as it was, so that work is held against what its student was asked.

import { DeclarationError } from '../../base/schema';
import { readExercise, type Exercise } from './declaration';
import { fingerprintOf } from './fingerprint';
import { isBegun, type Progress } from './progress';

export interface Revision {
  exercise: Exercise;
  fingerprint: string;
  isRetired: boolean;
}

/** The current one, and then those that it has replaced. */
export type Revisions = [Revision, ...Revision[]];

/** A student's progress, and the revision that it is on. */
export interface SavedWork {
  revision: Revision;
  progress: Progress;
}

/** Throws a `DeclarationError`. */
export function revisionsOf(declaration: unknown): Revisions {
  const current = readExercise(declaration);
  const retired = current.retired.map((earlier, i): Revision => {
    if (earlier.id !== current.id)
      throw new DeclarationError(`retired.${i}.id`, `must be "${current.id}"`);
    // The buttons on offer are the embedding's choice, which it sets on the current one alone.
    const exercise = { ...readExercise(earlier, `retired.${i}`), access: current.access };
    return { exercise, fingerprint: fingerprintOf(earlier), isRetired: true };
  });
  return [
    { exercise: current, fingerprint: fingerprintOf(declaration), isRetired: false },
    ...retired,
  ];
}

/** The first revision that has been begun, or else the current one if it has a record. */
export function workToResume(
  revisions: Revisions,
  recordOf: (revision: Revision) => Progress | undefined,
): SavedWork | undefined {
  const saved = revisions.flatMap((revision) => {
    const progress = recordOf(revision);
    return progress ? { revision, progress } : [];
  });
  return (
    saved.find(({ progress }) => isBegun(progress)) ??
    saved.find(({ revision }) => !revision.isRetired)
  );
}

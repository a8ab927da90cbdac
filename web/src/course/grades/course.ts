// What the exercises of a page and a course system tell each other.

import type { Progress } from '../../elements/exercise/progress';

export const STATE_VERSION = 1;

/** All of a student's work on a page, by the exercises' fingerprints. */
export interface State {
  version: typeof STATE_VERSION;
  exercises: Record<string, Progress>;
  /** As it was last reported, from 0 to 1. */
  score?: number;
  /** A score that rests on work which the state no longer has. */
  leastScore?: number;
}

export interface Student {
  id: string;
  name?: string;
}

/** What a course system holds for whoever is at the computer. */
export interface CourseRecord {
  student?: Student;
  state?: unknown;
  /** From 0 to 1, if the course keeps it apart from the state. */
  score?: number;
  /** Whether the browser's copy of this student's work counts, where it has got further. */
  mayBeBehind?: boolean;
  /** Set on a visit that is not graded, of which nothing may be kept. */
  isReadOnly?: boolean;
}

export interface GradeSummary {
  /** The mean of the exercises' scores, weighted by their points: from 0 to 1. */
  score: number;
  count: number;
  finished: number;
  state: State;
  /** Whether there is a try, a hint or a solution that the course has not been told of. */
  isNews: boolean;
}

export interface Course {
  /** Whether it has given a record to this browser before, and so may be expected to again. */
  readonly keepsWork?: boolean;
  /** Gives the student's record: now, later or never. `onSilence` is for one that is overdue. */
  open(receive: (record: CourseRecord) => void, onSilence: () => void): void;
  /** Called at every change, down to a keystroke. */
  update(summary: GradeSummary): void;
  close?(): void;
}

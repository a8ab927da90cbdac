// What the exercises of a page and a course system tell each other.

import type { Progress } from '../../elements/exercise/progress';

export const STATE_VERSION = 1;

/** All of a student's work on a page, by the exercises' fingerprints. */
export interface State {
  version: typeof STATE_VERSION;
  exercises: Record<string, Progress>;
}

export interface Student {
  id: string;
  name?: string;
}

export interface GradeSummary {
  /** The mean of the exercises' scores, from 0 to 1. */
  score: number;
  count: number;
  finished: number;
  state: State;
  /** Whether there is a try, a hint or a solution that the course has not been told of. */
  isNews: boolean;
}

export interface Course {
  /** Says who the student is and what state it was last given: now, later or never. */
  open(receive: (known: { student?: Student; state?: unknown }) => void): void;
  /** Called at every change, down to a keystroke. */
  update(summary: GradeSummary): void;
}

/** One exercise of a page, and what has been done on it. */
export interface Work {
  id: string;
  fingerprint: string;
  label: string;
  score: number;
  progress?: Progress;
}

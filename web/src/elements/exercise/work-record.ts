import type { Progress } from './progress';
import type { SavedWork } from './revisions';

export interface Watcher {
  /** Other work has taken the place of what is on show. */
  onReplace(): void;
  onNotice(): void;
}

/** Where the work on one exercise is kept. */
export interface WorkRecord {
  /** Reading it, unlike `open`, saves nothing. */
  readonly work: SavedWork;
  /** Why work is not being saved, or what is amiss with the course system's record. */
  readonly notice?: string;
  /** False where the seed is the page's or the course system's to give. */
  readonly mayRestart: boolean;
  /** What the exercise is worth, unless all of its assignment's are worth one point. */
  readonly shownPoints?: number;
  /** Gives the work to show. */
  open(watcher: Watcher): SavedWork;
  save(progress: Progress): void;
  /** Replaces the work by none, on the current revision and with new numbers. */
  restart(): void;
}

import { freshProgress, randomSeed, type Progress } from './progress';
import type { Revision, SavedWork } from './revisions';
import type { Watcher, WorkRecord } from './work-record';

/** Work that is held in memory alone, and that no score counts. */
export class UnsavedRecord implements WorkRecord {
  work: SavedWork;
  private watcher?: Watcher;

  constructor(
    revision: Revision,
    seed: string,
    readonly mayRestart: boolean,
  ) {
    this.work = { revision, progress: freshProgress(seed) };
  }

  open(watcher: Watcher): SavedWork {
    this.watcher = watcher;
    return this.work;
  }

  save(progress: Progress): void {
    this.work = { ...this.work, progress };
  }

  restart(): void {
    this.save(freshProgress(randomSeed()));
    this.watcher?.onReplace();
  }
}

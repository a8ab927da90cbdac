import { messageOf } from '../../base/errors';
import { readProgress, type Progress } from './progress';
import type { Revision } from './revisions';

const REFUSED = 'This browser does not let the page save, so a reload will clear your work.';

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** One exercise's progress in the browser's storage. A record that it cannot read is left alone. */
export class Store {
  /** Why work is not being saved. */
  notice?: string;
  readonly key: string;

  constructor({ exercise, fingerprint }: Revision, givenSeed: string | null) {
    const parts = ['descent-lab:exercise', exercise.id, fingerprint, givenSeed ?? []];
    this.key = parts.flat().join(':');
  }

  load(): Progress | undefined {
    const text = this.attempt(() => localStorage.getItem(this.key));
    try {
      return typeof text === 'string' ? readProgress(parsed(text)) : undefined;
    } catch (error) {
      this.notice = `${messageOf(error)} It has been left as it is, and new work will not be saved.`;
      return undefined;
    }
  }

  save(progress: Progress): void {
    this.load(); // another tab may have written since
    if (!this.notice) this.attempt(() => localStorage.setItem(this.key, JSON.stringify(progress)));
  }

  private attempt<Value>(work: () => Value): Value | undefined {
    this.notice = undefined;
    try {
      return work();
    } catch {
      this.notice = REFUSED;
      return undefined;
    }
  }
}

import { isOpen } from '../../base/access';
import { messageOf } from '../../base/errors';
import { readProgress, type Progress } from '../../elements/exercise/progress';
import type { Revision } from '../../elements/exercise/revisions';

const REFUSED = 'This browser does not let the page save, so a reload will clear your work.';

/** Whose work it is, and on what. Work is shared only where all of these agree. */
export interface Owner {
  /** Practice, or one assignment. */
  scope: string;
  /** The id that a course system gave: empty if it gave none, and null without such a system. */
  student: string | null;
  /** Null where each browser draws its own. */
  seed: string | null;
  /** Whether to take up work from version 0.1.0, which kept practice and homework under one key. */
  inherits: boolean;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Help that is not on offer here must have been taken somewhere else. */
function isFromElsewhere({ exercise: { access } }: Revision, progress: Progress): boolean {
  return (
    (progress.sawSolution && !isOpen(access.solution)) ||
    (progress.hints > 0 && !isOpen(access.hints))
  );
}

/** One exercise's progress in the browser's storage. A record that it cannot read is left alone. */
export class Store {
  /** Why work is not being saved. */
  notice?: string;

  constructor(readonly owner: Owner) {}

  load(revision: Revision): Progress | undefined {
    const own = this.read(this.keyOf(revision));
    if (own || this.notice || !this.owner.inherits) return own;
    const { exercise, fingerprint } = revision;
    const key = ['descent-lab:exercise', exercise.id, fingerprint, this.owner.seed ?? []];
    const inherited = this.read(key.flat().join(':'));
    return inherited && !isFromElsewhere(revision, inherited) ? inherited : undefined;
  }

  save(revision: Revision, progress: Progress): void {
    this.load(revision); // another tab may have written since
    if (this.notice) return;
    this.attempt(() => localStorage.setItem(this.keyOf(revision), JSON.stringify(progress)));
  }

  private keyOf({ exercise, fingerprint }: Revision): string {
    const { scope, student, seed } = this.owner;
    return `descent-lab:work:${JSON.stringify([scope, student, exercise.id, fingerprint, seed])}`;
  }

  private read(key: string): Progress | undefined {
    const text = this.attempt(() => localStorage.getItem(key));
    try {
      return typeof text === 'string' ? readProgress(parsed(text)) : undefined;
    } catch (error) {
      this.notice = `${messageOf(error)} It has been left as it is, and new work will not be saved.`;
      return undefined;
    }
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

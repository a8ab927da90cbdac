import { messageOf } from '../base/errors';
import type { Place, Reporter } from './markdown/tokens';

/** Something to tell an author about a line of a file. */
export interface Remark extends Place {
  message: string;
  /** A note does not fail the build. */
  isNote?: boolean;
}

export const remarkText = ({ file, line, message, isNote }: Remark): string =>
  `${file}:${line}: ${isNote ? 'note: ' : ''}${message}`;

const inOrder = (remarks: Iterable<Remark>): Remark[] =>
  [...remarks].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);

/** One or more mistakes in the content. Its message has any notes too. */
export class ContentError extends Error {
  readonly mistakes: Remark[];

  constructor(file: string, line: number, message: string, ...more: Remark[]) {
    const remarks: Remark[] = inOrder([{ file, line, message }, ...more]);
    super(remarks.map(remarkText).join('\n'));
    this.mistakes = remarks.filter(({ isNote }) => !isNote);
  }
}

/** Lets work go on after a mistake, so that the author hears of them all at once. */
export class Mistakes implements Reporter {
  private readonly found = new Map<string, Remark>();

  private keep(remark: Remark): void {
    this.found.set(remarkText(remark), remark);
  }

  note(place: Place, message: string): void {
    this.keep({ ...place, message, isNote: true });
  }

  fail(place: Place, message: string): void {
    this.keep({ ...place, message });
  }

  get notes(): Remark[] {
    return inOrder(this.found.values()).filter(({ isNote }) => isNote);
  }

  /** An error that has no place of its own is put at the top of `file`. */
  add(error: unknown, file = ''): undefined {
    if (!(error instanceof ContentError) && !file) throw error;
    const mistakes =
      error instanceof ContentError
        ? error.mistakes
        : [{ file, line: 1, message: messageOf(error) }];
    for (const mistake of mistakes) this.keep(mistake);
  }

  /** What `work` gives, or nothing if it finds a mistake. */
  attempt<Value>(work: () => Value, file?: string): Value | undefined {
    try {
      return work();
    } catch (error) {
      this.add(error, file);
      return undefined;
    }
  }

  throwIfAny(): void {
    const [first, ...more] = inOrder(this.found.values()).filter(({ isNote }) => !isNote);
    if (first)
      throw new ContentError(first.file, first.line, first.message, ...more, ...this.notes);
  }
}

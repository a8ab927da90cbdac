import { messageOf } from '../base/errors';

/** Something to tell an author about a line of a file. */
export interface Remark {
  file: string;
  line: number;
  message: string;
}

export const remarkText = ({ file, line, message }: Remark): string =>
  `${file}:${line}: ${message}`;

/** One or more mistakes in the content. */
export class ContentError extends Error {
  readonly mistakes: Remark[];

  constructor(file: string, line: number, message: string, ...more: Remark[]) {
    const mistakes = [{ file, line, message }, ...more];
    super(mistakes.map(remarkText).join('\n'));
    this.mistakes = mistakes;
  }
}

/** Lets work go on after a mistake, so that the author hears of them all at once. */
export class Mistakes {
  private readonly found = new Map<string, Remark>();

  /** An error that has no place of its own is put at the top of `file`. */
  add(error: unknown, file = ''): undefined {
    if (!(error instanceof ContentError) && !file) throw error;
    const mistakes =
      error instanceof ContentError
        ? error.mistakes
        : [{ file, line: 1, message: messageOf(error) }];
    for (const mistake of mistakes) this.found.set(remarkText(mistake), mistake);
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
    const [first, ...more] = [...this.found.values()].sort(
      (a, b) => a.file.localeCompare(b.file) || a.line - b.line,
    );
    if (first) throw new ContentError(first.file, first.line, first.message, ...more);
  }
}

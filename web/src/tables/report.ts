import type { Ambiguity } from './types';

/** What the reader tells its user. */
export class Report {
  readonly notices: string[] = [];
  readonly ambiguities: Ambiguity[] = [];

  /** `progress` is told what share of the work is done. */
  constructor(readonly progress: (share: number) => void = () => {}) {}

  note(sentence: string): void {
    this.notices.push(sentence);
  }

  /** Several columns may raise the same question. It is noted for each, and asked once. */
  guess(why: string, choices: Ambiguity['choices']): void {
    this.note(why);
    const subject = (each: Ambiguity['choices']): string =>
      Object.keys(each[0]?.options ?? {}).join();
    if (!this.ambiguities.some((asked) => subject(asked.choices) === subject(choices))) {
      this.ambiguities.push({ why, choices });
    }
  }
}

export function quoted(text: unknown): string {
  const whole = String(text);
  return `“${whole.length > 40 ? `${whole.slice(0, 40)}…` : whole}”`;
}

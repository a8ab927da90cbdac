import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { kindOf } from './declaration';
import { plain } from './language/quoting';
import { afterCheck, isFinished, scoreOf, type Progress } from './progress';
import { notYet, type Verdict } from './question/kind';
import type { Variant } from './variant';

/** The `detail` of the `descent-check` event. */
export interface Check {
  id: string;
  /** The exercise's score as it now stands, from 0 to 1. */
  score: number;
  seed: string;
  answer: unknown;
  /** Whether this answer is right, and whether the check counted towards the score. */
  right: boolean;
  counted: boolean;
}

/** A student at work on a variant, without its looks. */
export class Attempt {
  /** On the answer as it stands. */
  verdict?: Verdict;
  checking = false;
  /** How many verdicts there have been, so that a repeated one is announced again. */
  checks = 0;

  constructor(
    readonly variant: Variant,
    public progress: Progress,
    private readonly onChange: () => void,
  ) {
    if (progress.tries > 0 && progress.draft === undefined)
      this.verdict = { mark: progress.mark, feedback: '' };
  }

  get answer(): unknown {
    const { exercise, question } = this.variant;
    const read = v.safeParse(kindOf(exercise).answer, this.progress.draft ?? this.progress.answer);
    return read.success ? read.output : question.blank;
  }

  get finished(): boolean {
    return isFinished(this.progress);
  }

  get score(): number {
    return scoreOf(this.variant.exercise, this.progress);
  }

  /** What a right answer would score now. */
  get worth(): number {
    return scoreOf(this.variant.exercise, { mark: 1, tries: this.progress.tries + 1 });
  }

  setAnswer(draft: unknown): void {
    const isSame = JSON.stringify(draft) === JSON.stringify(this.answer);
    if (!isSame) this.verdict = undefined;
    this.update(isSame ? {} : { draft, draftTime: Math.floor(Date.now() / 1000) });
  }

  update(changes: Partial<Progress>): void {
    this.progress = { ...this.progress, ...changes };
    this.onChange();
  }

  async check(): Promise<Check> {
    const { answer, variant } = this;
    this.checking = true;
    this.update({});
    const verdict = await Promise.resolve()
      .then(() => variant.grade(answer))
      .catch((error: unknown) => notYet(plain(messageOf(error))));

    const [before, entered] = [this.progress, this.answer];
    const isCurrent = JSON.stringify(entered) === JSON.stringify(answer);
    const after = afterCheck(before, answer, verdict, variant.checksum());
    this.checking = false;
    this.checks++;
    this.verdict = isCurrent ? verdict : undefined;
    this.update(isCurrent ? after : { ...after, draft: entered });
    return {
      id: variant.exercise.id,
      score: this.score,
      seed: after.seed,
      answer,
      right: verdict.mark === 1,
      counted: after.tries > before.tries,
    };
  }
}

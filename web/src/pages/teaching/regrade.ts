// Grades an answer afresh, against what its student was asked. Nothing here touches the page.

import { messageOf } from '../../base/errors';
import { percent } from '../../base/text/numbers';
import type { Answer } from '../../course/grades/results';
import { kindOf, pose, scoreOf } from '../../elements/exercise/grading';
import type { GradingContext } from '../../elements/exercise/language/runs';
import type { Mistake } from '../../elements/exercise/question/kind';
import type { Revision } from '../../elements/exercise/revisions';

export interface Grade {
  /** From 0 to 1. Absent where the answer has not been graded. */
  score?: number;
  /** What the instructor should know, as a clause. */
  note?: string;
  isRight?: boolean;
  /** Those of the first answer and of the last. */
  mistakes?: Mistake[];
}

export const isAnswered = ({ tries, answer }: Answer): boolean => tries > 0 && answer !== undefined;

export const ungraded = (reason: string): Grade => ({ note: `not graded, as ${reason}` });

/** Whether grading it would run the student's program. */
export const runsCode = ({ exercise }: Revision): boolean => Boolean(kindOf(exercise).asynchronous);

/** With no answer to mark, it does not matter what was asked. */
export function gradeOfNoAnswer({ tries, score }: Answer): Grade {
  if (score <= 0) return { score: 0 };
  if (tries === 0)
    return { score: 0, note: `the file claims ${percent(score)}, but it holds no answer` };
  return ungraded(
    `the answer is missing. A course system keeps no long answers: the student can download the file again in the browser where they did the work`,
  );
}

/** Only the seed, the answer and the count of tries bear on the score. Never rejects. */
export async function regrade(
  { exercise }: Revision,
  given: Answer,
  context: GradingContext,
): Promise<Grade> {
  try {
    const variant = pose(exercise, given.seed, context);
    const last = await variant.grade(given.answer);
    const score = scoreOf(exercise, { mark: last.mark, tries: given.tries });
    const isAsClaimed = Math.abs(score - given.score) < 0.001;
    if (!isAsClaimed && given.checksum && given.checksum !== variant.checksum())
      return ungraded('the exercise’s data or numbers have changed since it was answered');
    if (!isAsClaimed && last.timedOut)
      return ungraded('the program ran out of time on this computer');

    const first =
      given.firstAnswer === undefined ? undefined : await variant.grade(given.firstAnswer);
    const mistakes = [first, last].flatMap((verdict) => verdict?.mistakes ?? []);
    const claim = `the file claims ${percent(given.score)}, but its answer earns ${percent(score)}`;
    return { score, isRight: last.mark === 1, mistakes, note: isAsClaimed ? undefined : claim };
  } catch (error) {
    return ungraded(`there was an error (${messageOf(error)})`);
  }
}

// Grades an answer afresh, against the site's own exercise. Nothing here touches the page.

import { messageOf } from '../../base/errors';
import { percent } from '../../base/text/numbers';
import type { Answer } from '../../course/grades/results';
import { grade, kindOf, revisionsOf, scoreOf } from '../../elements/exercise/grading';
import type { GradingContext } from '../../elements/exercise/language/runs';
import type { Revision } from '../../elements/exercise/revisions';

export interface Grade {
  /** From 0 to 1. Absent where the answer has not been graded. */
  score?: number;
  /** What the instructor should know, as a clause. */
  note?: string;
}

const isAnswered = ({ tries, answer }: Answer): boolean => tries > 0 && answer !== undefined;

/** What the student was asked, if the course has kept it, and otherwise the current exercise. */
export function revisionFor(declaration: object, { fingerprint }: Answer): Revision {
  const revisions = revisionsOf(declaration);
  return revisions.find((each) => each.fingerprint === fingerprint) ?? revisions[0];
}

/** Whether grading it would run the student's program. */
export function runsCode({ exercise }: Revision, answer: Answer): boolean {
  return isAnswered(answer) && Boolean(kindOf(exercise).asynchronous);
}

/** Only the seed, the answer and the count of tries bear on the score. Never rejects. */
export async function regrade(
  { exercise, fingerprint }: Revision,
  given: Answer,
  context: GradingContext,
): Promise<Grade> {
  const { seed, answer, tries } = given;
  try {
    const { mark } = isAnswered(given) ? await grade(exercise, seed, answer, context) : { mark: 0 };
    const score = scoreOf(exercise, { mark, tries });
    if (isAnswered(given) && given.fingerprint !== fingerprint)
      return { score, note: 'answered on another version of the exercise' };
    if (Math.abs(score - given.score) < 0.001) return { score };
    const truth = isAnswered(given) ? `its answer earns ${percent(score)}` : 'it holds no answer';
    return { score, note: `the file claims ${percent(given.score)}, but ${truth}` };
  } catch (error) {
    return { note: `could not be graded (${messageOf(error)})` };
  }
}

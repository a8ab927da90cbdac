// Grades an answer afresh, against the site's own exercise. Nothing here touches the page.

import { messageOf } from '../../base/errors';
import { percent } from '../../base/text/numbers';
import type { Answer } from '../../course/grades/results';
import {
  fingerprintOf,
  grade,
  kindOf,
  readExercise,
  scoreOf,
} from '../../elements/exercise/grading';
import type { GradingContext } from '../../elements/exercise/language/runs';

export interface Grade {
  /** From 0 to 1. Absent where the answer has not been graded. */
  score?: number;
  /** What the instructor should know, as a clause. */
  note?: string;
}

const isAnswered = ({ tries, answer }: Answer): boolean => tries > 0 && answer !== undefined;

/** Whether grading it would run the student's program. */
export function runsCode(declaration: object, answer: Answer): boolean {
  return isAnswered(answer) && Boolean(kindOf(declaration).asynchronous);
}

/** Only the seed, the answer and the count of tries bear on the score. Never rejects. */
export async function regrade(
  declaration: object,
  given: Answer,
  context: GradingContext,
): Promise<Grade> {
  const { seed, answer, tries } = given;
  try {
    const { mark } = isAnswered(given)
      ? await grade(declaration, seed, answer, context)
      : { mark: 0 };
    const score = scoreOf(readExercise(declaration), { mark, tries });
    if (isAnswered(given) && given.fingerprint !== fingerprintOf(declaration))
      return { score, note: 'answered on another version of the exercise' };
    if (Math.abs(score - given.score) < 0.001) return { score };
    const truth = isAnswered(given) ? `its answer earns ${percent(score)}` : 'it holds no answer';
    return { score, note: `the file claims ${percent(given.score)}, but ${truth}` };
  } catch (error) {
    return { note: `could not be graded (${messageOf(error)})` };
  }
}

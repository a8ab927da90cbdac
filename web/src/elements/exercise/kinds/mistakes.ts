import * as v from 'valibot';
import { DeclarationError } from '../../../base/schema';
import type { Scope } from '../language/scope';
import { expression, wrong, type Verdict } from '../question/kind';

/** A usual mistake is a wrong `answer`, or a condition on the student's. */
export const mistakesField = v.optional(
  v.array(
    v.pipe(
      v.strictObject({
        answer: v.optional(expression),
        when: v.optional(v.string()),
        feedback: v.string(),
      }),
      v.check(
        ({ answer, when }) => (answer === undefined) !== (when === undefined),
        'must have either answer or when',
      ),
    ),
  ),
  [],
);

interface Comparison {
  right: number[];
  /** The numbers of a declared wrong answer. */
  read?(given: unknown, path: string): number[];
  agree(given: number[], target: number[]): boolean;
  /** The names that a condition and its feedback may use. */
  knowing?(given: number[]): Scope;
}

export const answerOf = (given: number[]): { answer: unknown } => ({
  answer: given.length === 1 ? given[0] : given,
});

/** Gives a function from a wrong answer to the verdict of the first mistake that explains it. */
export function diagnosis(
  mistakes: v.InferOutput<typeof mistakesField>,
  scope: Scope,
  {
    right,
    agree,
    read = (given, path) => scope.numbers(given, path),
    knowing = (given) => scope.with(answerOf(given)),
  }: Comparison,
): (given: number[]) => Verdict | undefined {
  const tests = mistakes.map(({ answer, when, feedback }, i) => {
    const path = `mistakes.${i}`;
    const target = when === undefined ? read(answer, `${path}.answer`) : right;
    if (target.length !== right.length)
      throw new DeclarationError(`${path}.answer`, 'must have as many numbers as the answer');
    const fits = (given: number[]): boolean =>
      when === undefined ? agree(given, target) : knowing(given).holds(when, `${path}.when`);
    const say = (given: number[]): Verdict =>
      wrong(knowing(given).text(feedback, `${path}.feedback`), feedback);
    // Tried once now, so that a slip in either fails the build and not a student.
    fits(right);
    say(right);
    return { fits, say };
  });
  return (given) => tests.find(({ fits }) => fits(given))?.say(given);
}

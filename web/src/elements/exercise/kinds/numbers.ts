// A number, and a vector or matrix of them.

import * as v from 'valibot';
import { DeclarationError, type OptionsOf } from '../../../base/schema';
import { rounded } from '../../../base/text/numbers';
import { texOf } from '../language/quoting';
import type { Scope } from '../language/scope';
import {
  RIGHT,
  defineKind,
  expression,
  notYet,
  wrong,
  type Question,
  type Verdict,
} from '../question/kind';
import { asList, renderBoxes } from './boxes';
import { diagnosis, mistakesField } from './mistakes';
import { agreeWithin, roomAround, stated, toleranceField } from './tolerance';
import { lastDigitOf, readNumbers, typedSchema } from './typed';

const MOST_ENTRIES = 16;

const fields = {
  answer: expression,
  /** Markdown to stand before the box, such as `$t =$`. */
  label: v.optional(v.string(), 'Answer'),
  tolerance: toleranceField,
  mistakes: mistakesField,
};

function poseNumbers(given: OptionsOf<typeof fields>, scope: Scope): Question<string[]> {
  const { tolerance } = given;
  const shaped = scope.compute(given.answer, 'answer');
  const right = scope.numbers(shaped, 'answer');
  if (right.length === 0 || right.length > MOST_ENTRIES)
    throw new DeclarationError('answer', `must have from 1 to ${MOST_ENTRIES} numbers`);
  const columns =
    Array.isArray(shaped) && Array.isArray(shaped[0]) ? shaped[0].length : right.length;
  const label = scope.text(given.label, 'label');
  const agree = (a: number[], b: number[]): boolean => agreeWithin(tolerance, a, b).every(Boolean);
  const diagnose = diagnosis(given.mistakes, scope, { right, agree });

  function grade(answer: string[]): Verdict {
    const { values, read, fault } = readNumbers(scope.context.engine, answer, right.length);
    if (fault) return notYet(fault);

    const agrees = agreeWithin(tolerance, values, right);
    if (agrees.every(Boolean)) return RIGHT;
    const known = diagnose(values);
    if (known) return known;
    const isRounding = read.every(({ value, formula }, i) => {
      const error = Math.abs(value - (right[i] ?? NaN));
      return agrees[i] || (value !== 0 && error <= 0.5000001 * lastDigitOf(formula));
    });
    if (isRounding) return notYet('That is right as far as it goes, but it has too few digits.');
    const opposite = values.map((value) => -value);
    if (agree(opposite, right)) return wrong('Check the sign.');
    if (!agrees.includes(true)) return wrong();
    const places = agrees.flatMap((fine, i) => (fine ? [] : i + 1));
    return wrong(`Look again at ${places.length > 1 ? 'entries' : 'entry'} ${places.join(', ')}.`);
  }

  const room = roomAround(right, tolerance);
  const subject = right.length > 1 ? 'Each entry' : 'The answer';
  return {
    blank: right.map(() => ''),
    right: right.map((value) => String(rounded(value, 12))),
    wrong: right.map((value, i) => String(-7 * Math.abs(value) - 3 * (room[i] ?? 0) - 2)),
    rejection: right.every(Number.isFinite)
      ? undefined
      : { path: 'answer', complaint: 'is not finite' },
    rule: `${subject} ${stated(tolerance)}. Fractions and formulas such as 2/11 are fine.`,
    shownAnswer: `$${texOf(shaped, 6)}$`,
    grade,
    render: (form) => renderBoxes(form, { label, count: right.length, columns }),
  };
}

/** An answer lists the texts typed, row by row. */
export const vector = defineKind({
  fields,
  answer: v.array(typedSchema),
  penalty: 0.2,
  pose: poseNumbers,
});

/** An answer is the text typed. */
export const number = defineKind({
  fields,
  answer: typedSchema,
  penalty: 0.2,

  pose(given, scope) {
    scope.number(given.answer, 'answer');
    const list = poseNumbers(given, scope);
    return {
      ...list,
      blank: '',
      right: list.right.join(),
      wrong: list.wrong.join(),
      bindFigure: undefined,
      grade: (answer) => list.grade([answer]),
      render: (form) => list.render(asList(form)),
    };
  },
});

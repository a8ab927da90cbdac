import { html } from 'lit';
import * as v from 'valibot';
import { DeclarationError, interval } from '../../../base/schema';
import { readFormula, valuesOf } from '../language/arithmetic';
import { RIGHT, defineKind, notYet, wrong, type Verdict } from '../question/kind';
import { textBox } from './boxes';
import { diagnosis, mistakesField } from './mistakes';
import { readTyped, typedSchema } from './typed';

const POINTS = 16;
const TOLERANCE = 1e-3;
/** An answer with decimals that comes this near has been rounded too far. */
const ROUNDING = 0.04;

/** A value near zero is judged by the size of the others. */
function agreeTo(share: number, given: number[], target: number[]): boolean {
  const typical = target.map(Math.abs).sort((a, b) => a - b)[POINTS / 2] ?? 0;
  return target.every(
    (value, i) =>
      Math.abs((given[i] ?? NaN) - value) <= share * Math.max(Math.abs(value), typical) + 1e-12,
  );
}

/** An answer is the text typed. It is right if it has the right values at some drawn points. */
export const formula = defineKind({
  fields: {
    answer: v.string(),
    /** The range of each. */
    variables: v.record(v.string(), interval),
    label: v.optional(v.string(), 'Answer'),
    mistakes: mistakesField,
  },
  answer: typedSchema,
  penalty: 0.2,

  pose(fields, scope) {
    const { engine } = scope.context;
    const names = Object.keys(fields.variables);
    if (names.length === 0) throw new DeclarationError('variables', 'must name at least one');
    // The first variable has a point in each stretch of its range, so that no kink is missed.
    const points = Object.fromEntries(
      Object.entries(fields.variables).map(([name, [low, high]], j) => [
        name,
        Array.from({ length: POINTS }, (_, i) => {
          const drawn = scope.draw('point', name, i);
          return low + (high - low) * (j === 0 ? (i + drawn) / POINTS : drawn);
        }),
      ]),
    );
    const answer = scope.formula(fields.answer, names, 'answer');
    const right = valuesOf(engine, answer, points);
    const label = scope.text(fields.label, 'label');
    const agree = (a: number[], b: number[]): boolean => agreeTo(TOLERANCE, a, b);
    const diagnose = diagnosis(fields.mistakes, scope, {
      right,
      agree,
      read: (given, path) => valuesOf(engine, scope.formula(String(given), names, path), points),
    });

    function grade(text: string): Verdict {
      const typed = readTyped(engine, text, names);
      if (typed.fault) return notYet(typed.fault);
      const values = valuesOf(engine, typed.formula, points);
      if (agree(values, right)) return RIGHT;
      const known = diagnose(values);
      if (known) return known;
      if (/\.\d/.test(typed.formula) && agreeTo(ROUNDING, values, right))
        return notYet('That is close. If you rounded, it has too few digits: try a fraction.');
      if (
        agree(
          values.map((value) => -value),
          right,
        )
      )
        return wrong('Check the sign.');
      return wrong(values.some(Number.isNaN) ? 'It is undefined where the answer is not.' : '');
    }

    const listed = names.map((name) => `\`${name}\``).join(', ');
    return {
      blank: '',
      right: answer,
      wrong: `2(${answer}) + 1`,
      rejection: right.every(Number.isFinite)
        ? undefined
        : { path: 'answer', complaint: 'is not finite over the range of its variables' },
      rule: `Type a formula in ${listed}, with ^ for a power. Any form will do whose values are within 0.1%.`,
      shownAnswer: `$\\displaystyle ${readFormula(engine, answer, names).tex ?? ''}$`,
      grade,
      render(form) {
        const { tex, fault } = readTyped(engine, form.answer, names);
        return html`<div class="entry">
          <span class="lead">${form.inline(label)}</span>
          ${textBox('Your answer', form.answer, form.setAnswer)}
          <span class="parsed whole">${form.inline(fault ? '' : `read as $\\displaystyle ${tex}$`)}</span>
        </div>`;
      },
    };
  },
});

import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import * as v from 'valibot';
import { defineKind, notYet, wrong, type Form, type Verdict } from '../question/kind';

const optionSchema = v.pipe(
  v.strictObject({
    text: v.union([v.string(), v.pipe(v.number(), v.transform(String))]),
    right: v.optional(v.union([v.boolean(), v.string()]), false),
    feedback: v.optional(v.string()),
  }),
  v.check(
    ({ right, feedback }) => right === true || feedback !== undefined,
    'must have feedback, since it can be wrong',
  ),
);

export interface Option {
  /** Its place in the declaration, by which an answer names it. */
  index: number;
  text: string;
  right: boolean;
}

export const chosenSchema = v.array(v.pipe(v.number(), v.integer(), v.minValue(0)));

export function renderOptions(
  options: Option[],
  several: boolean,
  { answer, setAnswer, finished, verdict, inline }: Form<number[]>,
): TemplateResult {
  const toggle = (index: number): void => {
    const others = several ? answer.filter((each) => each !== index) : [];
    setAnswer(several && answer.includes(index) ? others : [...others, index].sort());
  };
  const classOf = ({ index, right }: Option): string => {
    if (finished && right) return 'right';
    return verdict && !verdict.free && !several && answer.includes(index) ? 'wrong' : '';
  };
  return html`<div class="options" role=${several ? 'group' : 'radiogroup'} aria-label="Your answer">
    ${options.map(
      (option) => html`<label class="option ${classOf(option)}">
        <input
          type=${several ? 'checkbox' : 'radio'}
          name="option"
          .checked=${live(answer.includes(option.index))}
          @change=${() => toggle(option.index)}
        />
        <span>${inline(option.text)}</span>
      </label>`,
    )}
  </div>`;
}

/** An answer lists the chosen options by their places in the declaration, from 0. */
export const choice = defineKind({
  fields: {
    options: v.pipe(v.array(optionSchema), v.minLength(2, 'must list at least two options')),
    /** By default, whether more than one option is marked `right: true`. */
    several: v.optional(v.boolean()),
    shuffle: v.optional(v.boolean(), true),
  },
  answer: chosenSchema,
  penalty: 0.5,

  pose(fields, scope) {
    const options = fields.options.map(({ text, right, feedback = '' }, index) => ({
      index,
      text: scope.text(text, `options.${index}.text`),
      right: scope.holds(right, `options.${index}.right`),
      feedback: scope.text(feedback, `options.${index}.feedback`),
    }));
    const several = fields.several ?? fields.options.filter((o) => o.right === true).length > 1;
    const rights = options.filter(({ right }) => right);
    const rank = ({ index }: Option): number =>
      fields.shuffle ? scope.draw('options', index) : index;
    const shown = options.toSorted((a, b) => rank(a) - rank(b));
    const complaint =
      rights.length === 0
        ? 'must include a right one'
        : rights.length > 1 && !several
          ? 'must include only one right one, or the exercise needs "several: true"'
          : new Set(options.map(({ text }) => text)).size < options.length
            ? 'must all be different'
            : undefined;

    function grade(answer: number[]): Verdict {
      const chosen = shown.filter(({ index }) => answer.includes(index));
      if (chosen.length === 0) return notYet('Choose an answer first.');
      if (chosen.length < answer.length) return notYet('That is not one of the options.');
      if (chosen.length > 1 && !several) return notYet('Choose one answer.');
      const said = (about: typeof options): string =>
        about
          .filter(({ feedback }) => feedback)
          .map(({ text, feedback }) => (several ? `“${text}” ${feedback}` : feedback))
          .join('\n\n');
      const mistaken = chosen.filter(({ right }) => !right);
      const mistakes = mistaken.map(({ index, text, feedback }) => ({
        key: `option ${index}`,
        text: `“${text}” ${feedback}`,
      }));
      if (mistaken.length > 0) return { ...wrong(said(mistaken)), mistakes };
      if (chosen.length < rights.length) return wrong('What you chose is true, but there is more.');
      return { mark: 1, feedback: said(chosen) };
    }

    return {
      blank: [],
      right: rights.map(({ index }) => index),
      wrong: [options.find(({ right }) => !right)?.index ?? 0],
      rejection: complaint ? { path: 'options', complaint } : undefined,
      rule: several ? 'Choose all that apply.' : undefined,
      shownAnswer: rights.map(({ text }) => text).join(' '),
      grade,
      render: (form) => renderOptions(shown, several, form),
    };
  },
});

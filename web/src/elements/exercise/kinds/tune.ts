import { html } from 'lit';
import * as v from 'valibot';
import { messageOf } from '../../../base/errors';
import { valueAt, type Tree } from '../../../base/paths';
import { DeclarationError, expand } from '../../../base/schema';
import { num, rounded } from '../../../base/text/numbers';
import { fullPath } from '../../../scene/paths';
import { plain, texOf } from '../language/quoting';
import { figureValues } from '../language/runs';
import type { Scope } from '../language/scope';
import { retyped, withDragging, withValues } from '../question/figure-edits';
import {
  RIGHT,
  defineKind,
  expression,
  notYet,
  wrong,
  type Form,
  type Verdict,
} from '../question/kind';
import { renderBoxes } from './boxes';
import { answerOf, diagnosis, mistakesField } from './mistakes';
import { readNumbers, typedSchema } from './typed';

/** One part of the figure that the student sets: a number, a point or a matrix. */
interface Knob {
  /** The path that the exercise names, and any that its slider moves with it. */
  paths: [string, ...string[]];
  label: string;
  /** Its value at first, and where its numbers stand in an answer. */
  initial: unknown;
  from: number;
  to: number;
  /** Its slider's, if it has one. */
  range?: [number, number];
}

const numbersIn = (value: unknown): number[] => [value].flat(2) as number[];

function shapedLike(model: unknown, numbers: number[]): unknown {
  const rest = [...numbers];
  const fill = (part: unknown): unknown => (Array.isArray(part) ? part.map(fill) : rest.shift());
  return fill(model);
}

function knobsOf(keys: string[], labels: Record<string, string>, scope: Scope): Knob[] {
  const figure = scope.figure();
  const controls = [figure.controls ?? []].flat().map((each) => expand(each, 'set') as Tree);
  const pathsOf = (control: Tree): string[] => [control.set ?? []].flat().map(String).map(fullPath);
  controls.forEach((control, i) => {
    const isNamed = keys.some((key) => pathsOf(control).includes(fullPath(key)));
    if (!isNamed || typeof control.min !== 'number' || typeof control.max !== 'number')
      throw new DeclarationError(
        `figure.controls.${i}`,
        'must have min and max, and set a path of the answer',
      );
  });
  let count = 0;
  return keys.map((key) => {
    const path = fullPath(key);
    const initial = valueAt(figure, path);
    if (!numbersIn(initial).every(Number.isFinite))
      throw new DeclarationError('answer', `sets ${key}, which the figure must first give numbers`);
    const control = controls.find((each) => pathsOf(each).includes(path));
    return {
      paths: [path, ...(control ? pathsOf(control) : [])],
      label: scope.text(labels[key] ?? key.replace(/.*\./, ''), `labels.${key}`),
      initial,
      from: count,
      to: (count += numbersIn(initial).length),
      range: control && [Number(control.min), Number(control.max)],
    };
  });
}

/** A slider has its own box, in the figure. */
function renderKnob({ label, initial, from, to, range }: Knob, form: Form<string[]>): unknown {
  if (range) return '';
  const part = {
    ...form,
    answer: form.answer.slice(from, to),
    setAnswer: (texts: string[]) =>
      form.setAnswer(form.answer.toSpliced(from, to - from, ...texts)),
  };
  const columns = numbersIn(
    Array.isArray(initial) && Array.isArray(initial[0]) ? initial[0] : initial,
  ).length;
  const name = label.replace(/[$=\\]/g, '').trim();
  return renderBoxes(part, { label, name, count: to - from, columns });
}

/** Set parts of the figure until a goal is met. An answer lists their numbers as texts. */
export const tune = defineKind({
  fields: {
    /** The paths to set, each with a value that meets the goal. */
    answer: v.record(v.string(), expression),
    labels: v.optional(v.record(v.string(), v.string()), {}),
    /** Like `let`, but worked out for each answer. */
    then: v.optional(v.record(v.string(), v.unknown()), {}),
    goal: v.string(),
    mistakes: mistakesField,
  },
  answer: v.array(typedSchema),
  penalty: 0,

  pose(fields, scope) {
    const declared = scope.figure();
    const knobs = knobsOf(Object.keys(fields.answer), fields.labels, scope);
    const initial = knobs.flatMap((knob) => numbersIn(knob.initial));
    const right = Object.values(fields.answer)
      .flatMap((given) => scope.numbers(given, 'answer'))
      .map((value) => rounded(value, 12));
    if (right.length === 0 || right.length !== initial.length)
      throw new DeclarationError(
        'answer',
        'must give each path as many numbers as the figure has there',
      );

    const valueOf = (knob: Knob, numbers: number[]): unknown =>
      shapedLike(knob.initial, numbers.slice(knob.from, knob.to));
    const changesFor = (numbers: number[]): Tree =>
      Object.fromEntries(
        knobs.flatMap((knob) => knob.paths.map((path) => [path, valueOf(knob, numbers)])),
      );
    const tried = new Map<string, Scope>();
    function knowing(numbers: number[]): Scope {
      const known = tried.get(numbers.join());
      if (known) return known;
      const tuned = figureValues(scope.bench, withValues(declared, changesFor(numbers)));
      tried.set(numbers.join(), scope.with({ ...answerOf(numbers), tuned }, fields.then));
      return knowing(numbers);
    }
    const meets = (numbers: number[]): boolean => knowing(numbers).holds(fields.goal, 'goal');
    const strayed = (numbers: number[]): Knob['range'] =>
      knobs.find(({ range, from }) => {
        const value = numbers[from] ?? NaN;
        return range && (value < range[0] || value > range[1]);
      })?.range;
    const diagnose = diagnosis(fields.mistakes, scope, {
      right,
      knowing,
      agree: (a, b) => a.every((value, i) => value === b[i]),
    });
    const read = (texts: string[]) => readNumbers(scope.bench.engine, texts, right.length);

    function grade(answer: string[]): Verdict {
      const { values, fault } = read(answer);
      if (fault) return notYet(fault);
      const range = strayed(values);
      if (range)
        return notYet(`Keep to the slider's range, from ${num(range[0])} to ${num(range[1])}.`);
      try {
        if (meets(values)) return RIGHT;
        const ending = valueAt(knowing(values).valueOf('tuned'), 'message');
        return wrong(diagnose(values) ?? plain(typeof ending === 'string' ? ending : ''));
      } catch (error) {
        return notYet(plain(messageOf(error)));
      }
    }

    const flaw =
      strayed(right) || !meets(right)
        ? { path: 'answer', complaint: "must meet the goal, within the sliders' ranges" }
        : meets(initial)
          ? { path: 'goal', complaint: 'must not be met from the outset' }
          : undefined;
    const shownKnob = (knob: Knob): string =>
      `${knobs.length > 1 ? `${knob.label} ` : ''}$${texOf(knob.to - knob.from > 1 ? valueOf(knob, right) : right[knob.from])}$`;
    return {
      blank: initial.map(String),
      right: right.map(String),
      wrong: initial.map(String),
      flaw,
      rule: 'Any setting that meets the goal will do.',
      shownAnswer: `for example, ${knobs.map(shownKnob).join(' and ')}`,
      grade,
      board(figure, answer) {
        const shown = read(answer).values.map((value, i) =>
          Number.isNaN(value) ? (initial[i] ?? 0) : value,
        );
        const movesStart = knobs.some(({ paths }) => paths.includes('spec.start'));
        return {
          declaration: { ...withDragging(figure, movesStart), controls: declared.controls },
          values: changesFor(shown),
          read: (moved) =>
            retyped(
              answer,
              shown,
              knobs.flatMap(({ paths }) => numbersIn(valueAt(moved, paths[0]))),
            ),
        };
      },
      render: (form) =>
        html`<div class="knobs">${knobs.map((knob) => renderKnob(knob, form))}</div>`,
    };
  },
});

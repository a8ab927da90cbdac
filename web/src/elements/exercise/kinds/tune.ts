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
interface TunedParameter {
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

function parametersOf(
  keys: string[],
  labels: Record<string, string>,
  scope: Scope,
): TunedParameter[] {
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
function renderParameter(
  { label, initial, from, to, range }: TunedParameter,
  form: Form<string[]>,
): unknown {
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
    const parameters = parametersOf(Object.keys(fields.answer), fields.labels, scope);
    const initial = parameters.flatMap((parameter) => numbersIn(parameter.initial));
    const right = Object.values(fields.answer)
      .flatMap((given) => scope.numbers(given, 'answer'))
      .map((value) => rounded(value, 12));
    if (right.length === 0 || right.length !== initial.length)
      throw new DeclarationError(
        'answer',
        'must give each path as many numbers as the figure has there',
      );

    const valueOf = (parameter: TunedParameter, numbers: number[]): unknown =>
      shapedLike(parameter.initial, numbers.slice(parameter.from, parameter.to));
    const changesFor = (numbers: number[]): Tree =>
      Object.fromEntries(
        parameters.flatMap((parameter) =>
          parameter.paths.map((path) => [path, valueOf(parameter, numbers)]),
        ),
      );
    const tried = new Map<string, Scope>();
    function knowing(numbers: number[]): Scope {
      const known = tried.get(numbers.join());
      if (known) return known;
      const tuned = figureValues(scope.context, withValues(declared, changesFor(numbers)));
      tried.set(numbers.join(), scope.with({ ...answerOf(numbers), tuned }, fields.then));
      return knowing(numbers);
    }
    const meets = (numbers: number[]): boolean => knowing(numbers).holds(fields.goal, 'goal');
    const strayed = (numbers: number[]): TunedParameter['range'] =>
      parameters.find(({ range, from }) => {
        const value = numbers[from] ?? NaN;
        return range && (value < range[0] || value > range[1]);
      })?.range;
    const diagnose = diagnosis(fields.mistakes, scope, {
      right,
      knowing,
      agree: (a, b) => a.every((value, i) => value === b[i]),
    });
    const read = (texts: string[]) => readNumbers(scope.context.engine, texts, right.length);

    function grade(answer: string[]): Verdict {
      const { values, fault } = read(answer);
      if (fault) return notYet(fault);
      const range = strayed(values);
      if (range)
        return notYet(`Keep to the slider's range, from ${num(range[0])} to ${num(range[1])}.`);
      try {
        if (meets(values)) return RIGHT;
        const ending = (field: string): string =>
          String(valueAt(knowing(values).valueOf('tuned'), field) ?? '');
        return diagnose(values) ?? wrong(plain(ending('message')), ending('status'));
      } catch (error) {
        return notYet(plain(messageOf(error)));
      }
    }

    const rejection =
      strayed(right) || !meets(right)
        ? { path: 'answer', complaint: "must meet the goal, within the sliders' ranges" }
        : meets(initial)
          ? { path: 'goal', complaint: 'must not be met from the outset' }
          : undefined;
    const shownKnob = (parameter: TunedParameter): string =>
      `${parameters.length > 1 ? `${parameter.label} ` : ''}$${texOf(parameter.to - parameter.from > 1 ? valueOf(parameter, right) : right[parameter.from])}$`;
    return {
      blank: initial.map(String),
      right: right.map(String),
      wrong: initial.map(String),
      rejection,
      rule: 'Any setting that meets the goal will do.',
      shownAnswer: `for example, ${parameters.map(shownKnob).join(' and ')}`,
      grade,
      bindFigure(figure, answer) {
        const shown = read(answer).values.map((value, i) =>
          Number.isNaN(value) ? (initial[i] ?? 0) : value,
        );
        const movesStart = parameters.some(({ paths }) => paths.includes('spec.start'));
        return {
          declaration: { ...withDragging(figure, movesStart), controls: declared.controls },
          values: changesFor(shown),
          read: (moved) =>
            retyped(
              answer,
              shown,
              parameters.flatMap(({ paths }) => numbersIn(valueAt(moved, paths[0]))),
            ),
        };
      },
      render: (form) =>
        html`<div class="parameters">${parameters.map((parameter) => renderParameter(parameter, form))}</div>`,
    };
  },
});

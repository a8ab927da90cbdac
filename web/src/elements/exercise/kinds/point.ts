import * as v from 'valibot';
import { valueAt, type Tree } from '../../../base/paths';
import { DeclarationError } from '../../../base/schema';
import { num, rounded } from '../../../base/text/numbers';
import { texOf } from '../language/quoting';
import {
  hasStart,
  openedAt,
  retyped,
  viewsOf,
  withDragging,
  withGuess,
} from '../question/figure-edits';
import {
  RIGHT,
  defineKind,
  expression,
  iterations,
  notYet,
  wrong,
  type Verdict,
} from '../question/kind';
import { renderBoxes } from './boxes';
import { diagnosis, mistakesField } from './mistakes';
import { readNumbers, typedSchema } from './typed';

/** By default the point may be off by this share of the window's width. */
const LEEWAY = 0.03;

const minus = (a: number[], b: number[]): number[] => a.map((value, i) => value - (b[i] ?? NaN));
const distance = (a: number[], b: number[]): number => Math.hypot(...minus(a, b));

/** Tells a wrong direction from a wrong length, and gives neither away. */
function remarkOn(taken: number[], due: number[]): string {
  const [length, dueLength] = [Math.hypot(...taken), Math.hypot(...due)];
  const cosine =
    taken.reduce((sum, value, i) => sum + value * (due[i] ?? 0), 0) / length / dueLength;
  if (cosine < 0) return 'The step goes the other way.';
  if (!(cosine > 0.985)) return 'The step has another direction.';
  return `The direction is good, but the step is ${length > dueLength ? 'shorter' : 'longer'} than that.`;
}

function windowOf(view: Tree | undefined, dimension: number): [number, number][] {
  const ranges = [view?.x, view?.y].slice(0, view?.view === 'graph' ? 1 : 2);
  if (view && ranges.length === dimension && ranges.every(Array.isArray))
    return ranges as [number, number][];
  throw new DeclarationError(
    'figure.views',
    'must include a graph of one variable with x, or contours of two with x and y',
  );
}

/** Place the next iterate. An answer lists its coordinates as texts. */
export const point = defineKind({
  fields: {
    what: v.optional(v.literal('point')),
    after: v.optional(iterations, 0),
    /** By default the next iterate. */
    answer: v.optional(expression),
    label: v.optional(v.string(), '$x^+ =$'),
    /** A distance. */
    tolerance: v.optional(v.union([v.number(), v.string()])),
    mistakes: mistakesField,
  },
  answer: v.array(typedSchema),
  penalty: 0.2,

  pose(fields, scope) {
    const after = scope.number(fields.after, 'after');
    const iterate = (k: number) =>
      valueAt(scope.valueOf('figure'), `iterates.${k}.x`) as number[] | undefined;
    const from = iterate(after) ?? scope.numbers('figure.start', 'figure');
    const next =
      fields.answer === undefined ? iterate(after + 1) : scope.numbers(fields.answer, 'answer');
    const right = next ?? from;
    const views = viewsOf(scope.figure());
    const index = views.findIndex(hasStart);
    const window = windowOf(views[index], right.length);
    const [left = 0, end = 0] = window[0] ?? [];
    const radius = scope.number(fields.tolerance ?? rounded(LEEWAY * (end - left), 1), 'tolerance');
    const agree = (a: number[], b: number[]): boolean => distance(a, b) <= radius * (1 + 1e-9);
    const diagnose = diagnosis(fields.mistakes, scope, { right, agree });
    const label = scope.text(fields.label, 'label');
    const read = (texts: string[]) => readNumbers(scope.context.engine, texts, right.length);

    function grade(answer: string[]): Verdict {
      if (!answer.some(Boolean)) return notYet('Place the point first.');
      const { values, fault } = read(answer);
      if (fault) return notYet(fault);
      if (agree(values, right)) return RIGHT;
      return diagnose(values) ?? wrong(remarkOn(minus(values, from), minus(right, from)));
    }

    // In the plane, an unplaced point waits beside the last iterate so as not to cover it.
    const parked = from.map((value, i) =>
      i === 1 ? rounded(value + 0.05 * (end - left), 3) : value,
    );
    const isInView = window.every(
      ([low, high], i) => low <= (right[i] ?? NaN) && (right[i] ?? NaN) <= high,
    );
    const complaint = !isInView
      ? "must lie in the figure's window"
      : distance(from, right) <= 1.5 * radius && 'must be well away from the last point shown';
    return {
      blank: right.map(() => ''),
      right: right.map((value) => String(rounded(value, 12))),
      wrong: right.map((value) => String(value + 2 * radius)),
      rejection: complaint ? { path: 'answer', complaint } : undefined,
      rule: `Drag your point, click in the plot, or type. It must be within ${num(radius)} of the true one.`,
      shownAnswer: `$${texOf(right.length > 1 ? right : right[0])}$`,
      grade,
      bindFigure(figure, answer, finished) {
        const shown = read(answer).values.map((value, i) =>
          Number.isNaN(value) ? (parked[i] ?? 0) : value,
        );
        const [declaration, path] = withGuess(
          { ...withDragging(figure, false), controls: [] },
          index,
          {
            at: from,
            ...(right.length > 1 && { from }),
            label: 'Your point',
            target: finished ? { at: right, radius } : undefined,
          },
        );
        return {
          declaration:
            fields.answer === undefined
              ? openedAt(declaration, scope.valueOf('figure'), after + 1)
              : declaration,
          values: { [path]: shown },
          read: (moved) => retyped(answer, shown, valueAt(moved, path) as number[]),
        };
      },
      render: (form) => renderBoxes(form, { label, count: right.length }),
    };
  },
});

import * as v from 'valibot';
import { valueAt, withValue, type Tree } from '../../../base/paths';
import { DeclarationError } from '../../../base/schema';
import { rounded } from '../../../base/text/numbers';
import type { EventOf } from '../../../engine/types/events';
import { numberTex } from '../language/quoting';
import { figureValues } from '../language/runs';
import { openedAt, viewsOf, withDragging, withGuess } from '../question/figure-edits';
import { RIGHT, defineKind, notYet, wrong, type Verdict } from '../question/kind';
import { asList, renderBoxes } from './boxes';
import { diagnosis, mistakesField } from './mistakes';
import { readNumber, typedSchema } from './typed';

function objectionTo({ f, bound = NaN, slope = NaN, slopeBound = NaN }: EventOf<'trial'>): Verdict {
  if (Number.isNaN(f)) return wrong('Too long: $f$ is undefined there.');
  if (f > bound) {
    return wrong(
      `Too long: $\\varphi(t) = ${numberTex(f)}$ is above the Armijo line, which is at $${numberTex(bound)}$.`,
      'above the Armijo line',
    );
  }
  const [fault, going] =
    slope < 0 ? ['Too short', 'still falling'] : ['Too long', 'climbing again'];
  return wrong(
    `${fault}: the slice is ${going} with slope $${numberTex(slope, 3)}$, and its size may be at most $${numberTex(slopeBound, 3)}$.`,
    going,
  );
}

const inner = (a: number[], b: number[]): number =>
  a.reduce((sum, value, i) => sum + value * (b[i] ?? NaN), 0);

/** Pick a step that the figure's first line search would accept. An answer is its text. */
export const step = defineKind({
  fields: {
    what: v.literal('step'),
    after: v.optional(v.literal(0), 0),
    /** The longest step shown. */
    reach: v.union([v.number(), v.string()]),
    mistakes: mistakesField,
  },
  answer: typedSchema,
  penalty: 0.3,

  pose(fields, scope) {
    const searchOf = (values: unknown): EventOf<'trial'>[] =>
      ((valueAt(values, 'events.trial') ?? []) as EventOf<'trial'>[]).filter(
        ({ iteration }) => iteration === 1,
      );
    const trials = searchOf(scope.valueOf('figure'));
    const ray = valueAt(scope.valueOf('figure'), 'events.direction.0') as
      EventOf<'direction'> | undefined;
    const [first] = trials;
    if (!ray || first?.bound === undefined)
      throw new DeclarationError('figure.spec.method.step', 'must be backtracking or more-thuente');
    const reach = scope.number(fields.reach, 'reach');
    const right = trials.find(({ accepted }) => accepted)?.step ?? NaN;
    const diagnose = diagnosis(fields.mistakes, scope, {
      right: [right],
      agree: ([a = NaN], [b = NaN]) => Math.abs(a - b) <= 0.02 * b,
    });

    /** The core's own search judges a step, as its first trial. */
    function trialOf(t: number): EventOf<'trial'> | undefined {
      const once = withValue(scope.figure(), 'spec.stop.maxIterations', 1);
      return searchOf(
        figureValues(scope.context, withValue(once, 'spec.method.step.initial', t)),
      )[0];
    }

    function grade(answer: string): Verdict {
      if (!answer) return notYet('Choose a step first.');
      const { value, fault } = readNumber(scope.context.engine, answer);
      if (fault) return notYet(fault);
      const trial = value > 0 ? trialOf(value) : undefined;
      if (!trial) return notYet('A step must be positive, and long enough to move the point.');
      return trial.accepted ? RIGHT : (diagnose([value]) ?? objectionTo(trial));
    }

    const { x, direction } = ray;
    const { slopeBound } = first;
    const armijo = (first.bound - ray.f) / first.step;
    const failing = [reach, reach / 1000, reach * 1000].find((t) => !trialOf(t)?.accepted);
    return {
      blank: '',
      right: String(right),
      wrong: String(failing),
      rejection:
        right <= reach
          ? undefined
          : { path: 'reach', complaint: 'must take in an acceptable step' },
      rule: 'Drag along the slice, click in the plot, or type. Any step that passes will do.',
      shownAnswer: `for example, $t = ${numberTex(right, 3)}$`,
      grade,
      bindFigure(figure, answer, judged) {
        const { value, fault } = readNumber(scope.context.engine, answer);
        const t = fault ? 0 : value;
        const fixed: Tree = { ...withDragging(figure, false), controls: [] };
        const plane =
          x.length === 2 ? viewsOf(fixed).findIndex(({ view }) => view === 'contours') : -1;
        const [marked, pointPath] =
          plane < 0 ? [fixed] : withGuess(fixed, plane, { at: x, from: x, label: '$x + td$' });
        const views = viewsOf(marked);
        const stepPath = `views.${views.length}.step`;
        const probe = { view: 'probe', direction, step: 0, reach, armijo, slopeBound, judged };
        const at = x.map((each, i) => each + t * (direction[i] ?? 0));
        return {
          declaration: openedAt(
            { ...marked, views: [...views, probe] },
            scope.valueOf('figure'),
            1,
          ),
          values: { [stepPath]: t, ...(pointPath && { [pointPath]: at }) },
          read(moved) {
            if (valueAt(moved, stepPath) !== t) return String(valueAt(moved, stepPath));
            const to = pointPath ? (valueAt(moved, pointPath) as number[]) : at;
            if (to.every((each, i) => each === at[i])) return answer;
            const nearest =
              (inner(to, direction) - inner(x, direction)) / inner(direction, direction);
            return String(rounded(Math.max(0, nearest), 3));
          },
        };
      },
      render: (form) => renderBoxes(asList(form), { label: '$t =$', count: 1 }),
    };
  },
});

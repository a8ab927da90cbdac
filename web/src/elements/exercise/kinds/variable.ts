import * as v from 'valibot';
import { valueAt } from '../../../base/paths';
import { DeclarationError } from '../../../base/schema';
import type { EventOf } from '../../../engine/types/events';
import { numberTex, plain } from '../language/quoting';
import { RIGHT, defineKind, iterations, notYet, wrong, type Verdict } from '../question/kind';
import { chosenSchema, renderOptions } from './choice';

const CANDIDATES = 4;

/** Say which column LARS takes in next. An answer lists that column's index. */
export const variable = defineKind({
  fields: { what: v.literal('variable'), after: v.optional(iterations, 1) },
  answer: chosenSchema,
  penalty: 0.5,

  pose(fields, scope) {
    const run = scope.valueOf('figure');
    const after = scope.number(fields.after, 'after');
    const knots = (valueAt(run, 'events.knot') ?? []) as EventOf<'knot'>[];
    const [now, next] = [knots[after - 1], knots[after]];
    if (knots.length === 0) throw new DeclarationError('figure.spec.method', 'must be lars');
    if (!now || !next) throw new DeclarationError('after', `must be from 1 to ${knots.length - 1}`);

    const changes = (valueAt(run, 'events.active-set') ?? []) as EventOf<'active-set'>[];
    const isActive = (j: number): boolean =>
      changes.findLast(({ index, iteration }) => index === j && iteration <= after)?.enters ??
      false;
    const coming = changes.filter(({ iteration }) => iteration === after + 1);
    const right = coming[0]?.index ?? 0;
    const nameOf = (j: number): string => {
      const name = valueAt(run, `names.${j}`);
      return typeof name === 'string' ? plain(name) : `$w_{${j + 1}}$`;
    };
    const correlation = (knot: EventOf<'knot'>, j: number): number => knot.correlations[j] ?? NaN;
    // The rivals are the columns that look most likely.
    const rivals = now.correlations
      .map((_, j) => j)
      .filter((j) => j !== right && !isActive(j))
      .sort((a, b) => Math.abs(correlation(now, b)) - Math.abs(correlation(now, a)))
      .slice(0, CANDIDATES - 1);
    const options = [right, ...rivals]
      .sort((a, b) => a - b)
      .map((j) => {
        const rate = (correlation(now, j) - correlation(next, j)) / (now.lambda - next.lambda);
        const facts = `$c = ${numberTex(correlation(now, j))}$ and $dc/d\\lambda = ${numberTex(rate, 3)}$`;
        return { index: j, right: j === right, text: `**${nameOf(j)}**, with ${facts}` };
      });

    const grade = ([chosen, ...others]: number[]): Verdict => {
      if (chosen === right && others.length === 0) return RIGHT;
      if (chosen === undefined || others.length > 0 || !rivals.includes(chosen))
        return notYet('Choose one of the columns.');
      return wrong(
        `Another gets there first, at $\\lambda = ${numberTex(next.lambda)}$. The correlation of ${nameOf(chosen)} is then only $${numberTex(correlation(next, chosen))}$.`,
        nameOf(chosen),
      );
    };
    const isFair = coming.length === 1 && coming[0]?.enters && rivals.length > 0;
    return {
      blank: [],
      right: [right],
      wrong: rivals.slice(0, 1),
      rejection: isFair
        ? undefined
        : { path: 'after', complaint: 'must be followed by one of several columns entering' },
      rule: `Now $\\lambda = ${numberTex(now.lambda)}$. Each correlation $c$ is linear in $\\lambda$ until the next knot.`,
      shownAnswer: `${nameOf(right)}, at $\\lambda = ${numberTex(next.lambda)}$`,
      grade,
      render: (form) => renderOptions(options, false, form),
    };
  },
});

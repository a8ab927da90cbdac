// How a class did on one exercise.

import type { Column, GradeTable } from './grade-table';

export const OUTCOMES = {
  first: 'Right at the first try',
  later: 'Right later',
  wrong: 'Not right',
  untried: 'Not answered',
  ungraded: 'Not graded',
};

export type Outcome = keyof typeof OUTCOMES;

export interface Statistics {
  /** How many files had each. */
  outcomes: Record<Outcome, number>;
  /** Of the graded files, from 0 to 1. */
  mean?: number;
  /** How many files had a wrong answer at some try. */
  erring: number;
  /** Those that the most files made. A text is Markdown, with the numbers of one who made it. */
  commonest: { text: string; count: number }[];
}

export function statisticsOf(table: GradeTable, column: Column): Statistics {
  const outcomes = { first: 0, later: 0, wrong: 0, untried: 0, ungraded: 0 };
  const tally = new Map<string, { text: string; count: number }>();
  let sum = 0;
  for (const row of table.rows) {
    const { score, isRight, mistakes = [] } = table.gradeAt(row, column) ?? { score: 0 };
    const tries = table.answerAt(row, column)?.tries ?? 0;
    if (score === undefined) outcomes.ungraded++;
    else if (isRight) outcomes[tries > 1 ? 'later' : 'first']++;
    else outcomes[tries > 0 ? 'wrong' : 'untried']++;
    sum += score ?? 0;
    // A student who makes a mistake twice counts once.
    for (const [key, text] of new Map(mistakes.map(({ key, text }) => [key, text])))
      tally.set(key, {
        text: tally.get(key)?.text ?? text,
        count: (tally.get(key)?.count ?? 0) + 1,
      });
  }
  const graded = table.rows.length - outcomes.ungraded;
  const most = Math.max(...[...tally.values()].map(({ count }) => count));
  return {
    outcomes,
    mean: graded > 0 ? sum / graded : undefined,
    erring: outcomes.later + outcomes.wrong,
    commonest: [...tally.values()].filter(({ count }) => count === most),
  };
}

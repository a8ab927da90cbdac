// What an exercise is worth within its assignment.

import * as v from 'valibot';

export const MOST_POINTS = 1000;
const RULE = `must be a number above 0, and at most ${MOST_POINTS}`;

export const pointsSchema = v.pipe(
  v.number(RULE),
  v.gtValue(0, RULE),
  v.maxValue(MOST_POINTS, RULE),
);

/** Without the last digits that adding tenths leaves. */
export const sumOfPoints = (points: number[]): number =>
  Number(points.reduce((sum, each) => sum + each, 0).toPrecision(12));

export function weightedMean(scores: [score: number, points: number][]): number {
  const sum = (terms: number[]): number => terms.reduce((total, term) => total + term, 0);
  return sum(scores.map(([score, points]) => score * points)) / sum(scores.map(([, p]) => p));
}

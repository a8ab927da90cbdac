// Evaluations of values, gradients and Hessians on the problems of Moré, Garbow and Hillstrom.

import { readFileSync } from 'node:fs';
import { inProject } from '../support/project.mjs';
import { ask } from './support/contestant.mjs';
import { TOLERANCE, largest } from './support/designs.mjs';
import { times } from './support/report.mjs';

const { problems } = JSON.parse(
  readFileSync(inProject('tests/problems/more-garbow-hillstrom.json'), 'utf8'),
);
const COUNTERPARTS = { bfgs: 'BFGS', 'l-bfgs': 'L-BFGS-B', 'trust-region': 'trust-exact' };
const stop = { tolerance: TOLERANCE, maxIterations: 10000 };

/** Whether x is stationary, and as low as a published minimum, by Python's own derivatives. */
async function solves({ formula, minimum, localMinima = [] }, x) {
  const { f, gradient } = (await ask('python', { task: 'evaluate', formula, x })).answer;
  const isMinimum = [minimum, ...localMinima].some((low) => Math.abs(f - low) <= 1e-5 * low + 1e-6);
  return isMinimum && largest(gradient) <= TOLERANCE;
}

/** Both sides' evaluations; none for a side that fails. */
async function counts(name, problem) {
  const { formula, start } = problem;
  const ours = (
    await ask('node', { spec: { problem: { formula }, start, method: { name }, stop } })
  ).answer;
  const job = { task: 'count_evaluations', method: COUNTERPARTS[name], formula, start, ...stop };
  const theirs = (await ask('python', job)).answer;
  const { value, gradient, hessian } = ours.evaluations;
  return {
    name: problem.name,
    ours: (await solves(problem, ours.x)) ? value + gradient + hessian : undefined,
    theirs: (await solves(problem, theirs.x)) ? theirs.evaluations : undefined,
  };
}

async function measure(name) {
  const all = [];
  for (const problem of problems) all.push(await counts(name, problem));
  const both = all.filter(({ ours, theirs }) => ours && theirs);
  const mean = (side) =>
    Math.exp(both.reduce((sum, each) => sum + Math.log(each[side]), 0) / both.length);
  const failed = (side) => all.filter((each) => !each[side]).map((each) => each.name);
  const summary = (side) =>
    `${mean(side).toFixed(1)} evaluations, ${all.length - failed(side).length} solved`;
  const ratio = mean('ours') / mean('theirs');
  return {
    Work: `\`${name}\`, ${all.length} Moré-Garbow-Hillstrom problems`,
    Ours: summary('ours'),
    Beside: `SciPy ${COUNTERPARTS[name]}, ${summary('theirs')}`,
    Ratio: times(ratio),
    Target: '≤ 1.0×, no fewer solved',
    Met: ratio <= 1 && failed('ours').length <= failed('theirs').length,
    notes: [
      `Geometric means over the ${both.length} that both solve.`,
      `Unsolved by us: ${failed('ours').join('; ') || 'none'}.`,
      `By SciPy: ${failed('theirs').join('; ') || 'none'}.`,
    ],
  };
}

export default Object.keys(COUNTERPARTS).map((name) => ({
  name: `evaluations-${name}`,
  measure: () => measure(name),
}));

import { logisticContest } from './support/designs.mjs';
import { lineOf, race } from './support/race.mjs';

const SOLVERS = ['newton-cholesky', 'lbfgs', 'newton-cg', 'liblinear', 'sag', 'saga'];
// Each solver means something else by its tolerance, so each gets the loosest one that will do.
const TOLERANCES = Array.from({ length: 19 }, (_, k) => 10 ** (-k / 2));

async function measure({ clock }) {
  const contest = logisticContest(20000, 100);
  const { data, spec } = contest.job;
  const peers = SOLVERS.map((solver) => ({
    name: `scikit-learn \`${solver}\``,
    kind: 'python',
    jobs: TOLERANCES.map((tolerance) => ({
      task: 'logistic',
      solver,
      tolerance,
      penalty: spec.problem.lambda,
      data,
    })),
  }));
  const outcome = await race({ ...contest, clock, peers });
  return lineOf(
    'logistic regression by `l-bfgs`, 20000 × 100',
    outcome,
    1.5,
    'largest gradient component',
  );
}

export default [{ name: 'logistic', measure }];

import { TOLERANCE, lassoContest } from './support/designs.mjs';
import { lineOf, race } from './support/race.mjs';

function peersOn(data) {
  const sklearn = (name, job) => ({
    name: `scikit-learn ${name}`,
    kind: 'python',
    jobs: [{ ...job, data }],
  });
  const thresholds = [1e-7, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14, 1e-15, 1e-16];
  return [
    sklearn('`lars_path`', { task: 'lars', gram: false }),
    sklearn('`lars_path_gram`', { task: 'lars', gram: true }),
    // Its tolerance is a share of twice the objective at w = 0.
    sklearn('`lasso_path`', { task: 'coordinate_descent', tolerance: TOLERANCE / 2 }),
    { name: 'glmnet', kind: 'r', jobs: thresholds.map((threshold) => ({ threshold, data })) },
  ];
}

const row = (n, p, target) => ({
  name: `lasso-${n}x${p}`,
  async measure({ clock }) {
    const contest = lassoContest(n, p);
    const outcome = await race({ ...contest, clock, peers: peersOn(contest.job.data) });
    return lineOf(`\`lasso-path\`, ${n} × ${p}`, outcome, target, 'worst relative duality gap');
  },
});

export default [row(1000, 1000, 1), row(200, 5000, 1), row(5000, 200, 1.5)];

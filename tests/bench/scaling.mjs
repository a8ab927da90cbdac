// Time and peak memory at ten times the rows, and at ten times the columns.

import { stopContestants } from './support/contestant.mjs';
import { lassoContest, logisticContest } from './support/designs.mjs';
import { runOurs } from './support/race.mjs';
import { duration, megabytes, times } from './support/report.mjs';

const nonzero = (weights) => weights.filter((weight) => weight !== 0).length;

async function fit(contest, clock) {
  stopContestants(['node']);
  const { peak, answer } = await runOurs('node', { ...contest.job, peak: true }, contest);
  let time = Infinity;
  for (let run = 0; run < 3; run++)
    time = Math.min(time, (await runOurs('node', contest.job, contest))[clock]);
  return {
    time,
    peak,
    active: Math.max(...(answer.path?.weights ?? [answer.weights]).map(nonzero)),
  };
}

const row = (name, work, contestOf, n, p) => ({
  name: `scaling-${name}`,
  async measure({ clock }) {
    const lines = [];
    let base;
    for (const [rows, columns] of [
      [n, p],
      [10 * n, p],
      [n, 10 * p],
    ]) {
      const { time, peak, active } = await fit(contestOf(rows, columns), clock);
      base ??= time;
      const limit = 8 * (3 * rows * columns + active ** 2);
      lines.push({
        table: 'Scaling and peak memory',
        Work: `${work}, ${rows} × ${columns}`,
        Time: duration(time),
        Growth: times(time / base),
        'Active columns': active,
        Data: megabytes(8 * rows * columns),
        Peak: megabytes(peak),
        Limit: megabytes(limit),
        Met: peak <= limit,
      });
    }
    return lines;
  },
});

export default [
  row('lasso-tall', '`lasso-path`', lassoContest, 5000, 200),
  row('lasso-square', '`lasso-path`', lassoContest, 1000, 1000),
  row('lasso-wide', '`lasso-path`', lassoContest, 200, 5000),
  row('logistic', 'logistic regression', logisticContest, 20000, 100),
];

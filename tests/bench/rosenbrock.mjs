import { TOLERANCE, largest } from './support/designs.mjs';
import { lineOf, race } from './support/race.mjs';
import { rosenbrock } from './support/rosenbrock.mjs';

const start = Array.from({ length: 1000 }, (_, i) => (i % 2 === 0 ? -1.2 : 1));
const spec = {
  problem: { builtin: 'rosenbrock' },
  start,
  method: { name: 'l-bfgs' },
  stop: { maxIterations: 100000 },
};

function error({ x }) {
  const gradient = [];
  rosenbrock(x, gradient);
  return largest(gradient);
}

const peers = [
  {
    name: 'SciPy L-BFGS-B',
    kind: 'python',
    jobs: [{ task: 'rosenbrock', start, tolerance: TOLERANCE }],
  },
  // fmin's stop rule is fixed, and looser than ours.
  { name: 'fmin `conjugateGradient`', kind: 'node', jobs: [{ fmin: start }], tolerance: 1e-5 },
];

async function measure({ clock }) {
  const { ours, peers: timed } = await race({
    job: { spec },
    error,
    tolerance: TOLERANCE,
    clock,
    peers,
  });
  return timed.map((peer) =>
    lineOf(
      '`l-bfgs`, Rosenbrock in 1000 dimensions',
      { ours, peers: [peer] },
      0.5,
      'largest gradient component',
    ),
  );
}

export default [{ name: 'rosenbrock', measure }];

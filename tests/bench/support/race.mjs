import { ask, stopContestants } from './contestant.mjs';
import { duration, times } from './report.mjs';

const ROUNDS = 3;
const RUNS_A_ROUND = 4;

/** A peer that takes this long is clearly not the fastest. */
const patience = (fastest) => Math.max(3000, 10 * fastest);

/** Finds the loosest of a peer's settings that is accurate enough. */
async function qualify(peer, { clock, error, tolerance }, fastest) {
  const limit = fastest < Infinity ? patience(fastest) : undefined;
  let least = Infinity;
  for (const job of peer.jobs) {
    const reply = await ask(peer.kind, job, limit);
    if (!reply) return { ...peer, excuse: `stopped after ${duration(limit)}` };
    const off = error(reply.answer);
    if (off <= (peer.tolerance ?? tolerance)) return { ...peer, job, best: reply[clock], off };
    least = Math.min(least, off);
  }
  return { ...peer, excuse: `came no closer than ${least.toExponential(1)}` };
}

/** Runs our side once, and refuses a wrong answer. */
export async function runOurs(kind, job, { error, tolerance }) {
  const reply = await ask(kind, job);
  const off = error(reply.answer);
  if (!(off <= tolerance)) throw new Error(`our answer (${kind}) is off by ${off}.`);
  return { ...reply, off };
}

/**
 * Times our `job` and the `peers`, in turns so that a busy spell slows them alike. A peer is
 * `{name, kind, jobs}`, its jobs going from loose to tight. `error` measures any answer.
 */
export async function race(contest) {
  const { job, clock } = contest;
  const peers = [];
  const fastest = () => Math.min(...peers.map(({ best }) => best ?? Infinity));
  for (const peer of contest.peers) peers.push(await qualify(peer, contest, fastest()));

  const ours = { first: Infinity, warm: Infinity, native: Infinity, asRows: Infinity };
  const record = async (key, kind, more) => {
    const reply = await runOurs(kind, { ...job, ...more }, contest);
    ours[key] = Math.min(ours[key], reply[clock]);
    ours.off = Math.max(ours.off ?? 0, reply.off);
  };
  for (let round = 0; round < ROUNDS; round++) {
    stopContestants(['node']);
    await record('first', 'node');
    for (let run = 0; run < RUNS_A_ROUND; run++) {
      await record('warm', 'node');
      await record('native', 'native');
      if (job.data) await record('asRows', 'node', { asRows: true });
      for (const peer of peers.filter(({ best }) => best < 10 * fastest())) {
        peer.best = Math.min(peer.best, (await ask(peer.kind, peer.job))[clock]);
      }
    }
  }
  return { ours, peers };
}

/** The table's line for a race, beside the fastest of these peers. */
export function lineOf(work, { ours, peers }, target, errorName) {
  const [rival] = peers.filter(({ best }) => best).sort((a, b) => a.best - b.best);
  if (!rival) throw new Error('no peer reached the accuracy.');
  const ratio = ours.warm / rival.best;
  return {
    Work: work,
    Ours: duration(ours.warm),
    'First run': duration(ours.first),
    Native: duration(ours.native),
    Beside: `${rival.name}, ${duration(rival.best)}`,
    Ratio: `${times(ratio)} (first run ${times(ours.first / rival.best)})`,
    Target: `≤ ${target.toFixed(1)}×`,
    Met: ratio <= target,
    notes: [
      `Our ${errorName} is ${ours.off.toExponential(1)}.`,
      ...(ours.asRows < Infinity
        ? [`From an array of rows we take ${duration(ours.asRows)}.`]
        : []),
      ...peers.map(
        ({ name, excuse, best, off }) =>
          `${name}: ${excuse ?? `${duration(best)}, ${off.toExponential(1)}`}.`,
      ),
    ],
  };
}

import { nothing } from 'lit';
import * as v from 'valibot';
import { Frame, extent } from '../../base/plot/frame';
import { dot, line } from '../../base/plot/marks';
import { plot } from '../../base/plot/plot';
import { interval } from '../../base/schema';
import { counted } from '../../base/text/numbers';
import type { BuiltinProblem, Result, Spec } from '../../engine/types/api';
import { Unpacker } from '../../engine/wasm/unpack';
import { defineView, leadRun, type Panel } from '../framework/view';

const PROBES = 400;
/** A start this small leaves no mark on any sum, so it cannot change the run. */
const FAINT = 1e-80;

/** The share of its starting error that is left at one curvature. */
interface Share {
  curvature: number;
  left: number;
  isEigenvalue: boolean;
}

/**
 * The core traces the curve between the eigenvalues too: the run is repeated with more variables,
 * one for each curvature to be drawn, which start too faint to matter.
 */
async function probe(
  { scene }: Panel,
  spec: Spec,
  eigenvalues: number[],
  reach: number,
  signal: AbortSignal,
): Promise<{ iteration: number; shares: Share[] }> {
  const probes = Array.from({ length: PROBES + 1 }, (_, i) => (reach * i) / PROBES);
  const curvatures = [...eigenvalues, ...probes];
  const start = [...(spec.start ?? []), ...probes.map(() => FAINT)];
  const problem = { builtin: 'diagonal-quadratic', eigenvalues: curvatures };
  const unpacker = new Unpacker();
  // The batches hold the names of fields, so they must be read although only the result is wanted.
  const onPart = (batch: Float64Array): void => void unpacker.read(batch);
  const packed = await scene.client.run(
    'record',
    { spec: { ...spec, problem, start } },
    { signal, onPart },
  );
  const { x, iterations } = unpacker.read(packed) as Result;
  const shares = curvatures.map((curvature, i) => ({
    curvature,
    left: (x[i] ?? NaN) / (start[i] ?? NaN),
    isEigenvalue: i < eigenvalues.length,
  }));
  return { iteration: iterations, shares: shares.sort((a, b) => a.curvature - b.curvature) };
}

/** What the lead run has left of the error along each eigenvector, and the polynomial through it. */
export const spectrum = defineView({
  options: { y: v.optional(interval, [-1.25, 1.25]) },

  draw(panel) {
    const { scene, options, cache } = panel;
    const { spec, key, completed, colour } = leadRun(panel);
    const problem = spec.problem as BuiltinProblem;
    if (problem.builtin !== 'diagonal-quadratic')
      throw new Error('The spectrum view needs the diagonal-quadratic problem.');

    const eigenvalues = [...(problem.eigenvalues ?? (scene.facts.eigenvalues as number[]))];
    const reach = 1.04 * extent([0, ...eigenvalues])[1];
    const soFar = { ...spec, stop: { ...spec.stop, maxIterations: completed } };
    const { iteration = completed, shares = [] } =
      cache.latest('shares', `${completed} ${key}`, (signal) =>
        probe(panel, soFar, eigenvalues, reach, signal),
      ) ?? {};
    const present = shares.filter(({ isEigenvalue }) => isEigenvalue);

    const frame = new Frame(panel, {
      x: { domain: [0, reach], label: 'eigenvalue $λ$' },
      y: { domain: options.y },
    });
    const at = ({ curvature, left }: Share) => frame.at(curvature, left);
    const stem = (share: Share) => [frame.at(share.curvature, 0), at(share)];
    const title = `Share of the error left after ${counted(iteration, 'iteration')}`;
    return {
      title,
      picture: plot(frame, {
        description: `${title}, at each eigenvalue`,
        clipped: [
          line([frame.at(0, 0), frame.at(reach, 0)], {
            style: 'thin',
            colour: 'var(--rule-strong)',
          }),
          line(shares.map(at), { colour: 'var(--ink)' }),
          present.map((share) => line(stem(share), { style: 'thin', colour })),
        ],
        above: present.map((share) =>
          frame.holds(at(share)) ? dot(at(share), { colour, radius: 3.5 }) : nothing,
        ),
      }),
      table: () => ({
        title: 'Error by eigenvalue',
        columns: ['$λ$', 'share left'],
        rows: present.map(({ curvature, left }) => [curvature, left]),
      }),
    };
  },
});

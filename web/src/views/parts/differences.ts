// The core's `differences` query, for the views that show it.

import { valueAt } from '../../base/paths';
import type { Scene } from '../../scene/scene';

export type Scheme = 'forward' | 'central' | 'complex-step';

/** By step. An error is that of the worst component. */
type Estimates<Derivative> = Partial<Record<Scheme, { estimates: Derivative[]; errors: number[] }>>;

export interface Differences {
  gradient: number[];
  gradients: Estimates<number[]>;
  hessian?: number[][];
  hessians?: Estimates<number[][]>;
}

/** The estimates at the start, with each of `steps`. */
export function differencesAt({ client, spec, facts }: Scene, steps: number[]): Differences {
  const x = spec.start ?? new Float64Array(facts.dimension);
  return client.engine.ask('differences', { problem: spec.problem, x, steps });
}

/** Steps from one power of ten up to 1, evenly spaced on a log scale. */
export function stepsFrom(exponent: number, perDecade: number): number[] {
  return Array.from(
    { length: 1 - exponent * perDecade },
    (_, k) => 10 ** (exponent + k / perDecade),
  );
}

/** The step that the figure's spec sets, if it sets one. */
export function chosenStep({ declaration }: Scene): number | undefined {
  const step = valueAt(declaration.spec, 'derivatives.step');
  if (step === undefined || (typeof step === 'number' && step > 0)) return step;
  throw new Error('derivatives.step must be a number above 0.');
}

import type { Engine } from '../../../engine/wasm/engine';
import { LIMITS, type Trial } from '../sandbox/protocol';
import { Refusal } from './program';
import { complaint, inWords, isFiniteValue, shaped } from './shapes';

interface Evaluation {
  f: number;
  gradient: number[];
  hessian: number[][];
}

/** A trial's f and its derivatives, from the core. Counting them stops most endless loops at once. */
export class Objective {
  evaluations = 0;

  constructor(
    private readonly engine: Engine,
    private readonly spec: Trial['spec'],
  ) {}

  readonly functions = {
    f: (x: unknown): number => this.evaluate('f', x).f,
    gradient: (x: unknown): number[] => this.evaluate('gradient', x).gradient,
    hessian: (x: unknown): number[][] => this.evaluate('hessian', x).hessian,
  };

  private evaluate(asked: string, point: unknown): Evaluation {
    const { problem, start } = this.spec;
    const x = shaped(point, 'vector', start.length);
    if (!x)
      throw new TypeError(complaint(`${asked} needs ${inWords('vector', start.length)}`, point));
    if (++this.evaluations > LIMITS.evaluations) {
      const message = `The loop does not end: it was stopped after ${LIMITS.evaluations} evaluations in one step.`;
      throw new Refusal('endless', message);
    }
    if (isFiniteValue(x)) return this.engine.ask('evaluate', { problem, x });
    const undefinedRow = (): number[] => start.map(() => NaN);
    return { f: NaN, gradient: undefinedRow(), hessian: start.map(undefinedRow) };
  }
}

// A problem whose function is the caller's own JavaScript, which the core calls back.

import type { FunctionProblem } from '../types/api';

const NAMES = ['f', 'gradient', 'hessian'] as const;

function describe(value: unknown): string {
  if (value instanceof Promise) return 'a promise: the function must not be async';
  if (isList(value)) return `an array of length ${value.length}`;
  if (typeof value === 'string') return 'text';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** Copies `count` numbers, or says what is wrong with them. */
function copyNumbers(from: unknown, count: number, to: Float64Array, at = 0): string | undefined {
  if (!isList(from) || from.length !== count) return describe(from);
  for (let i = 0; i < count; i++) {
    const value = from[i];
    if (typeof value !== 'number') return `an array whose entry ${i} is ${describe(value)}`;
    to[at + i] = value;
  }
  return undefined;
}

function checkedValue(value: unknown): Float64Array {
  if (typeof value === 'number') return Float64Array.of(value);
  throw new Error(`problem.f must return a number, but returned ${describe(value)}.`);
}

function checkedGradient(value: unknown, n: number): Float64Array {
  const gradient = new Float64Array(n);
  const fault = copyNumbers(value, n, gradient);
  if (!fault) return gradient;
  throw new Error(
    `problem.gradient must return an array of length ${n}, with a number for each variable, but returned ${fault}.`,
  );
}

function checkedHessian(value: unknown, n: number): Float64Array {
  const refusal = (fault: string): Error =>
    new Error(`problem.hessian must return a ${n} × ${n} array of rows, but ${fault}.`);
  if (!isList(value) || value.length !== n) throw refusal(`returned ${describe(value)}`);
  const hessian = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    const fault = copyNumbers(value[i], n, hessian, i * n);
    if (fault) throw refusal(`row ${i} is ${fault}`);
  }
  return hessian;
}

const CHECKS = { f: checkedValue, gradient: checkedGradient, hessian: checkedHessian };

export class UserFunction {
  /** What the function last threw, to be thrown again once the core has unwound. */
  failure?: { thrown: unknown };
  isRunning = false;
  private returned: Float64Array = new Float64Array();

  private constructor(readonly problem: FunctionProblem) {}

  /** Nothing unless the problem is meant as a function. Throws if it is a faulty one. */
  static of(problem: unknown): UserFunction | undefined {
    if (typeof problem === 'function')
      throw new Error('problem must be an object: give the function as {f}.');
    if (typeof problem !== 'object' || problem === null) return undefined;
    const fields = problem as Record<string, unknown>;
    if (['builtin', 'formula', 'model'].some((key) => fields[key] !== undefined)) return undefined;
    if (NAMES.every((name) => fields[name] === undefined)) return undefined;

    for (const name of NAMES) {
      const value = fields[name];
      if (typeof value === 'function' || (name !== 'f' && (value ?? null) === null)) continue;
      const hint = typeof value === 'string' && name === 'f' ? ' Give text as {formula}.' : '';
      const actual = value === undefined ? 'missing' : describe(value);
      throw new Error(`problem.${name} must be a function, but is ${actual}.${hint}`);
    }
    return new UserFunction(problem as FunctionProblem);
  }

  /** What the core is told: the bounds, and the names of the other fields, to catch a misspelling. */
  get fields(): object {
    // An instance of a class may keep fields of its own.
    const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(this.problem));
    const given = isPlain ? Object.entries(this.problem).filter(([, v]) => v !== undefined) : [];
    const { bounds } = this.problem as { bounds?: unknown };
    return { ...Object.fromEntries(given.map(([name]) => [name, true])), bounds };
  }

  /** Evaluates the derivative of this order, at a copy of x that the function may keep or change. */
  readonly call = (order: 0 | 1 | 2, view: Float64Array): boolean => {
    const name = NAMES[order];
    const n = view.length;
    const x = new Array<number>(n);
    for (let i = 0; i < n; i++) x[i] = view[i] as number;

    this.isRunning = true;
    try {
      this.returned = CHECKS[name](this.problem[name]?.(x), n);
      return true;
    } catch (thrown) {
      this.failure = { thrown };
      return false;
    } finally {
      this.isRunning = false;
    }
  };

  readonly copy = (out: Float64Array): void => out.set(this.returned);
}

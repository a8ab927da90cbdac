import type {
  Evaluation,
  Lab,
  Numbers,
  Problem,
  Result,
  Run,
  SolverEvent,
  Spec,
} from './types/api';
import { createEngine, type Engine } from './wasm/engine';
import type { Session } from './wasm/session';
import { UserFunction } from './wasm/user-function';

function begin(engine: Engine, spec: Spec): Session {
  const own = UserFunction.of((spec as Spec | null | undefined)?.problem);
  return own ? engine.start({ ...spec, problem: own.fields }, own) : engine.start(spec);
}

function evaluate(engine: Engine, problem: Problem, x: Numbers): Evaluation {
  const own = UserFunction.of(problem);
  return engine.ask('evaluate', { problem: own?.fields ?? problem, x }, own);
}

function solve(engine: Engine, spec: Spec): Result {
  const session = begin(engine, spec);
  try {
    while (session.skip(10_000));
    return session.result();
  } finally {
    session.dispose();
  }
}

function start(engine: Engine, spec: Spec): Run {
  const session = begin(engine, spec);
  let finalResult: Result | undefined;
  return {
    step(): SolverEvent | null {
      if (finalResult) return null;
      const [event] = session.events(1);
      if (event) return event;
      finalResult = session.result();
      session.dispose();
      return null;
    },
    result: () => (finalResult ? structuredClone(finalResult) : session.result()),
    dispose: () => session.dispose(),
  };
}

/** Starts the WebAssembly core. */
export async function load(): Promise<Lab> {
  const engine = await createEngine();
  return {
    solve: (spec) => solve(engine, spec),
    start: (spec) => start(engine, spec),
    evaluate: (problem, x) => evaluate(engine, problem, x),
  };
}

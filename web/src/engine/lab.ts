import type { Evaluation, Lab, Result, Run, RunEvent, Spec } from './types/api';
import { createEngine, type Engine } from './wasm/engine';

function solve(engine: Engine, spec: Spec): Result {
  const session = engine.start(spec);
  try {
    while (session.skip(10_000));
    return session.result();
  } finally {
    session.dispose();
  }
}

function start(engine: Engine, spec: Spec): Run {
  const session = engine.start(spec);
  let finalResult: Result | undefined;
  return {
    step(): RunEvent | null {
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
    evaluate: (problem, x) => engine.ask<Evaluation>('evaluate', { problem, x }),
  };
}

import type { Engine } from '../../../engine/wasm/engine';
import {
  LIMITS,
  type RunRequest,
  type Report,
  type Run,
  type Trial,
  type Value,
} from '../sandbox/protocol';
import { describe, lineOf, shortened } from './describe';
import { helpersOf } from './helpers';
import { Objective } from './objective';
import { Refusal, define, faultOf } from './program';
import { complaint, inWords, isFiniteValue, shaped } from './shapes';

type Send = (report: Report) => void;

function consoleOf(send: Send): object {
  let lines = 0;
  const log = (...values: unknown[]): void => {
    if (++lines < LIMITS.lines) send({ printed: lineOf(values) });
    else if (lines === LIMITS.lines) send({ printed: '… and more, which is not shown' });
  };
  return { log, info: log, debug: log, warn: log, error: log, table: log };
}

function checkedReturn({ name, returns }: RunRequest, value: unknown, size: number): Value {
  const returned = shaped(value, returns, size);
  if (returned !== undefined && isFiniteValue(returned)) return returned;
  const needed = `${name} must return ${inWords(returns, size)}`;
  if (value === undefined) throw new Refusal('return', `${needed}, but returned nothing.`);
  if (returned === undefined) throw new Refusal('return', `${complaint(needed, value)}.`);
  throw new Refusal('return', `${name} returned ${describe(returned, 4)}, which is not finite.`);
}

function runTrial(
  engine: Engine,
  request: RunRequest,
  code: string,
  trial: Trial,
  send: Send,
): void {
  const run: Omit<Run, 'output'> = { points: [], calls: [] };
  const spec = structuredClone(trial.spec);
  const size = spec.start.length;
  const objective = new Objective(engine, spec);
  const helpers = helpersOf(engine);
  try {
    const written = define(code, request.name, { ...helpers, console: consoleOf(send) });
    const watched = (...args: unknown[]): Value => {
      const isData = args.map((arg) => typeof arg !== 'function');
      const inputs = args.map((arg, i) => (isData[i] ? shortened(describe(arg, 5)) : ''));
      // It gets copies, so changing them in place does no harm.
      const copies = args.map((arg, i) => (isData[i] ? structuredClone(arg) : arg));
      run.unfinished = { inputs };
      const returned = checkedReturn(request, written(...copies), size);
      run.unfinished = undefined;
      const call = { step: run.points.length + 1, inputs, returned: structuredClone(returned) };
      if (run.calls.length < LIMITS.calls) run.calls.push(call);
      return returned;
    };

    const scope = { ...helpers, ...objective.functions, spec, [request.name]: watched };
    const loop = `({${Object.keys(scope)}}) => (function* () {'use strict';${request.loop}\n})()`;
    for (const yielded of (0, eval)(loop)(scope) as Iterable<unknown>) {
      const x = shaped(yielded, 'vector', size) as number[] | undefined;
      if (!x) throw new TypeError(complaint('The loop must yield a point', yielded));
      if (!isFiniteValue(x)) throw new Refusal('return', `The run reached ${describe(x, 4)}.`);
      objective.evaluations = 0;
      if (run.points.push(x) >= trial.steps) break;
    }
  } catch (error) {
    run.fault = faultOf(error);
  }
  send({ ran: run });
}

/** Runs each program on each trial in turn. It does nothing to contain them: see `../sandbox/sandbox.ts`. */
export function execute(engine: Engine, request: RunRequest, send: Send): void {
  for (const code of request.programs) {
    for (const trial of request.trials) runTrial(engine, request, code, trial, send);
  }
}

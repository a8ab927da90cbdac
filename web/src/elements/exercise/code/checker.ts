// Holds a program's runs against the core's. Nothing here needs the editor or an element.

import type { Call, Run, Runner, Value } from '../sandbox/protocol';
import { orderOf, type Case, type Task } from './task';

/** Of the largest number in play. Any order of the arithmetic stays well within it. */
const TOLERANCE = 1e-7;

export interface Outcome extends Case {
  run: Run;
  /** The first step, from 1, at which the run leaves the core's or fails. */
  parts?: number;
  /** The first call that returned something other than the answer's did. */
  slip?: { call: Call; due: Value };
}

export interface Attempt {
  code: string;
  outcomes: Outcome[];
  /** On the usual mistake that behaves as the program does. */
  feedback?: string;
}

export const fails = ({ parts }: Outcome): boolean => parts !== undefined;

function largest(values: Value[]): number {
  return Math.max(0, ...values.flat(2).map(Math.abs));
}

function agree(a: Value | undefined, b: Value | undefined, size: number): boolean {
  if (a === undefined || b === undefined) return false;
  const [left, right] = [[a].flat(2), [b].flat(2)];
  const isClose = (value: number, i: number): boolean =>
    Math.abs(value - (right[i] ?? NaN)) <= TOLERANCE * size;
  return left.length === right.length && left.every(isClose);
}

function outcomeOf(each: Case, run: Run): Outcome {
  const size = largest([each.spec.start, ...each.points]);
  const index = each.points.findIndex((x, k) => !agree(x, run.points[k], size));
  return { ...each, run, parts: index < 0 ? undefined : index + 1 };
}

function slipOf({ run, parts = 0 }: Outcome, solved: Run): Outcome['slip'] {
  for (const [i, call] of run.calls.entries()) {
    const due = solved.calls[i];
    if (!due || due.step > parts) break;
    if (!agree(due.returned, call.returned, largest([due.returned])))
      return { call, due: due.returned };
  }
  return undefined;
}

/** Only up to just past the parting: a run that has gone wrong soon magnifies its rounding. */
function behavesLike({ run, parts }: Outcome, other: Run): boolean {
  const steps = parts === undefined ? Infinity : parts + 2;
  const [a = [], b = []] = [run, other].map(({ points }) => points.slice(0, steps));
  const endAlike = a.length === steps || run.fault?.kind === other.fault?.kind;
  return endAlike && a.length === b.length && a.every((x, k) => agree(x, b[k], 10 * largest([x])));
}

export class Examiner {
  /** The runs of the answer and of each usual mistake, made apart from any student's code. */
  private known?: Run[][];

  constructor(
    private readonly task: Task,
    private readonly runner: Runner,
  ) {}

  /** Runs `code` on every case. It is right if none `fails`. */
  async attempt(code: string): Promise<Attempt> {
    const [runs = []] = await this.runner(orderOf(this.task, [code]));
    const outcomes = this.outcomesOf(runs);
    if (!outcomes.some(fails)) return { code, outcomes };

    const [solved = [], ...mistaken] = (this.known ??= await this.runKnown());
    return {
      code,
      outcomes: outcomes.map((each, i) => ({ ...each, slip: slipOf(each, solved[i] as Run) })),
      feedback: this.recognize(outcomes, mistaken),
    };
  }

  private outcomesOf(runs: Run[]): Outcome[] {
    return this.task.cases.map((each, i) => outcomeOf(each, runs[i] as Run));
  }

  private async runKnown(): Promise<Run[][]> {
    const { answer, mistakes } = this.task;
    const known = await this.runner(orderOf(this.task, [answer, ...mistakes.map((m) => m.code)]));
    const broken = this.outcomesOf(known[0] ?? []).find(fails);
    if (!broken) return known;
    const why = broken.run.fault?.message ?? `It leaves the core's run at step ${broken.parts}.`;
    throw new Error(`This exercise is at fault: its answer fails on “${broken.label}”. ${why}`);
  }

  /** A mistake is known by what it does: on the first case that fails, and on half of them all. */
  private recognize(outcomes: Outcome[], mistaken: Run[][]): string | undefined {
    const first = outcomes.findIndex(fails);
    const likeness = mistaken.map((runs) => {
      const alike = outcomes.map((outcome, i) => behavesLike(outcome, runs[i] as Run));
      return alike[first] ? alike.filter(Boolean).length : 0;
    });
    const best = Math.max(outcomes.length / 2, ...likeness);
    return this.task.mistakes[likeness.indexOf(best)]?.feedback;
  }
}

// Holds a program's runs against the core's. Nothing here needs the editor or an element.

import type { Call, Run, Runner, Value } from '../sandbox/protocol';
import { requestOf, type Case, type Task, type UsualMistake } from './task';

/** Of the largest number in play. Any order of the arithmetic stays well within it. */
const TOLERANCE = 1e-7;

export interface CaseResult extends Case {
  run: Run;
  /** The first step, from 1, at which the run leaves the core's or fails. */
  firstWrongStep?: number;
  /** The first call that returned something other than the answer's did. */
  wrongCall?: { call: Call; due: Value };
}

export interface TestReport {
  code: string;
  results: CaseResult[];
  /** The usual mistake that behaves as the program does. */
  mistake?: UsualMistake;
}

export const fails = ({ firstWrongStep }: CaseResult): boolean => firstWrongStep !== undefined;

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

function resultOf(each: Case, run: Run): CaseResult {
  const size = largest([each.spec.start, ...each.points]);
  const index = each.points.findIndex((x, k) => !agree(x, run.points[k], size));
  return { ...each, run, firstWrongStep: index < 0 ? undefined : index + 1 };
}

function wrongCallOf(
  { run, firstWrongStep = 0 }: CaseResult,
  solved: Run,
): CaseResult['wrongCall'] {
  for (const [i, call] of run.calls.entries()) {
    const due = solved.calls[i];
    if (!due || due.step > firstWrongStep) break;
    if (!agree(due.returned, call.returned, largest([due.returned])))
      return { call, due: due.returned };
  }
  return undefined;
}

/** Only up to just past the parting: a run that has gone wrong soon magnifies its rounding. */
function behavesLike({ run, firstWrongStep }: CaseResult, other: Run): boolean {
  const steps = firstWrongStep === undefined ? Infinity : firstWrongStep + 2;
  const [a = [], b = []] = [run, other].map(({ points }) => points.slice(0, steps));
  const endAlike = a.length === steps || run.fault?.kind === other.fault?.kind;
  return endAlike && a.length === b.length && a.every((x, k) => agree(x, b[k], 10 * largest([x])));
}

export class CodeChecker {
  /** The runs of the answer and of each usual mistake, made apart from any student's code. */
  private known?: Run[][];

  constructor(
    private readonly task: Task,
    private readonly runner: Runner,
  ) {}

  /** Runs `code` on every case. It is right if none `fails`. */
  async check(code: string): Promise<TestReport> {
    const [runs = []] = await this.runner(requestOf(this.task, [code]));
    const results = this.resultsOf(runs);
    if (!results.some(fails) || !this.task.answer) return { code, results };

    const [solved = [], ...mistaken] = (this.known ??= await this.runKnown());
    return {
      code,
      results: results.map((each, i) => ({
        ...each,
        wrongCall: wrongCallOf(each, solved[i] as Run),
      })),
      mistake: this.recognize(results, mistaken),
    };
  }

  private resultsOf(runs: Run[]): CaseResult[] {
    return this.task.cases.map((each, i) => resultOf(each, runs[i] as Run));
  }

  private async runKnown(): Promise<Run[][]> {
    const { answer, mistakes } = this.task;
    const known = await this.runner(requestOf(this.task, [answer, ...mistakes.map((m) => m.code)]));
    const broken = this.resultsOf(known[0] ?? []).find(fails);
    if (!broken) return known;
    const why =
      broken.run.fault?.message ?? `It leaves the core's run at step ${broken.firstWrongStep}.`;
    throw new Error(`This exercise is at fault: its answer fails on “${broken.label}”. ${why}`);
  }

  /** A mistake is known by what it does: on the first case that fails, and on half of them all. */
  private recognize(results: CaseResult[], mistaken: Run[][]): UsualMistake | undefined {
    const first = results.findIndex(fails);
    const likeness = mistaken.map((runs) => {
      const alike = results.map((result, i) => behavesLike(result, runs[i] as Run));
      return alike[first] ? alike.filter(Boolean).length : 0;
    });
    const best = Math.max(results.length / 2, ...likeness);
    return this.task.mistakes[likeness.indexOf(best)];
  }
}

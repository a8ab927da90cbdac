// What is said about a program's runs.

import { entrywise } from '../language/functions';
import { plain, texOf } from '../language/quoting';
import { RIGHT, notYet, wrong, type Verdict } from '../question/kind';
import type { Fault, Value } from '../sandbox/protocol';
import { fails, type TestReport, type CaseResult } from './checker';
import type { Task } from './task';

/** The fewest digits, from four, that show two values to differ. */
export function digitsToTell(a: Value | undefined, b: Value | undefined): number {
  const shown = (digits: number): string[] => [a, b].map((value) => texOf(value ?? '', digits));
  return [4, 6, 8].find((digits) => new Set(shown(digits)).size > 1) ?? 10;
}

/** A long value gets a line of its own, which can scroll. What is only rounding error shows as 0. */
function inMaths(value: Value, digits: number): string {
  const entries = [value].flat(2);
  const dust = 1e-14 * Math.hypot(...entries);
  const cleaned = entrywise([value], ([entry]) => (Math.abs(Number(entry)) < dust ? 0 : entry));
  const fence = entries.length > 2 ? '$$' : '$';
  return fence + texOf(cleaned, digits) + fence;
}

function faultInWords({ line, message }: Fault): string {
  const sentence = plain(message.replace(/\s+/g, ' ').replace(/[^.?!…]$/, '$&.'));
  return line ? `**Line ${line}:** ${sentence}` : sentence;
}

/** The fault, if that is what took the run from the core's. A later one is only a consequence. */
export function causeOf({ run, firstWrongStep = 0, wrongCall }: CaseResult): Fault | undefined {
  return run.points.length < firstWrongStep && !wrongCall ? run.fault : undefined;
}

function mismatchInWords({ name }: Task, result: CaseResult): string {
  const { label, firstWrongStep = 0, wrongCall, run, points } = result;
  const fault = causeOf(result);
  const where = `On “${plain(label)}”, your run`;
  if (fault) return `${where} stops in step ${firstWrongStep}. ${faultInWords(fault)}`;

  const parting = `${where} leaves the core's at step ${firstWrongStep}`;
  const [got, due] = wrongCall
    ? [wrongCall.call.returned, wrongCall.due]
    : [run.points[firstWrongStep - 1], points[firstWrongStep - 1]];
  if (got === undefined || due === undefined) return `${parting}.`;
  const [yours, right] = [got, due].map((value) => inMaths(value, digitsToTell(got, due)));
  const deed = wrongCall ? `\`${name}\` returns` : 'it goes to';
  return `${parting}, where ${deed} ${yours} in place of ${right}.`;
}

export function verdictOn(task: Task, { results, mistake }: TestReport): Verdict {
  const failed = results.find(fails);
  if (!failed) {
    const steps = results.reduce((sum, { points }) => sum + points.length, 0);
    return { ...RIGHT, feedback: `Your code keeps to the core's run for all ${steps} steps.` };
  }
  const { fault } = failed.run;
  if (fault?.kind === 'syntax') return notYet(`The code cannot be run. ${faultInWords(fault)}`);
  return {
    ...wrong(`${mismatchInWords(task, failed)}\n\n${mistake?.feedback ?? ''}`),
    mistakes: mistake ? [{ key: mistake.code, text: mistake.feedback }] : [],
    timedOut: causeOf(failed)?.kind === 'time',
  };
}

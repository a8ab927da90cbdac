// The sandbox's messages are a stranger's data: a program can make the harness say anything.

import * as v from 'valibot';
import { finite } from '../../../base/schema';
import { FAULTS, LIMITS, type Fault, type RunRequest, type Run } from './protocol';

const listOf = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.pipe(v.array(item), v.maxLength(most));
const text = v.pipe(v.string(), v.maxLength(LIMITS.line));
const ordinal = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const vector = listOf(finite, LIMITS.variables);

const callSchema = v.strictObject({
  step: ordinal,
  inputs: listOf(text, 20),
  returned: v.union([finite, vector, listOf(vector, LIMITS.variables)]),
});

const reportSchema = v.union([
  v.strictObject({ printed: text }),
  v.strictObject({
    ran: v.strictObject({
      points: listOf(vector, LIMITS.steps),
      calls: listOf(callSchema, LIMITS.calls),
      unfinished: v.optional(v.pick(callSchema, ['inputs'])),
      fault: v.optional(
        v.strictObject({ kind: v.picklist(FAULTS), message: text, line: v.optional(ordinal) }),
      ),
    }),
  }),
]);

function read(message: unknown): v.InferOutput<typeof reportSchema> | undefined {
  if (typeof message !== 'string' || message.length > LIMITS.message) return undefined;
  try {
    return v.parse(reportSchema, JSON.parse(message));
  } catch {
    return undefined;
  }
}

/** Gathers an order's reports into one run for each program and trial. */
export class Collector {
  private readonly runs: Run[] = [];
  private output: string[] = [];

  constructor(private readonly request: RunRequest) {}

  get isComplete(): boolean {
    return this.runs.length === this.request.programs.length * this.request.trials.length;
  }

  take(message: unknown): void {
    const report = read(message);
    const { trials } = this.request;
    const size = trials[this.runs.length % trials.length]?.spec.start.length;
    if (report && 'printed' in report && this.output.length < LIMITS.lines) {
      this.output.push(report.printed);
    } else if (report && 'ran' in report && report.ran.points.every((x) => x.length === size)) {
      this.close(report.ran);
    } else {
      this.abandon({ kind: 'exception', message: 'The code damaged the record of its own run.' });
    }
  }

  /** Ends every run that is still to come. */
  abandon(fault: Fault): void {
    while (!this.isComplete) this.close({ points: [], calls: [], fault });
  }

  byProgram(): Run[][] {
    const { length } = this.request.trials;
    return this.request.programs.map((_, i) => this.runs.slice(i * length, (i + 1) * length));
  }

  private close(run: Omit<Run, 'output'>): void {
    if (!this.isComplete) this.runs.push({ ...run, output: this.output });
    this.output = [];
  }
}

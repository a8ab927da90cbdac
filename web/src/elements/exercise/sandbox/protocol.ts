// What passes between the page and the sandbox. The harness imports this file, so it holds no schema.

import type { Spec } from '../../../engine/types/api';

export const LIMITS = {
  /** Characters of a student's code. */
  code: 6000,
  /** For all of its cases together. */
  seconds: 4,
  /** Of f and its derivatives, in one step. */
  evaluations: 500,
  /** Of the code's own loops, in one case. */
  turns: 1_000_000,
  steps: 50,
  variables: 10,
  /** Calls that are kept for each case. */
  calls: 100,
  /** Of console output, for each case. */
  lines: 40,
  /** Characters of a line of output, or of an error's message. */
  line: 240,
  /** Characters of one message from the sandbox. */
  message: 500_000,
};

export const SHAPES = ['number', 'vector', 'matrix'] as const;
export type Shape = (typeof SHAPES)[number];
export type Value = number | number[] | number[][];

/** A spec, and how many steps the core takes on it. */
export interface Trial {
  spec: Spec & { start: number[] };
  steps: number;
}

/** Asks for each program to be run on each trial. */
export interface RunRequest {
  /** Each defines the function `name`. */
  programs: string[];
  name: string;
  returns: Shape;
  /** The body of a generator that calls the function, and yields each new point. */
  loop: string;
  trials: Trial[];
}

export interface Call {
  /** The step that it belongs to, from 1. */
  step: number;
  /** As text; empty for a function. */
  inputs: string[];
  returned: Value;
}

export const FAULTS = ['syntax', 'exception', 'return', 'endless', 'time'] as const;

export interface Fault {
  kind: (typeof FAULTS)[number];
  message: string;
  /** In the program, from 1. */
  line?: number;
}

/** What one program did on one trial. */
export interface Run {
  /** The point after each step. */
  points: number[][];
  calls: Call[];
  /** The call in which the fault arose. */
  unfinished?: Pick<Call, 'inputs'>;
  fault?: Fault;
  output: string[];
}

/** For each of the order's programs, a run for each trial. */
export type Runner = (request: RunRequest) => Promise<Run[][]>;

/** Output is sent as it is printed, so that it survives a loop that never ends. */
export type Report = { printed: string } | { ran: Omit<Run, 'output'> };

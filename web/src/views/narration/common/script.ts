import type { RunEvent, Spec } from '../../../engine/types/api';
import type { Iterate } from '../../../engine/types/events';
import type { Scene, ShownRun } from '../../../scene/scene';

export interface Line {
  /** Markup, indented by two spaces a level. */
  text: string;
  /** The kinds of event that light it, or a test. */
  on?: string | string[] | ((event: RunEvent) => boolean);
}

/** A line that stands for the lines of the run's step rule, at its own indent. */
export const STEP_RULE = '<step rule>';

export interface Moment {
  scene: Scene;
  run: ShownRun;
  /** The last iterate before this event's iteration. */
  before: Iterate;
  /** This iteration's events so far, ending with the current one. */
  events: RunEvent[];
}

/** How a method or a step rule is shown: its pseudocode, and one sentence for each kind of event. */
export interface Script {
  /** The file or files below core/ that implement it. */
  source: string | string[];
  lines: Line[] | ((spec: Spec) => Line[]);
  /** For a method that leaves its step rule behind: whether the rule is still at work. */
  usesStepRule?(event: RunEvent, spec: Spec): boolean;
  /** Each function declares the fields of its own kind of event. */
  say: Record<string, (event: never, moment: Moment) => string>;
}

export const isAccepted = (event: RunEvent): boolean =>
  event.kind === 'trial' && event.accepted === true;
export const isRejected = (event: RunEvent): boolean =>
  event.kind === 'trial' && event.accepted === false;
export const isStart = (event: RunEvent): boolean => event.iteration === 0;
export const isMove = (event: RunEvent): boolean => event.kind === 'iterate' && event.iteration > 0;

/** Whether quasi-Newton methods and nonlinear CG start from a matrix that undoes the data's units. */
export const hasRawColumns = ({ problem }: Spec): boolean =>
  'X' in problem && problem.standardize !== true;

/** The first line of every method for smooth functions. */
export const UNTIL_FLAT: Line = { text: '**repeat until** $‖∇f(x)‖_∞ ≤ ε$', on: isStart };

import type { Method, Spec } from '../../../engine/types/api';
import type { EventKind, EventOf, KnownEvent } from '../../../engine/types/events';
import type { HeuristicName } from '../../../engine/types/options';
import type { Scene } from '../../../scene/scene';

/** The form of its method that a run takes. */
export interface Form {
  spec: Spec;
  /** The spec's method, with this form's defaults. */
  options: Method;
  uses(heuristic: HeuristicName): boolean;
}

/** `events` are the iteration's so far, ending with this one. */
export type EventTest = (event: KnownEvent, events: readonly KnownEvent[]) => boolean;

export interface Line {
  /** Markup, indented by two spaces a level. */
  text: string;
  /** The kinds of event that light it, or a test. */
  on?: EventKind | EventKind[] | EventTest;
  /** The line is labelled with this heuristic, and is left out of a run that does not use it. */
  heuristic?: HeuristicName;
}

/** A line that stands for the lines of the run's step rule, at its own indent. */
export const STEP_RULE = '<step rule>';

export interface Source {
  /** Below core/. */
  file: string;
  /** The functions and classes to list, if the rest of the file does not run. */
  only?: string[];
  when?(form: Form): boolean;
}

export interface Moment extends Form {
  scene: Scene;
  /** The last iterate before this event's iteration. */
  before: EventOf<'iterate'>;
  /** This iteration's events so far, ending with the current one. */
  events: KnownEvent[];
}

export type Say<Kind extends EventKind> = (event: EventOf<Kind>, moment: Moment) => string;
export type Sentences = { [Kind in EventKind]?: Say<Kind> };

/** How a method or a step rule is shown: its pseudocode, and one sentence for each kind of event. */
export interface Script {
  /** The C++ that implements it. A string is a whole file that always runs. */
  source: string | (string | Source)[];
  lines: Line[] | ((form: Form) => Line[]);
  /** For a method that leaves its step rule behind: whether the rule is still at work. */
  usesStepRule?(events: readonly KnownEvent[], form: Form): boolean;
  say: Sentences;
}

export function sourcesOf({ source }: Script): Source[] {
  return [source].flat().map((each) => (typeof each === 'string' ? { file: each } : each));
}

/** The key of a listing in assets/sources.js. */
export const listingKey = ({ file, only = [] }: Source): string => [file, ...only].join(' ');

/** A `when` for the C++ of any of these heuristics. */
export const using =
  (...heuristics: HeuristicName[]) =>
  (form: Form): boolean =>
    heuristics.some((heuristic) => form.uses(heuristic));

/** A `when` for the C++ that a heuristic replaces. */
export const without =
  (heuristic: HeuristicName) =>
  (form: Form): boolean =>
    !form.uses(heuristic);

/** The textbook's line, unless the run uses a heuristic that has its own text for it. */
export function varied(
  form: Form,
  line: Line,
  variants: Partial<Record<HeuristicName, string>>,
): Line {
  const heuristic = (Object.keys(variants) as HeuristicName[]).find((name) => form.uses(name));
  return heuristic ? { ...line, text: variants[heuristic] ?? line.text, heuristic } : line;
}

export const isAccepted = (event: KnownEvent): boolean => event.kind === 'trial' && event.accepted;
export const isRejected = (event: KnownEvent): boolean => event.kind === 'trial' && !event.accepted;
export const isStart = (event: KnownEvent): boolean => event.iteration === 0;
export const isMove = (event: KnownEvent): boolean =>
  event.kind === 'iterate' && event.iteration > 0;

export const isRestart =
  (...reasons: EventOf<'restart'>['reason'][]) =>
  (event: KnownEvent): boolean =>
    event.kind === 'restart' && reasons.includes(event.reason);

export const isModel = ({ problem }: Spec, model: string): boolean =>
  'model' in problem && problem.model === model;

const IS_FLAT = '$‖∇f(x)‖_∞ ≤ ε$';
export const IS_FLAT_IN_BOX = 'the projected gradient is at most $ε$';

/** The first line of every method for smooth functions. */
export const UNTIL_FLAT: Line = { text: `**repeat until** ${IS_FLAT}`, on: isStart };

/** A line as it reads for a run with no tolerance, which has no ε to bound the gradient by. */
export function withoutTolerance(line: Line): Line {
  const settled = 'the estimated error is negligible';
  return { ...line, text: line.text.replace(IS_FLAT, settled).replace(IS_FLAT_IN_BOX, settled) };
}

export const STANDARDIZE: Line = {
  text: '$M ←$ the matrix that undoes the columns’ units',
  heuristic: 'standardization',
};

/** Markup for the matrix of `STANDARDIZE`, or for what stands in its place without it. */
export const unitsOr = (form: Form, otherwise = ''): string =>
  form.uses('standardization') ? 'M' : otherwise;

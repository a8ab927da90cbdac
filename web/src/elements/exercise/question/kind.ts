import type { TemplateResult } from 'lit';
import * as v from 'valibot';
import type { Tree } from '../../../base/paths';
import type { OptionsOf } from '../../../base/schema';
import type { Client } from '../../../engine/client';
import type { Scope } from '../language/scope';

/** What is wrong with an answer, so that a class's mistakes can be counted. */
export interface Mistake {
  /** The same whatever the student's numbers. */
  key: string;
  /** Markdown, with this student's numbers. */
  text: string;
}

export interface Verdict {
  /** From 0 to 1, for this answer alone. Only 1 is right. */
  mark: number;
  /** Markdown. Put a student's or the core's words through `plain`. */
  feedback: string;
  /** Set where the answer is unreadable or nearly there, so that it costs no try. */
  free?: boolean;
  /** Empty for a wrong answer that nothing explains. */
  mistakes?: Mistake[];
  /** Set where a program was stopped by the clock, as on a faster computer it might not be. */
  timedOut?: boolean;
}

/** What the element gives a kind, each time that it draws. */
export interface Form<Answer> {
  client: Client;
  /** What the student has entered so far, checked or not. */
  answer: Answer;
  setAnswer(answer: Answer): void;
  /** Does what the Check button does. */
  check(): void;
  /** On `answer`, until that is changed. */
  verdict?: Verdict;
  /** Whether the student has been right, or has opened the solution. */
  finished: boolean;
  /** Markdown as it is shown: in paragraphs, or within a line. */
  blocks(markdown: string): unknown;
  inline(markdown: string): unknown;
  redraw(): void;
}

/** A figure that shows the answer being given. */
export interface FigureBinding<Answer> {
  declaration: Tree;
  /** The parts of the declaration that follow the answer, by path. */
  values?: Tree;
  /** The answer that the figure shows, after the student has moved something in it. */
  read?(declaration: Tree): Answer;
}

export interface Rejection {
  path: string;
  complaint: string;
}

/** An exercise with one student's numbers. Only `render` may touch the page. */
export interface Question<Answer> {
  /** Where the student begins. */
  blank: Answer;
  right: Answer;
  wrong: Answer;
  /** Why these numbers will not do, in which case others are drawn. */
  rejection?: Rejection;
  /** Markdown that says what will be accepted. */
  rule?: string;
  /** Markdown for the right answer, to head the solution. */
  shownAnswer?: string;
  grade(answer: Answer): Verdict | Promise<Verdict>;
  /** Without this, the exercise's figure is shown as it is. */
  bindFigure?(figure: Tree, answer: Answer, finished: boolean): FigureBinding<Answer>;
  render(form: Form<Answer>): TemplateResult;
}

export interface Kind<Entries extends v.ObjectEntries = v.ObjectEntries, Answer = unknown> {
  /** Its own fields of a declaration. */
  fields: Entries;
  /** An answer is plain JSON, and short. */
  answer: v.GenericSchema<unknown, Answer>;
  /** The share of the score that a wrong try takes, unless the exercise says otherwise. */
  penalty: number;
  /** Set where grading gives a promise. The builder then leaves solving it to the tests. */
  asynchronous?: boolean;
  styles?: string;
  pose(fields: OptionsOf<Entries>, scope: Scope): Question<Answer>;
}

export function defineKind<Entries extends v.ObjectEntries, Answer>(
  kind: Kind<Entries, Answer>,
): Kind {
  return kind as unknown as Kind;
}

/** A number, an expression, or a list of them. */
export const expression = v.union(
  [v.number(), v.string(), v.array(v.unknown())],
  'must be a number, an expression or a list of them',
);

/** How many iterations a figure shows until the student has finished. */
export const iterations = v.union([v.number(), v.string()]);

export const RIGHT: Verdict = { mark: 1, feedback: '' };
/** Feedback that quotes numbers needs a `key` that does not. */
export const wrong = (feedback = '', key = feedback): Verdict => ({
  mark: 0,
  feedback,
  mistakes: feedback ? [{ key, text: feedback }] : [],
});
export const notYet = (feedback: string): Verdict => ({ mark: 0, feedback, free: true });

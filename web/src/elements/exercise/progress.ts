// A student's work on one exercise, and the score that it earns.

import * as v from 'valibot';
import { valueAt } from '../../base/paths';
import { kindOf, type Exercise } from './declaration';
import type { Verdict } from './question/kind';

const count = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)), 0);

const progressSchema = v.object({
  version: v.literal(1),
  seed: v.string(),
  /** The checks that counted, the answer of the last one, and its mark. */
  tries: count,
  answer: v.optional(v.unknown()),
  mark: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1)), 0),
  /** The answer of the first try, once there has been a second. */
  firstAnswer: v.optional(v.unknown()),
  /** The exercise's `checksumOf` when the answer was marked. */
  checksum: v.optional(v.string()),
  hints: count,
  sawSolution: v.optional(v.boolean(), false),
  /** What has been entered since. */
  draft: v.optional(v.unknown()),
  /** When, in seconds since 1970, so that the later of two computers' drafts is kept. */
  draftTime: v.optional(v.number()),
});

export type Progress = v.InferOutput<typeof progressSchema>;

/** Fills in the defaults. Throws an `Error` that says whether the record is damaged or newer. */
export function readProgress(record: unknown): Progress {
  if (Number(valueAt(record, 'version')) > 1)
    throw new Error('Your saved work on this exercise comes from a newer Descent Lab.');
  const read = v.safeParse(progressSchema, record);
  if (read.success) return read.output;
  throw new Error('Your saved work on this exercise is damaged.');
}

export const randomSeed = (): string =>
  (crypto.getRandomValues(new Uint32Array(1))[0] ?? 0).toString(36);

export const freshProgress = (seed: string): Progress => readProgress({ version: 1, seed });

/** Whether there is anything that bears on a grade, as a draft does not. */
export const isAttempted = ({ tries, hints, sawSolution }: Progress): boolean =>
  tries > 0 || hints > 0 || sawSolution;

/** Opening an exercise saves its seed, but does not begin it. */
export const isBegun = (progress: Progress): boolean =>
  isAttempted(progress) || progress.draft !== undefined;

/** From then on, the score stands. */
export const isFinished = ({ mark, sawSolution }: Progress): boolean => mark === 1 || sawSolution;

export function afterCheck(
  progress: Progress,
  answer: unknown,
  verdict: Verdict,
  checksum?: string,
): Progress {
  const isRepeat = progress.tries > 0 && JSON.stringify(answer) === JSON.stringify(progress.answer);
  if (verdict.free || isFinished(progress)) return progress;
  const tries = progress.tries + (isRepeat ? 0 : 1);
  const firstAnswer = tries === 2 && !isRepeat ? progress.answer : progress.firstAnswer;
  const { mark } = verdict;
  return {
    ...progress,
    tries,
    answer,
    mark,
    firstAnswer,
    checksum,
    draft: undefined,
    draftTime: undefined,
  };
}

/** The last answer's mark, less the penalty's share for each try before it. */
export function scoreOf(
  exercise: Exercise,
  { mark, tries }: Pick<Progress, 'mark' | 'tries'>,
): number {
  const kept = 1 - (exercise.penalty ?? kindOf(exercise).penalty);
  return Number((mark * kept ** Math.max(0, tries - 1)).toFixed(4));
}

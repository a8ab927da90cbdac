// The results file: what a student hands in. docs/teaching.md describes it.

import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { valueAt } from '../../base/paths';
import { checked } from '../../base/schema';
import type { Work } from './course';

const FORMAT = 'descent-lab-results';
const VERSION = 1;
export const LONGEST_NAME = 300;

const name = v.pipe(
  v.string(),
  v.maxLength(LONGEST_NAME, `must have at most ${LONGEST_NAME} characters`),
);
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const answerSchema = v.object({
  id: name,
  fingerprint: name,
  seed: v.string(),
  tries: count,
  answer: v.optional(v.unknown()),
  hints: count,
  sawSolution: v.boolean(),
  /** What the student was shown. Grading never uses it. */
  score: v.number(),
});

const resultsSchema = v.object({
  title: v.string(),
  name,
  studentId: name,
  saved: name,
  exercises: v.pipe(v.array(answerSchema), v.maxLength(1000, 'must list at most 1000 exercises')),
});

export type Answer = v.InferOutput<typeof answerSchema>;
export type Results = v.InferOutput<typeof resultsSchema>;

export function answerOf({ id, fingerprint, score, progress }: Work): Answer {
  const { seed = '', tries = 0, answer, hints = 0, sawSolution = false } = progress ?? {};
  return { id, fingerprint, seed, tries, answer, hints, sawSolution, score };
}

export function writeResults(results: Results): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...results }, null, 2)}\n`;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (!text.includes(FORMAT)) return undefined;
    throw new Error('It is damaged: part of it is missing or has been changed.', { cause });
  }
}

/** Throws an `Error` that tells the instructor what is wrong with the file. */
export function readResults(text: string): Results {
  if (!text.trim()) throw new Error('It is empty.');
  const fields = parsed(text);
  if (valueAt(fields, 'format') !== FORMAT)
    throw new Error('It is not a Descent Lab results file.');
  const version = valueAt(fields, 'version');
  if (typeof version === 'number' && version > VERSION)
    throw new Error(`It needs a newer Descent Lab: it is of version ${version}.`);
  try {
    checked(v.literal(VERSION), version, 'version');
    return checked(resultsSchema, fields, '');
  } catch (cause) {
    throw new Error(`It is damaged: ${messageOf(cause).slice(0, 240)}`, { cause });
  }
}

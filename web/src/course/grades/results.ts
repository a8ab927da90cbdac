// The results file: what a student hands in. docs/teaching.md describes it.

import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { valueAt } from '../../base/paths';
import { checked } from '../../base/schema';
import type { Student } from './course';
import type { ExerciseRecord } from './exercise-record';
import { pointsSchema } from './points';

const FORMAT = 'descent-lab-results';
/** Version 1 had no `assignment`, `firstAnswer` or `checksum`. */
const VERSION = 2;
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
  firstAnswer: v.optional(v.unknown()),
  checksum: v.optional(name),
  hints: count,
  sawSolution: v.boolean(),
  /** What the student was shown. Grading never uses it. */
  score: v.number(),
});

const listOf = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(v.array(item), v.maxLength(1000, 'must list at most 1000 exercises'));

const resultsSchema = v.object({
  title: v.string(),
  /** A page that names none, such as a chapter, gives it no `id`. */
  assignment: v.optional(
    v.object({
      id: v.optional(name),
      exercises: listOf(v.object({ id: name, points: pointsSchema })),
    }),
  ),
  name,
  studentId: name,
  saved: name,
  exercises: listOf(answerSchema),
});

export type Answer = v.InferOutput<typeof answerSchema>;
export type Results = v.InferOutput<typeof resultsSchema>;

function answerOf({ work: { revision, progress }, score }: ExerciseRecord): Answer {
  const { seed, tries, answer, firstAnswer, checksum, hints, sawSolution } = progress;
  const asked = { id: revision.exercise.id, fingerprint: revision.fingerprint, checksum, seed };
  return { ...asked, tries, answer, firstAnswer, hints, sawSolution, score };
}

/** An assignment, and a student's work on it. */
export interface AssignmentWork {
  id?: string;
  title: string;
  records: ExerciseRecord[];
  student?: Student;
}

export function resultsOf(
  { id, title, records }: AssignmentWork,
  signature: { name: string; studentId: string },
): Results {
  const exercises = records.map(({ work, placement }) => ({
    id: work.revision.exercise.id,
    points: placement.points,
  }));
  return {
    title,
    assignment: { id, exercises },
    name: signature.name.trim().slice(0, LONGEST_NAME),
    studentId: signature.studentId.trim().slice(0, LONGEST_NAME),
    saved: new Date().toISOString(),
    exercises: records.map(answerOf),
  };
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
    checked(v.picklist([1, VERSION]), version, 'version');
    return checked(resultsSchema, fields, '');
  } catch (cause) {
    throw new Error(`It is damaged: ${messageOf(cause).slice(0, 240)}`, { cause });
  }
}

// The work that a course system keeps for a student, and how it meets the browser's own copy.

import { isTree, valueAt } from '../../base/paths';
import { isFinished, readProgress, type Progress } from '../../elements/exercise/progress';
import { STATE_VERSION, type State, type Work } from './course';

export function stateOf(works: Work[]): State {
  const records = works.flatMap(({ fingerprint, progress }) =>
    progress ? [[fingerprint, progress]] : [],
  );
  return { version: STATE_VERSION, exercises: Object.fromEntries(records) };
}

/** Some hosts hand a state back as JSON text, and some have an empty object for none. */
export function readState(given: unknown): State | 'damaged' | 'newer' {
  try {
    const state: unknown = given && typeof given === 'string' ? JSON.parse(given) : given;
    if (!state || JSON.stringify(state) === '{}') return stateOf([]);
    const [version, exercises] = [valueAt(state, 'version'), valueAt(state, 'exercises')];
    if (Number(version) > STATE_VERSION) return 'newer';
    if (version !== STATE_VERSION || !isTree(exercises)) return 'damaged';
    const records = Object.entries(exercises).map(([key, record]) => [key, readProgress(record)]);
    return { version, exercises: Object.fromEntries(records) };
  } catch {
    return 'damaged';
  }
}

/** All of a state that bears on a grade. Drafts, and exercises not yet begun, are left out. */
export function gradedPartOf({ exercises }: State): string {
  return Object.entries(exercises)
    .filter(([, { tries, hints, sawSolution }]) => tries > 0 || hints > 0 || sawSolution)
    .map(([key, { seed, tries, hints, sawSolution }]) => [key, seed, tries, hints, sawSolution])
    .sort()
    .join('\n');
}

/** The course's record, unless the browser's is of the same numbers and has got as far. */
export function furtherOf(course: Progress, browser?: Progress): Progress {
  if (browser?.seed !== course.seed) return course;
  const lead =
    Number(isFinished(browser)) - Number(isFinished(course)) ||
    browser.tries - course.tries ||
    browser.hints - course.hints;
  if (lead !== 0) return lead > 0 ? browser : course;
  return { ...course, ...browser, sawSolution: course.sawSolution || browser.sawSolution };
}

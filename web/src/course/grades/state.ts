// The work that a course system keeps for a student, and how it meets the browser's own copy.

import { isTree, valueAt } from '../../base/paths';
import {
  isAttempted,
  isFinished,
  readProgress,
  type Progress,
} from '../../elements/exercise/progress';
import { STATE_VERSION, type State } from './course';

/** Some hosts hand a state back as JSON text, and some have an empty object for none. */
export function readState(given: unknown): State | 'damaged' | 'newer' {
  try {
    const state: unknown = given && typeof given === 'string' ? JSON.parse(given) : given;
    if (!state || JSON.stringify(state) === '{}') return { version: STATE_VERSION, exercises: {} };
    const [version, exercises] = [valueAt(state, 'version'), valueAt(state, 'exercises')];
    if (Number(version) > STATE_VERSION) return 'newer';
    if (version !== STATE_VERSION || !isTree(exercises)) return 'damaged';
    const records = Object.entries(exercises).map(([key, record]) => [key, readProgress(record)]);
    const scores = ['score', 'leastScore'].flatMap((field) => {
      const score = valueAt(state, field);
      return typeof score === 'number' && score >= 0 && score <= 1 ? [[field, score]] : [];
    });
    return { version, exercises: Object.fromEntries(records), ...Object.fromEntries(scores) };
  } catch {
    return 'damaged';
  }
}

/** All of a record that bears on a grade. */
export const gradedPartOf = ({ seed, tries, mark, hints, sawSolution }: Progress): string =>
  JSON.stringify([seed, tries, mark, hints, sawSolution]);

/** Drafts, and exercises not yet begun, are left out. */
export function gradedPartOfAll(exercises: State['exercises']): string {
  return Object.entries(exercises)
    .filter(([, progress]) => isAttempted(progress))
    .map(([key, progress]) => key + gradedPartOf(progress))
    .sort()
    .join('\n');
}

/**
 * The course's record, unless the browser's is of the same numbers and has got as far. A score that
 * the course holds for a finished exercise stands.
 */
export function furtherOf(course: Progress, browser?: Progress): Progress {
  if (browser?.seed !== course.seed) return course;
  const isSameTry = browser.tries === course.tries && browser.mark === course.mark;
  if (!isSameTry) {
    const isAhead = isFinished(browser) || browser.tries > course.tries;
    return isAhead && !isFinished(course) ? browser : course;
  }
  const isOlder = (browser.draftTime ?? 0) < (course.draftTime ?? 0) && course.draft !== undefined;
  return {
    ...course,
    ...browser,
    ...(isOlder && { draft: course.draft, draftTime: course.draftTime }),
    hints: Math.max(course.hints, browser.hints),
    sawSolution: course.sawSolution || browser.sawSolution,
  };
}

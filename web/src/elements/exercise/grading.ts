// All that it takes to grade, with no page.

export { fingerprintOf, kindOf, readExercise } from './declaration';
export { afterCheck, freshProgress, readProgress, scoreOf } from './progress';
export { revisionsOf, workToResume } from './revisions';
export { grade, pose } from './variant';

// All that it takes to grade, with no page.

export { kindOf, readExercise } from './declaration';
export { fingerprintOf } from './fingerprint';
export { afterCheck, freshProgress, readProgress, scoreOf } from './progress';
export { revisionsOf, workToResume } from './revisions';
export { grade, pose } from './variant';

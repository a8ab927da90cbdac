// The way from an assignment to its grades, for the tests. Node cannot import the style sheets on it.

export { assignmentSetup, byReference } from '../src/course/embed/assignment';
export { AssignmentAttempt } from '../src/course/grades/assignment-attempt';
export { readResults, resultsOf, writeResults } from '../src/course/grades/results';
export { Splice, activityIdOf } from '../src/course/grades/splice';
export { furtherOf, readState } from '../src/course/grades/state';
export { Session } from '../src/course/scorm/session';
export { statisticsOf } from '../src/pages/teaching/exercise-statistics';
export { Grader } from '../src/pages/teaching/grader';
export { submissionsOf } from '../src/pages/teaching/submissions';

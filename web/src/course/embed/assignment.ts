// An assignment: a title, and exercises with their points, under one identity.

import type { Tree } from '../../base/paths';
import { hash } from '../../elements/exercise/language/random';
import { withAccess, type Offered } from '../../elements/exercise/offered-help';
import type { Setup } from './setup';

export interface AssignmentPlan extends Pick<Setup, 'title' | 'theme' | 'seed'> {
  exercises: { declaration: Tree; points: number }[];
  access: Offered;
}

/** An assignment that is made again, with an exercise mended or other points, is the same one. */
function identityOf({ title, exercises, access, seed }: AssignmentPlan): string {
  const offered = [access.hints, access.solution, access.restart].map((each) => each ?? 'shown');
  const parts = [title, exercises.map(({ declaration }) => declaration.id), offered, seed];
  return [0, 1].map((half) => hash(half, parts).toString(36)).join('');
}

export function assignmentSetup(plan: AssignmentPlan): Setup {
  const { title, theme, seed, exercises, access } = plan;
  return {
    title,
    theme,
    kind: 'exercise',
    seed,
    assignment: { id: identityOf(plan), points: exercises.map(({ points }) => points) },
    declarations: exercises.map(({ declaration }) => withAccess(declaration, access)),
  };
}

/** Names the exercises and leaves them to the site, which keeps a link short. */
export function byReference(setup: Setup): Setup {
  const declarations = setup.declarations.map(({ id, access }) => ({ exercise: id, access }));
  return { ...setup, declarations };
}

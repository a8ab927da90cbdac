import type { ListedExercise } from '../builder/placing';
import { loadAsset } from '../engine/assets';

export type { ListedExercise };

/** Every exercise of the site, in its order. */
export const loadExercises = (): Promise<ListedExercise[]> => loadAsset('exercise-list');

export const idOf = ({ declaration }: ListedExercise): string => String(declaration.id);

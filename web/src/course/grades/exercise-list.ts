import { loadAsset } from '../../base/dom/assets';
import type { Tree } from '../../base/paths';

export interface PlacedExercise {
  label: string;
  declaration: Tree;
}

/** An entry of the asset `exercise-list`, which has every exercise in the order of the site. */
export interface ListedExercise extends PlacedExercise {
  page: { address: string; title: string; chapter?: number };
}

/** Every exercise of the site, in its order. */
export const loadExercises = (): Promise<ListedExercise[]> => loadAsset('exercise-list');

export const idOf = ({ declaration }: ListedExercise): string => String(declaration.id);

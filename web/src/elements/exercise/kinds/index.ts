import { code } from '../code/kind';
import type { Kind } from '../question/kind';
import { choice } from './choice';
import { formula } from './formula';
import { number, vector } from './numbers';
import { point } from './point';
import { step } from './step';
import { tune } from './tune';
import { variable } from './variable';

/** Every kind of exercise, by the name that declarations use. */
export const kinds: Record<string, Kind> = {
  choice,
  code,
  number,
  vector,
  formula,
  predict: point,
  tune,
};

/** The forms of `predict`, by their `what`. */
export const predictions: Record<string, Kind> = { point, step, variable };

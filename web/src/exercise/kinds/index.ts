import { choice } from './choice';
import type { Kind } from './kind';
import { number, vector } from './numbers';

/** Every kind of exercise, by the name that declarations use. */
export const kinds: Record<string, Kind> = {
  choice,
  number,
  vector,
};

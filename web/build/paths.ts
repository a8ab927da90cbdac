import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** A path below the project's root. */
export function inProject(...parts: string[]): string {
  return resolve(root, ...parts);
}

// What an exercise asks, in brief, so that an answer is held against nothing else.

import { valueAt, type Tree } from '../../base/paths';
import type { Exercise } from './declaration';
import { hash } from './language/random';
import type { GradingContext } from './language/runs';

/** The shipped data sets that a declaration uses. */
export function dataSetsOf(declaration: unknown): string[] {
  const holders = [
    valueAt(declaration, 'figure'),
    ...Object.values((valueAt(declaration, 'let') ?? {}) as Tree),
  ];
  const names = holders.map((holder) => String(valueAt(holder, 'data.set') ?? ''));
  return [...new Set(names.filter((name) => /^[\w-]+$/.test(name)))];
}

const WORDING = ['title', 'prompt', 'hints', 'solution', 'mistakes', 'feedback', 'label', 'labels'];

/** Changes when a declaration asks something else, but not when it is only reworded. */
export function fingerprintOf(declaration: unknown): string {
  const given = valueAt(declaration, 'fingerprint');
  if (typeof given === 'string') return given;
  const own = { ...(declaration as Tree), retired: undefined };
  const essence = JSON.stringify(own, (key, value: unknown) =>
    WORDING.includes(key) || key === 'access' ? undefined : value,
  );
  return hash(essence).toString(36);
}

/**
 * Changes with what a fingerprint misses: the data sets, and a number that is named like a text.
 * Nothing for an exercise that has neither.
 */
export function checksumOf(
  exercise: Exercise,
  dataSets: GradingContext['dataSets'],
): string | undefined {
  const numbers = Object.entries(exercise.let).filter(([name]) => WORDING.includes(name));
  const data = dataSetsOf(exercise).map((name) => dataSets.get(name)?.columns);
  return numbers.length + data.length > 0 ? hash(numbers, data).toString(36) : undefined;
}

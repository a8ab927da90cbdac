import * as v from 'valibot';
import { finite } from '../../../base/schema';
import { num } from '../../../base/text/numbers';

const COMPLAINT = 'must be a distance such as 0.01, or a share such as 0.5%';

export const toleranceField = v.optional(
  v.union(
    [
      v.pipe(finite, v.minValue(0, COMPLAINT)),
      v.pipe(v.string(), v.regex(/^(0\.\d*[1-9]|[1-9]\d?(\.\d+)?)%$/, COMPLAINT)),
    ],
    COMPLAINT,
  ),
  '0.5%',
);

export type Tolerance = v.InferOutput<typeof toleranceField>;

const WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

/** How far each number of an answer may be from `target`'s. */
export function roomAround(target: number[], tolerance: Tolerance): number[] {
  // Beside the other entries, a solver's 10⁻¹² is a zero.
  const noise = 1e-9 * Math.max(...target.map(Math.abs));
  return target.map((value) =>
    typeof tolerance === 'number'
      ? tolerance + noise
      : (parseFloat(tolerance) / 100) * Math.abs(value) + noise,
  );
}

export function agreeWithin(tolerance: Tolerance, given: number[], target: number[]): boolean[] {
  const room = roomAround(target, tolerance);
  return target.map((value, i) => Math.abs((given[i] ?? NaN) - value) <= (room[i] ?? 0));
}

export function stated(tolerance: Tolerance): string {
  if (tolerance === 0) return 'must be exact';
  if (typeof tolerance === 'number') return `must be within ${num(tolerance)}`;
  const digits = Math.ceil(Math.log10(500 / parseFloat(tolerance)) - 1e-9);
  return `must be within ${tolerance} (${WORDS[digits - 1] ?? digits} significant digits will do)`;
}

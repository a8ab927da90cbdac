// The little vector geometry that drawing needs.

export type Vector = readonly number[];
export type Rows = readonly Vector[];

export const scaled = (factor: number, a: Vector): number[] => a.map((value) => factor * value);
export const sum = (a: Vector, b: Vector): number[] => a.map((value, i) => value + (b[i] ?? 0));
export const difference = (a: Vector, b: Vector): number[] => sum(a, scaled(-1, b));
export const inner = (a: Vector, b: Vector): number =>
  a.reduce((total, value, i) => total + value * (b[i] ?? 0), 0);
export const times = (matrix: Rows, a: Vector): number[] => matrix.map((row) => inner(row, a));

/** A symmetric 2 × 2 matrix by its eigenvalues. `angle` is that of the lesser one's axis, in radians. */
export interface Principal {
  least: number;
  most: number;
  angle: number;
}

export function principal(matrix: Rows): Principal {
  const [[a = NaN, b = NaN] = [], [, c = NaN] = []] = matrix;
  const [mean, radius] = [(a + c) / 2, Math.hypot((a - c) / 2, b)];
  return { least: mean - radius, most: mean + radius, angle: Math.atan2(-2 * b, c - a) / 2 };
}

export function matrixOf({ least, most, angle }: Principal): number[][] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const coupling = (least - most) * cos * sin;
  return [
    [least * cos ** 2 + most * sin ** 2, coupling],
    [coupling, least * sin ** 2 + most * cos ** 2],
  ];
}

/** A power of a positive definite 2 × 2 matrix. */
export function power(matrix: Rows, exponent: number): number[][] {
  const { least, most, angle } = principal(matrix);
  return matrixOf({ least: least ** exponent, most: most ** exponent, angle });
}

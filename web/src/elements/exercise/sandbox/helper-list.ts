/** What an exercise's code may call: each helper's parameters, and its value in Markdown. */
export const HELPERS = {
  add: ['a, b', '$a + b$, for vectors or matrices'],
  subtract: ['a, b', '$a - b$, for vectors or matrices'],
  scale: ['t, a', '$ta$, for a number $t$'],
  dot: ['a, b', '$a^\\top b$, a number'],
  norm: ['a', '$\\|a\\|$, the length'],
  outer: ['a, b', '$ab^\\top$, a matrix'],
  multiply: ['A, b', '$Ab$, for a vector or matrix $b$'],
  transpose: ['A', '$A^\\top$'],
  identity: ['n', 'the $n \\times n$ matrix $I$'],
  solve: ['A, b', 'the $x$ with $Ax = b$'],
} as const;

export type HelperName = keyof typeof HELPERS;

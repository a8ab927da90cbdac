// The functions on offer, each with a start and a window that show what is special about it.

import { stateOf, typedText, type State } from './state';

export interface Example extends Pick<State, 'problem' | 'start' | 'window'> {
  group: string;
  label: string;
  /** A built-in function in the words of a typed one, so that it can be read and edited. */
  text?(options: Record<string, unknown>, dimension: number): string;
  /** For one that has no such text. */
  tex?: string;
  /** Whether it takes any number of variables. */
  resizable?: boolean;
}

function bowl({ gamma, angle }: Record<string, unknown>): string {
  if (!angle) return `(x1^2 + ${gamma} x2^2)/2`;
  const [cos, sin] = [`cos(${angle}π/180)`, `sin(${angle}π/180)`];
  return `((x1 ${cos} + x2 ${sin})^2 + ${gamma}(x2 ${cos} - x1 ${sin})^2)/2`;
}

function rosenbrock(_: unknown, dimension: number): string {
  const term = (i: number): string => `100(x${i + 1} - x${i}^2)^2 + (1 - x${i})^2`;
  return Array.from({ length: dimension - 1 }, (_, i) => term(i + 1)).join(' + ');
}

const grouped = (group: string, examples: Omit<Example, 'group'>[]): Example[] =>
  examples.map((example) => ({ group, ...example }));

// prettier-ignore
export const gallery: Example[] = [
  ...grouped('From the lectures', [
    { label: 'Curved valley', problem: { builtin: 'valley' }, start: [-1.3, -0.5], window: { x: [-1.8, 1.8], y: [-0.9, 2] },
      text: () => '((x2 - x1^2)^2 + (1 - x1)^2)/2' },
    { label: 'Quadratic bowl', problem: { builtin: 'quadratic' }, start: [-9, 3], window: { x: [-11, 5], y: [-5, 5] },
      text: bowl },
    { label: 'Log-sum-exp', problem: { builtin: 'log-sum-exp' }, start: [1, 0.9], window: { x: [-2, 1.6], y: [-1.2, 1.2] },
      text: () => 'log(e^(x1 + 3x2 - 0.1) + e^(x1 - 3x2 - 0.1) + e^(-x1 - 0.1))' },
    { label: 'Rosenbrock', problem: { builtin: 'rosenbrock' }, start: [-1.2, 1], window: { x: [-1.8, 1.8], y: [-0.9, 2] },
      text: rosenbrock, resizable: true },
  ]),
  ...grouped('Harder ground', [
    { label: 'Himmelblau: four minima', problem: { formula: '(x^2 + y - 11)^2 + (x + y^2 - 7)^2' },
      start: [-0.8, 0.4], window: { x: [-5, 5], y: [-4.6, 4.6] } },
    { label: 'A saddle between two wells', problem: { formula: 'x^2/2 + y^4/4 - y^2/2' },
      start: [-1.6, 0.1], window: { x: [-2, 2], y: [-1.6, 1.6] } },
    { label: 'Beale: a long flat floor', problem: { formula: '(1.5 - x + xy)^2 + (2.25 - x + xy^2)^2 + (2.625 - x + xy^3)^2' },
      start: [1, 1], window: { x: [-0.5, 4], y: [-1.5, 2] } },
    { label: 'A barrier: undefined outside', problem: { formula: '2x + y - log(x) - log(y) - log(4 - x - y)' },
      start: [3, 0.6], window: { x: [-0.4, 4.4], y: [-0.4, 4.2] } },
  ]),
  ...grouped('One variable', [
    { label: 'Two dips', problem: { formula: 'x^4 - 3x^2 + x' }, start: [2], window: { x: [-2.4, 2.8], y: [-4.5, 9] } },
    { label: 'Where Newton overshoots', problem: { formula: 'sqrt(1 + x^2)' }, start: [1.2], window: { x: [-6, 6], y: [0.5, 6] } },
  ]),
  ...grouped('More variables', [
    { label: 'Powell: a singular minimum', problem: { formula: '(x1 + 10x2)^2 + 5(x3 - x4)^2 + (x2 - 2x3)^4 + 10(x1 - x4)^4' },
      start: [3, -1, 0, 1], window: { x: [-1, 3.6], y: [-2, 1.6] } },
    { label: 'Least squares, with a matrix', problem: { formula: 'A = [[1, 0, 1], [1, 1, 0], [0, 2, 1], [1, -1, 2]]\nb = [2, 1, 0, 3]\nnorm(A @ x - b)^2' },
      start: [-2, 2, 0], window: { x: [-3, 4], y: [-2.5, 2.5] } },
    { label: 'A bowl with a chosen spectrum', problem: { builtin: 'diagonal-quadratic' },
      start: [4, 3, 2, 2, 1, 1], window: { x: [-2, 5], y: [-2, 4] },
      tex: '\\tfrac12 \\sum_i \\lambda_i x_i^2, \\quad 1 \\le \\lambda_i \\le \\kappa', resizable: true },
  ]),
];

export function exampleOf(state: Pick<State, 'problem'>): Example | undefined {
  const { problem } = state;
  return gallery.find((example) =>
    'builtin' in problem
      ? 'builtin' in example.problem && example.problem.builtin === problem.builtin
      : typedText(example) === problem.formula,
  );
}

export function openingState(): State {
  const { problem, start, window } = gallery[0] as Example;
  const methods = [{ name: 'gradient-descent' }, { name: 'bfgs' }];
  return stateOf({ problem, start, window, methods });
}

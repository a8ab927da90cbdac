// Formulas are read and evaluated by the core.

import type { Engine } from '../../../engine/wasm/engine';

export interface ParsedFormula {
  tex?: string;
  error?: { message: string; start: number; end: number };
}

export function readFormula(engine: Engine, formula: string, names: string[] = []): ParsedFormula {
  return engine.ask<ParsedFormula>('formula', { formula, names });
}

/** A formula's value at each point, given as a list of values for each name. */
export function valuesOf(
  engine: Engine,
  formula: string,
  points: Record<string, number[]> = {},
): number[] {
  // To the core this is a curve through the points, with one parameter that it does not use.
  const y = Object.values(points)[0] ?? [0];
  const problem = { model: 'curve', formula, parameters: ['unusedParameter'], data: points, y };
  return engine.ask<number[]>('predict', { problem, x: [0] });
}

/** A number as a part of a formula, with every digit. */
export function term(value: number): string {
  if (Number.isFinite(value)) return `(${value})`;
  return Number.isNaN(value) ? '(0/0)' : `(${Math.sign(value)}*exp(1000))`;
}

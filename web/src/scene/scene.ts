import { literal } from '../base/text/markup';
import type { Client } from '../engine/client';
import type { Spec } from '../engine/types/api';
import type { KnownEvent } from '../engine/types/events';
import type { Facts } from '../engine/types/catalogue';
import type { Declaration } from './declaration';
import type { PlannedRun } from './plan';
import type { Timeline } from './timeline';
import type { Trace } from './trace';

/** A run at the transport's moment. */
export interface ShownRun extends PlannedRun {
  trace: Trace;
  /** A CSS colour. */
  colour: string;
  /** An SVG dash array, for a line that has no label. */
  dashes: string;
  /** The position of the last event shown, and that event. */
  position: number;
  event: KnownEvent;
  /** How many iterations are complete. */
  completed: number;
}

/** Everything that a view draws from, at one moment. */
export interface Scene {
  client: Client;
  declaration: Declaration;
  /** The lead run's spec, or the figure's own if it has no run. */
  spec: Spec;
  /** Changes when `spec.problem` does; use it as a cache key, since a problem may hold much data. */
  problemKey: string;
  facts: Facts;
  /** The data's column names, if it has any. They are a user's text: see `literal`. */
  names: string[];
  runs: ShownRun[];
  lead?: ShownRun;
  timeline?: Timeline;
  moment: number;
  /** Changes the declaration at a dotted path, and runs what that affects. */
  set(path: string, value: unknown): void;
  seek(moment: number): void;
}

/** Markup for the name of a variable. */
export function variableName(
  { spec, facts }: Pick<Scene, 'spec' | 'facts'>,
  index: number,
): string {
  const typed = Array.isArray(facts.variables) ? String(facts.variables[index] ?? '') : '';
  const [, letter, number] = /^(\p{L})(\d*)$/u.exec(typed) ?? [];
  if (letter) return number ? `$${letter}_{${number}}$` : `$${letter}$`;
  if (/^\p{L}+\d*$/u.test(typed)) return typed;
  const hasIntercept = 'X' in spec.problem && spec.problem.intercept !== false;
  if (hasIntercept && index === facts.dimension - 1) return '$b$';
  return `$${'X' in spec.problem ? 'w' : 'x'}_{${index + 1}}$`;
}

/** Markup for the name of a model's column. */
export function columnName(scene: Scene, index: number): string {
  const name = scene.names[index];
  return name === undefined ? variableName(scene, index) : literal(name);
}

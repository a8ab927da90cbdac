// What the views of a model's cases share.

import type { Pixel } from '../../base/plot/frame';
import { dot, type Mark } from '../../base/plot/marks';
import type { LinearModelProblem } from '../../engine/types/api';
import type { Scene } from '../../scene/scene';
import { variablesAt } from '../../scene/trace';

/** The core's answer to `cases`, for a classifier. */
export interface Cases {
  f: number;
  predictions: number[];
  losses: number[];
  slopes: number[];
  margins: number[];
  errors: number;
  /** Of the label 1. Only the logistic model has them. */
  probabilities?: number[];
}

export const classColour = (label: number): string => `var(--run-${label > 0 ? 1 : 3})`;

/** The classes differ in fill as well as in hue. */
export function caseDot(at: Pixel, label: number, radius = 5): Mark {
  const colour = classColour(label);
  return label > 0
    ? dot(at, { style: 'current', colour, radius: radius + 1.2 })
    : dot(at, { style: 'hollow', colour, radius: radius - 0.4 });
}

/** Goes behind a case that is in the current batch. */
export function batchHalo(at: Pixel, radius: number): Mark {
  return dot(at, { style: 'faded', colour: 'var(--accent)', radius: radius + 5 });
}

export function classifierOf({ spec: { problem } }: Scene, view: string): LinearModelProblem {
  if ('X' in problem && ['logistic', 'hinge'].includes(problem.model)) return problem;
  throw new Error(`The ${view} view needs a logistic or hinge model.`);
}

/** The lead run's variables at this moment. Without a run, the start is the model on show. */
export function shownVariables({ lead, spec, facts }: Scene): number[] {
  if (lead) return variablesAt(lead.trace, lead.position);
  return Array.from(spec.start ?? new Float64Array(facts.dimension));
}

export function askCases(scene: Scene, problem: LinearModelProblem, x: number[]): Cases {
  return scene.client.engine.ask<Cases>('cases', { problem, x });
}

/** The rows that the lead run has just stepped on. */
export function currentBatch({ lead }: Scene): number[] {
  return lead?.event.kind === 'batch' ? lead.event.rows : [];
}

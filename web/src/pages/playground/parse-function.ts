// How the core reads the function in the box.

import { messageOf } from '../../base/errors';
import type { Client } from '../../engine/client';
import type { Problem } from '../../engine/types/api';
import type { Option } from '../../engine/types/catalogue';
import { exampleOf } from './gallery';
import { MOST_CHARACTERS, MOST_VARIABLES, typedText, type State } from './state';

export interface Mistake {
  message: string;
  /** The part of the text at fault, if any is. */
  start?: number;
  end?: number;
}

export interface ParsedFunction {
  tex: string;
  dimension: number;
  /** Whether it is a function of a vector whose length may be chosen. */
  resizable?: boolean;
}

type Answer = ParsedFunction | { error: Mistake };

export function builtinOptions({ catalogue }: Client, { problem }: State): Option[] {
  const builtin = 'builtin' in problem ? problem.builtin : undefined;
  return catalogue.problems.find(({ name }) => name === builtin)?.options ?? [];
}

/** What the box shows. */
export function textOf(client: Client, state: State): string {
  const defaults = builtinOptions(client, state).map((option) => [option.name, option.default]);
  const options = { ...Object.fromEntries(defaults), ...state.problem };
  return typedText(state) ?? exampleOf(state)?.text?.(options, state.start.length) ?? '';
}

/** A formula on a vector takes the length of the start, if it can. */
function readTyped({ engine }: Client, formula: string, start: readonly number[]): Answer {
  const refuse = (message: string): Answer => ({ error: { message } });
  if (!formula.trim()) return refuse('Type a function, such as x^2 + 3y^2, or choose one.');
  if (formula.length > MOST_CHARACTERS)
    return refuse(
      `The playground takes ${MOST_CHARACTERS} characters at most; this has ${formula.length}.`,
    );
  const answer = engine.ask<Answer>('formula', { formula, dimension: Math.max(1, start.length) });
  if ('error' in answer || answer.dimension <= MOST_VARIABLES) return answer;
  return refuse(
    `The playground takes ${MOST_VARIABLES} variables at most; this has ${answer.dimension}.`,
  );
}

export function readFunction(client: Client, state: State): Answer {
  try {
    const text = textOf(client, state);
    if (typedText(state) !== undefined) return readTyped(client, text, state.start);
    client.engine.ask('facts', { problem: state.problem as Problem, x: state.start });
    const answer = text ? readTyped(client, text, state.start) : undefined;
    const tex = answer && 'tex' in answer ? answer.tex : (exampleOf(state)?.tex ?? '');
    return { tex, dimension: state.start.length };
  } catch (error) {
    return { error: { message: messageOf(error).replace(/^x\b/, 'The start') } };
  }
}

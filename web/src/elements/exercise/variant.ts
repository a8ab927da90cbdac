// An exercise with one student's numbers. Nothing here touches the page.

import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { valueAt, withValue, type Tree } from '../../base/paths';
import { DeclarationError } from '../../base/schema';
import { isCrash } from '../../engine/wasm/crash';
import { fullPath } from '../../scene/paths';
import { kindOf, readExercise, type Exercise } from './declaration';
import { checksumOf } from './fingerprint';
import { isRandom } from './language/definitions';
import type { GradingContext } from './language/runs';
import { Scope } from './language/scope';
import { withDragging } from './question/figure-edits';
import {
  notYet,
  type FigureBinding,
  type Rejection,
  type Question,
  type Verdict,
} from './question/kind';

const MOST_DRAWS = 200;
/** An unlucky draw may fail, as when a run ends before the iterate asked for. A slip fails them all. */
const MOST_ERRORS = 12;

export interface Variant {
  exercise: Exercise;
  question: Question<unknown>;
  /** Markdown, with the numbers filled in. */
  title: string;
  prompt: string;
  hints: string[];
  solution: string;
  /** Every text, by the path of its field. */
  texts: ReadonlyMap<string, string>;
  /** Whether the figure keeps something back until the student has finished. */
  conceals: boolean;
  /** Of what the exercise's fingerprint misses. */
  checksum(): string | undefined;
  /** Takes any JSON. */
  grade(answer: unknown): Verdict | Promise<Verdict>;
  bindFigure(answer: unknown, finished: boolean): FigureBinding<unknown> | undefined;
}

/** A figure whose runs end early and cannot be changed, so that it gives nothing away. */
function stoppedAfter(figure: Tree, iterations: number): Tree {
  const stop = (spec: unknown): unknown => withValue(spec, 'stop.maxIterations', iterations);
  const runs = (figure.runs as Tree[] | undefined)?.map((run) => (run.backdrop ? run : stop(run)));
  const spec = runs || !valueAt(figure, 'spec.method') ? figure.spec : stop(figure.spec);
  return { ...withDragging(figure, false), spec, runs, controls: [], at: 'end' };
}

function figuresOf(exercise: Exercise, scope: Scope, after: unknown): [Tree, Tree] {
  const figure = scope.figure();
  const revealed = Object.entries(exercise.reveal).reduce(
    (root, [path, to]) =>
      withValue(root, path === 'at' ? path : fullPath(path), scope.fill(to, `reveal.${path}`)),
    figure,
  );
  if (after === undefined) return [figure, revealed];
  return [stoppedAfter(figure, scope.number(after, 'after')), revealed];
}

function completed(exercise: Exercise, scope: Scope, question: Question<unknown>): Variant {
  for (const name of Object.keys(exercise.let)) scope.valueOf(name);
  const figures = exercise.figure && figuresOf(exercise, scope, exercise.after);
  return {
    exercise,
    question,
    title: scope.text(exercise.title, 'title'),
    prompt: scope.text(exercise.prompt, 'prompt'),
    hints: exercise.hints.map((hint, i) => scope.text(hint, `hints.${i}`)),
    solution: scope.text(exercise.solution, 'solution'),
    texts: scope.texts,
    conceals: exercise.after !== undefined,
    checksum: () => checksumOf(exercise, scope.context.dataSets),
    grade(answer) {
      const read = v.safeParse(kindOf(exercise).answer, answer);
      return read.success
        ? question.grade(read.output)
        : notYet('That is not an answer to this kind of exercise.');
    },
    bindFigure(answer, finished) {
      const figure = figures?.[finished ? 1 : 0];
      return figure && (question.bindFigure?.(figure, answer, finished) ?? { declaration: figure });
    },
  };
}

function variantOrRejection(exercise: Exercise, scope: Scope): Variant | Rejection {
  const unmet = exercise.where.findIndex((test, i) => !scope.holds(test, `where.${i}`));
  if (unmet >= 0) return { path: `where.${unmet}`, complaint: 'does not hold' };
  const question = kindOf(exercise).pose(exercise, scope);
  return question.rejection ?? completed(exercise, scope, question);
}

/** The same for ever, for one declaration and seed. Throws a `DeclarationError`. */
export function pose(
  declaration: unknown,
  seed: string | number,
  context: GradingContext,
): Variant {
  const exercise = readExercise(declaration);
  const draws = Object.values(exercise.let).some(isRandom) ? MOST_DRAWS : 1;
  const errors: unknown[] = [];
  let rejection: Rejection | undefined;
  for (let draw = 0; draw < draws && errors.length < MOST_ERRORS; draw++) {
    try {
      const scope = new Scope(context, exercise, [String(seed), exercise.id, draw]);
      const drawn = variantOrRejection(exercise, scope);
      if ('question' in drawn) return drawn;
      rejection = drawn;
    } catch (error) {
      // A crash says nothing about these numbers, and must not change which ones a seed gives.
      if (isCrash(messageOf(error))) throw error;
      errors.push(error);
    }
  }
  if (!rejection || errors.length > 0) throw errors[0];
  const tried = draws > 1 ? ` (the last of ${draws} draws, none of which would do)` : '';
  throw new DeclarationError(rejection.path, rejection.complaint + tried);
}

/** Marks one answer, given as plain JSON. `scoreOf` also takes account of earlier tries. */
export async function grade(
  declaration: unknown,
  seed: string | number,
  answer: unknown,
  context: GradingContext,
): Promise<Verdict> {
  return pose(declaration, seed, context).grade(answer);
}

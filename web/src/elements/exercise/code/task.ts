// A code exercise with its numbers drawn: what the core does on each case, and what to run beside it.

import * as v from 'valibot';
import { messageOf } from '../../../base/errors';
import { DeclarationError, type OptionsOf } from '../../../base/schema';
import type { Spec } from '../../../engine/types/api';
import type { Engine } from '../../../engine/wasm/engine';
import { withToleranceAt } from '../../../scene/tolerance';
import type { Scope } from '../language/scope';
import { LIMITS, SHAPES, type RunRequest, type Shape, type Trial } from '../sandbox/protocol';

const SIGNATURE = /^function\s+(\w+)\s*\(([^)]*)\)/m;

const program = v.pipe(v.string(), v.trimEnd(), v.maxLength(LIMITS.code));

export const fields = {
  starter: v.pipe(program, v.regex(SIGNATURE, 'must have a line that begins "function name(…)"')),
  /** Left out of an assignment that offers no solutions. */
  answer: v.optional(program, ''),
  returns: v.picklist(SHAPES),
  loop: program,
  /** What counts as a step of the run. */
  by: v.optional(v.picklist(['iteration', 'coordinate']), 'iteration'),
  cases: v.pipe(
    v.array(v.strictObject({ label: v.string(), spec: v.looseObject({}) })),
    v.minLength(1, 'must list at least one case'),
  ),
  /** Each is an edit that spoils the answer. */
  mistakes: v.optional(
    v.array(v.strictObject({ replace: v.string(), with: v.string(), feedback: v.string() })),
    [],
  ),
};

type Fields = OptionsOf<typeof fields>;

export interface Case {
  label: string;
  spec: Trial['spec'];
  /** The core's point after each step, and the index of the event that reaches it. */
  points: number[][];
  moments: number[];
}

export interface UsualMistake {
  code: string;
  feedback: string;
}

export interface Task extends Pick<Fields, 'answer' | 'loop' | 'by'> {
  name: string;
  parameters: string[];
  returns: Shape;
  mistakes: UsualMistake[];
  cases: Case[];
}

/** The start and the first steps of the core's run. */
function pathOfCore(engine: Engine, spec: unknown, by: Task['by']) {
  const session = engine.start(spec);
  const path: { x: number[]; moment: number }[] = [];
  try {
    for (let moment = 0; path.length <= LIMITS.steps; moment++) {
      const [event] = session.events(1);
      if (!event) break;
      if (event.kind === 'iterate' && (by === 'iteration' || path.length === 0)) {
        path.push({ x: event.x ?? [], moment });
      } else if (event.kind === 'coordinate' && by === 'coordinate') {
        const x = path.at(-1)?.x.with(event.index as number, event.after as number) ?? [];
        path.push({ x, moment });
      }
    }
    return path;
  } finally {
    session.dispose();
  }
}

function caseOf(given: Fields['cases'][number], by: Task['by'], scope: Scope, at: string): Case {
  const spec = withToleranceAt(scope.fill(given.spec, `${at}.spec`) as Spec);
  let path;
  try {
    path = pathOfCore(scope.context.engine, spec, by);
  } catch (error) {
    throw new DeclarationError(`${at}.spec`, `is refused: ${messageOf(error).replace(/\.$/, '')}`);
  }
  const [start = [], ...points] = path.map(({ x }) => x);
  if (start.length > LIMITS.variables)
    throw new DeclarationError(`${at}.spec`, `must have at most ${LIMITS.variables} variables`);
  const moments = path.slice(1).map(({ moment }) => moment);
  return { label: given.label, spec: { ...spec, start }, points, moments };
}

export function taskOf(given: Fields, scope: Scope): Task {
  const { answer, returns, loop, by } = given;
  const [, name = '', listed = ''] = SIGNATURE.exec(given.starter) ?? [];
  for (const field of ['answer', 'loop'] as const) {
    const isLeftOut = field === 'answer' && !answer;
    if (!isLeftOut && !given[field].includes(name))
      throw new DeclarationError(field, `must mention ${name}, the starter's function`);
  }
  const mistakes = given.mistakes.map((mistake, i) => {
    if (!answer.includes(mistake.replace))
      throw new DeclarationError(`mistakes.${i}.replace`, 'must be a part of the answer');
    return {
      code: answer.split(mistake.replace).join(mistake.with),
      feedback: scope.text(mistake.feedback, `mistakes.${i}.feedback`),
    };
  });
  const cases = given.cases.map((each, i) => caseOf(each, by, scope, `cases.${i}`));
  const parameters = listed.split(',').map((parameter) => parameter.trim());
  return { name, parameters, returns, answer, loop, by, mistakes, cases };
}

/** The core's points stay behind, so that a program cannot copy them. */
export function requestOf({ name, returns, loop, cases }: Task, programs: string[]): RunRequest {
  const trials = cases.map(({ spec, points }) => ({ spec, steps: points.length }));
  return { programs, name, returns, loop, trials };
}

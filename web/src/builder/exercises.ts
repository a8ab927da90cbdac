// Reads a course's exercises, and checks an exercise by posing and solving it.

import katex from 'katex';
import { join } from 'node:path';
import * as v from 'valibot';
import { messageOf } from '../base/errors';
import { valueAt, type Tree } from '../base/paths';
import { DeclarationError } from '../base/schema';
import { kindOf } from '../elements/exercise/declaration';
import { fingerprintOf } from '../elements/exercise/fingerprint';
import { TEX_OPTIONS, parseText, type Part } from '../elements/exercise/markdown';
import { withValues } from '../elements/exercise/question/figure-edits';
import type { Verdict } from '../elements/exercise/question/kind';
import { pose, type Variant } from '../elements/exercise/variant';
import { Mistakes } from './errors';
import { withSetNames } from './data';
import { withoutFault } from './exercise-mistakes';
import { checkWholeFigure } from './figure-mistakes';
import type { BuildContext } from './figures';
import { addressOf, filesIn, nameOf, readText } from './folder';
import { checkPrograms } from './programs';
import { checkedFields, partOf, readYaml, type YamlBlock } from './yaml';

const SEEDS = ['1', '2', '3'];

const MOST_ROUNDS = 12;

const declarations = v.array(v.looseObject({}, 'must be lines of the form "name: value"'));

const fileSchema = v.strictObject({
  version: v.literal(1, 'must be 1: these exercises need a newer Descent Lab'),
  exercises: v.optional(declarations, []),
  retired: v.optional(declarations, []),
});

export interface DeclaredExercise {
  id: string;
  /** The address of the page that its file is named after. */
  home: string;
  /** That page's name, whatever its number. */
  name: string;
  declaration: Tree;
  isRetired: boolean;
  block: YamlBlock;
}

function withErrorPath<Value>(block: YamlBlock, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DeclarationError)) throw block.errorAt('', messageOf(error));
    // The core names the field of a spec that it refuses.
    const field = /is refused: ([\w.]*)/.exec(error.message)?.[1] ?? '';
    const inSpec = ['spec', 'run'].map((key) => `${error.path}.${key}.${field}`);
    const path = inSpec.find((each) => valueAt(block.fields, each) !== undefined);
    throw block.errorAt(path ?? error.path, error.message);
  }
}

function proofread({ texts }: Variant, block: YamlBlock, mistakes: Mistakes): void {
  const check = ({ tag, text, display, children }: Part): void => {
    if (tag === 'maths') katex.renderToString(text, { ...TEX_OPTIONS, displayMode: display });
    children.forEach(check);
  };
  for (const [path, text] of texts) {
    try {
      parseText(text).forEach(check);
    } catch (error) {
      mistakes.add(block.errorAt(path, messageOf(error)));
    }
  }
}

function checkExerciseFigures(variant: Variant, block: YamlBlock, context: BuildContext): void {
  const { blank, right } = variant.question;
  const figures = [variant.bindFigure(blank, false), variant.bindFigure(right, true)].flatMap(
    (binding) => (binding ? JSON.stringify(withValues(binding.declaration, binding.values)) : []),
  );
  for (const figure of new Set(figures)) {
    const fields = { ...(JSON.parse(figure) as Tree), id: 'figure', caption: '' };
    checkWholeFigure(partOf(block, 'figure', fields), context);
  }
}

function solve({ exercise, question, grade }: Variant): void {
  if (kindOf(exercise).asynchronous) return checkPrograms(exercise);
  const [right, wrong] = [grade(question.right), grade(question.wrong)] as [Verdict, Verdict];
  if (right.mark < 1) throw new DeclarationError('answer', `is not accepted. ${right.feedback}`);
  if (wrong.mark === 1) throw new DeclarationError('answer', 'is not told from a wrong one');
}

function poseAndSolve(
  block: YamlBlock,
  context: BuildContext,
  hasSoundTexts: boolean,
  mistakes: Mistakes,
): void {
  for (const seed of SEEDS) {
    const variant = withErrorPath(block, () => pose(block.fields, seed, context));
    if (seed === SEEDS[0]) {
      if (hasSoundTexts) proofread(variant, block, mistakes);
      mistakes.attempt(() => checkExerciseFigures(variant, block, context));
    }
    withErrorPath(block, () => solve(variant));
  }
}

/** With `hasSoundTexts`, its formulas are also typeset with the numbers in them. */
export function checkExercise(
  { declaration, block }: DeclaredExercise,
  context: BuildContext,
  hasSoundTexts: boolean,
): void {
  if ('retired' in block.fields)
    throw block.errorAt(
      'retired',
      'The list "retired" belongs beside "exercises", with no indent.',
    );
  if ('fingerprint' in block.fields)
    throw block.errorAt('fingerprint', 'An exercise’s fingerprint is worked out, and not given.');

  const mistakes = new Mistakes();
  let fields: Tree | undefined = declaration;
  for (let round = 0; fields && round < MOST_ROUNDS; round++) {
    let faulty = '';
    const errorAt: YamlBlock['errorAt'] = (path, message) =>
      block.errorAt((faulty = path), message);
    try {
      poseAndSolve({ ...block, fields, errorAt }, context, hasSoundTexts, mistakes);
      break;
    } catch (error) {
      // What is missing after a misspelt field is that field.
      if (round === 0 || valueAt(declaration, faulty) !== undefined) mistakes.add(error);
      fields = withoutFault(fields, faulty, messageOf(error).includes('is not a known field'));
    }
  }
  mistakes.throwIfAny();
}

function readFile(file: string, { dataSets }: BuildContext): DeclaredExercise[] {
  const whole = readYaml(readText(file), file, 1);
  const home = addressOf(file.replace(/\.ya?ml$/, '.md'));
  const lists = checkedFields(fileSchema, whole);
  return (['exercises', 'retired'] as const).flatMap((list) =>
    lists[list].map((fields, i) => ({
      id: String(fields.id),
      home,
      name: nameOf(file),
      declaration: withSetNames({ version: 1, ...fields }, dataSets),
      isRetired: list === 'retired',
      block: partOf(whole, `${list}.${i}`, fields),
    })),
  );
}

/** A retired declaration goes inside its successor, and so into every page and package with it. */
export function attachRetired(
  { id, declaration, block }: DeclaredExercise,
  all: DeclaredExercise[],
): void {
  const successor = all.find((each) => each.id === id)?.declaration;
  if (!successor)
    throw block.errorAt(
      'id',
      `No exercise has the id "${id}", so this cannot be a retired version of it.`,
    );
  const siblings = (successor.retired ?? []) as Tree[];
  if ([successor, ...siblings].map(fingerprintOf).includes(fingerprintOf(declaration)))
    throw block.errorAt(
      'id',
      `This differs from another version of "${id}" in its wording at most, so it need not be kept.`,
    );
  successor.retired = [...siblings, declaration];
}

/** The exercises of a course's folder, the retired ones too, as yet unchecked. */
export function readExercises(
  folder: string,
  context: BuildContext,
  mistakes: Mistakes,
): DeclaredExercise[] {
  const declared = filesIn(folder)
    .filter((path) => /^exercises\/.*\.ya?ml$/.test(path))
    .map((path) => join(folder, path))
    .flatMap((file) => mistakes.attempt(() => readFile(file, context), file) ?? []);
  const all = declared.filter(({ isRetired }) => !isRetired);
  for (const { id, block } of all) {
    const first = all.find((other) => other.id === id);
    if (first && first.block !== block)
      mistakes.add(block.errorAt('id', `The id "${id}" is used already, for ${first.home}.`));
  }
  return declared;
}

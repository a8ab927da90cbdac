// An exercise runs the algorithm that its lecture prints, unless it says what is added.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { parse } from 'yaml';
import { pose } from '../../build/web/grading.mjs';
import { withValues } from '../../web/src/elements/exercise/question/figure-edits.ts';
import { readDataSets } from '../../web/src/builder/data.ts';
import { Mistakes } from '../../web/src/builder/errors.ts';
import { codeContext } from '../support/code.mjs';
import { declarationOf, listed } from '../support/exercises.mjs';
import { inProject } from '../support/project.mjs';

const SEEDS = ['0', '7', 'student-17', 'Ωmega'];
const { engine } = codeContext;
const { methods } = engine.ask('catalogue');

const starter = parse(readFileSync(inProject('web/starter/exercises/01-first-steps.yaml'), 'utf8'));
const starterData = new Map(await readDataSets(inProject('web/starter'), new Mistakes(), () => {}));
const dataSets = { get: (name) => starterData.get(name) ?? codeContext.dataSets.get(name) };

/** The specs of all runs that are made to pose an exercise, grade it and draw its figure. */
async function specsOf(declaration, seed) {
  const specs = [];
  const recording = {
    ask: (...query) => engine.ask(...query),
    start: (spec) => (specs.push(spec), engine.start(spec)),
  };
  const context = { ...codeContext, dataSets, engine: recording };
  const { question, grade, bindFigure } = pose(declaration, seed, context);
  for (const answer of [question.right, question.wrong]) await grade(answer);
  for (const binding of [bindFigure(question.blank, false), bindFigure(question.right, true)]) {
    if (!binding) continue;
    // Naming `figure` in an exercise makes all of that figure's runs.
    const figure = withValues(binding.declaration, binding.values);
    const texts = { title: '', prompt: '', solution: '' };
    pose(
      { id: 'a', kind: 'number', ...texts, figure, let: { runs: 'figure.runs' }, answer: 1 },
      seed,
      context,
    );
  }
  return specs;
}

function heuristicsOf(spec) {
  const session = engine.start(spec);
  session.events(Infinity);
  const { heuristics } = session.result();
  session.dispose();
  const known = methods.find(({ name }) => name === spec.method.name).heuristics;
  return heuristics.map((name) => known.find((each) => each.name === name).label);
}

/** The labels of the heuristics that run although the prompt does not name them. */
async function unnamedHeuristics(declaration) {
  const labels = new Set();
  for (const seed of SEEDS) {
    for (const label of (await specsOf(declaration, seed)).flatMap(heuristicsOf)) labels.add(label);
  }
  const prompt = declaration.prompt.toLowerCase();
  return [...labels].filter((label) => !prompt.includes(label.toLowerCase()));
}

for (const declaration of [...listed.map((each) => each.declaration), ...starter.exercises]) {
  test(`${declaration.id} runs no heuristic that it does not name`, async () => {
    assert.deepEqual(await unnamedHeuristics(declaration), []);
  });
}

test('the check finds a heuristic in a figure, in its revealed form and in a case of code', async () => {
  const revealing = { ...declarationOf('next-secant-step'), reveal: { 'method.textbook': false } };
  const [figure, code] = ['minimum-in-a-box', 'write-bfgs-update'].map(
    (id) => declarationOf(id).retired[0],
  );
  for (const declaration of [figure, revealing, code])
    assert.ok(
      (await unnamedHeuristics(declaration)).includes('first step of length 1'),
      declaration.id,
    );
});

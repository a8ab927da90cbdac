import assert from 'node:assert/strict';
import test from 'node:test';
import katex from 'katex';
import { grade, pose } from '../../build/web/grading.mjs';
import { codeContext as context } from '../support/code.mjs';
import { listed } from '../support/exercises.mjs';

const SEEDS = ['0', '7', 'student-17', 'Ωmega', '1k3x9f', 'a@b.example'];
const asSaved = (answer) => JSON.parse(JSON.stringify(answer));

function proofread(text, path) {
  assert.doesNotMatch(text, /\{\{ |(?<!`)NaN|\[object/, path);
  for (const [, , tex] of text.matchAll(/(?<!\\)(\$\$?)((?:\\.|[^$\\])+)\1/gs))
    katex.renderToString(tex, { strict: 'ignore', displayMode: true });
}

for (const { label, declaration } of listed) {
  test(`${label}, ${declaration.id}: the right answer is accepted, and others are not`, async () => {
    for (const seed of SEEDS) {
      const { question, texts, grade: mark } = pose(declaration, seed, context);
      const right = await grade(declaration, seed, asSaved(question.right), context);
      assert.equal(right.mark, 1, `seed ${seed}: ${right.feedback}`);
      const wrong = await mark(asSaved(question.wrong));
      assert.ok(wrong.mark < 1 && !wrong.free, `seed ${seed}: a wrong answer costs a try`);
      for (const junk of [question.blank, null, {}, [[]], 'no'])
        assert.equal((await mark(junk)).mark, 0, `seed ${seed}: ${JSON.stringify(junk)}`);
      texts.forEach(proofread);
    }
  });
}

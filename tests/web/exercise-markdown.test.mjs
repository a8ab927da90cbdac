import assert from 'node:assert/strict';
import test from 'node:test';
import { parse, stringify } from 'yaml';
import { fingerprintOf } from '../../web/src/elements/exercise/fingerprint.ts';
import { buildCourse, declarationsIn } from '../support/courses.mjs';

const r = String.raw;
const PAGE = r`\newcommand{\R}{\mathbb{R}}
$$a$$ {#eq-a}`;

async function declared(fields, others = {}, page = 'chapters/2 Un été.md') {
  const exercise = {
    id: 'e',
    kind: 'number',
    title: 'T',
    let: { n: 3 },
    prompt: 'P',
    answer: 1,
    solution: 'S',
    ...fields,
  };
  if (exercise.options) delete exercise.answer;
  const text = stringify({ version: 1, exercises: [exercise] });
  const { files, remarks } = await buildCourse({
    [page]: PAGE,
    'exercises/Un été.yaml': text,
    ...others,
  });
  assert.deepEqual(remarks, []);
  const [declaration] = declarationsIn(
    files.get(page.replace(/.*\/(.*)md/, '$1html')),
    'descent-exercise',
  );
  return { declaration, written: { version: 1, ...parse(text).exercises[0] } };
}

test('a text that the browser can read is left as it was written', async () => {
  const prompt =
    '# of steps: $x$2, $ y $ and ${{ n }}$ {{ n }}\n\n> 0, a[i](x), <b>, @you\n\n- _a_\n\n$$\nb\n$$';
  const page = { 'chapters/2 Un été.md': '---\ntitle: A\nsummary: B\n---' };
  const { declaration, written } = await declared({ prompt }, page);
  assert.deepEqual(declaration, written);
});

test('whatever more a text uses is rewritten for the browser', async () => {
  for (const [prompt, expected] of [
    [r`\(x \in \R^{{ n }}\) and \[ y \]`, r`$x \in \mathbb{R}^{{ n }}$ and $$ y $$`],
    ['It costs $5, or ${{ n }} each.', r`It costs \$5, or \${{ n }} each.`],
    ['By @eq-a.', 'By [Equation\u00a02.1](<./2%20Un%20%C3%A9t%C3%A9.html#eq-a>).'],
    [r`\begin{equation}b\label{b}\end{equation} is \eqref{b}`, r`$$b\tag{1}$$ is (1)`],
    ['So[^1] *it* is.\n\n[^1]: Say `a*b`.', 'So (Say `a*b`.) *it* is.'],
    ['1. \\(a\\)\n   - b\n2. c', '1. $a$\n   - b\n2. c'],
    ['| \\(|a|\\) | b |\n|-|-|\n| 1 | 2 |', '| $|a|$ | b |\n| --- | --- |\n| 1 | 2 |'],
    [
      '(a) One\n(b) H~2~O ~~no~~\n\n> Hint',
      '(a) One\n\n(b) H$_{\\text{2}}$O ~~no~~\n\n::: quote\n\nHint\n\n:::\n\n',
    ],
    ['A[^1]\n\n[^1]: Run\n\n    ```\n    f(x)\n    ```', 'A (Run f(x))'],
    ['| \\(a\\) |\n|-|\n| `a|b` |', '| $a$ |\n| --- |\n| `a\\|b` |'],
    ['::: {#lem-a}\nA\n:::', '\n\n::: block\n\n**Lemma 1**\n\nA\n\n:::\n\n'],
  ]) {
    assert.equal((await declared({ prompt })).declaration.prompt, expected);
  }
});

test('an image goes inside the exercise', async () => {
  const { declaration } = await declared(
    { prompt: 'See ![it](../a b.png){width=40%}' },
    { 'a b.png': 'xyz' },
  );
  assert.equal(declaration.prompt, 'See ![it](<data:image/png;base64,eHl6>){width=40%}');
});

test('rewriting an option, or renumbering what it refers to, keeps the fingerprint', async () => {
  const options = [
    { text: r`\(\R\), as in @eq-a`, right: true },
    { text: '- 1', feedback: 'No.' },
  ];
  const second = await declared({ kind: 'choice', options });
  const fifth = await declared({ kind: 'choice', options }, {}, 'chapters/5 Un été.md');
  assert.match(second.declaration.options[0].text, /^\$\\mathbb\{R\}\$, as in \[Equation.2\.1/);
  assert.match(fifth.declaration.options[0].text, /Equation.5\.1/);
  for (const { declaration } of [second, fifth])
    assert.equal(fingerprintOf(declaration), fingerprintOf(second.written));
});

test('a figure names a data set as its file is named, and may have TeX in its caption', async () => {
  const figureOn = (set) => ({
    data: { set },
    spec: { problem: { model: 'ridge', lambda: 0 }, method: { name: 'closed-form' } },
    views: ['weights'],
    caption: r`On \(\R\)`,
  });
  const tables = {
    'data/réaction 1.csv': 'x,y\n0,1\n1,3\n2,5',
    'data/один.csv': 'x,y\n0,1\n1,4\n2,7',
    'data/два.csv': 'x,y\n0,1\n1,5\n2,9',
  };
  const names = [];
  for (const set of ['réaction 1', 'один', 'два.csv']) {
    const { figure } = (await declared({ figure: figureOn(set) }, tables)).declaration;
    assert.deepEqual([figure.version, figure.caption], [2, r`On $\mathbb{R}$`]);
    names.push(figure.data.set);
  }
  assert.equal(names[0], 'reaction-1');
  assert.equal(new Set(names).size, 3);
});

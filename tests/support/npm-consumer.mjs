// What a project that has installed the npm package may count on, however it got the package.

import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { Figure, useBrowser } from './browser.mjs';
import { Folder } from './outside.mjs';
import { inProject } from './project.mjs';

// Newton's method lands on the minimum of a quadratic in one step.
const SPEC = {
  problem: { formula: '(x - 3)^2 + 2(y + 1)^2' },
  start: [0, 0],
  method: { name: 'newton' },
};

const USE_THE_API = `import { load, readTable, type Result, type Spec } from 'descent-lab';
const spec: Spec = ${JSON.stringify(SPEC)};
const { status, x }: Result = (await load()).solve(spec);
const { columns } = await readTable('a;b\\n1,5;2\\n2,5;4\\n');
console.log(JSON.stringify({ status, x: x.map(Math.round), values: columns[0].values }));
`;

const MISUSE_THE_TYPES = `import { load } from 'descent-lab';
import 'descent-lab/elements';
// @ts-expect-error A spec needs a method.
(await load()).solve({ problem: { formula: 'x^2' } });
export const figure: HTMLElement | null = document.querySelector('descent-figure');
`;

const LASSO = {
  version: 1,
  data: { set: 'diabetes' },
  spec: { problem: { model: 'lasso', standardize: true }, method: { name: 'lars' } },
  views: ['path'],
};

const EXERCISE = {
  version: 1,
  id: 'slope',
  kind: 'number',
  title: 'A slope',
  prompt: 'What is the slope of $x^2$ at 3?',
  answer: '2 * 3',
  solution: 'It is $2x$.',
};

const element = (tag, id, declaration) =>
  `<${tag} id="${id}"><script type="application/json">${JSON.stringify(declaration)}</script></${tag}>`;

const pageWith = (script) => `<!doctype html><meta charset="utf-8"><script src="${script}"></script>
${element('descent-figure', 'newton', { version: 1, spec: SPEC, views: ['contours'] })}
${element('descent-figure', 'lasso', LASSO)}
${element('descent-exercise', 'slope', EXERCISE)}`;

/** Types an answer into an exercise, and says whether it was judged right. */
async function isRight(exercise, answer) {
  await exercise.evaluate((element) => element.scrollIntoView());
  await exercise.and(exercise.page().locator(':not([state="loading"])')).waitFor();
  assert.equal(await exercise.getAttribute('state'), 'ready', await exercise.ariaSnapshot());
  await exercise.getByRole('textbox').first().fill(answer);
  await exercise.evaluate((element) => {
    element.verdict = new Promise((resolve) => element.addEventListener('descent-check', resolve));
  });
  await exercise.getByRole('button', { name: 'Check' }).click();
  return exercise.evaluate(async (element) => (await element.verdict).detail.right);
}

/** For the lasso on standardized columns, λmax is twice the largest covariance with y. */
function lambdaMaxOf(csv) {
  const rows = csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const mean = (valueOf) => rows.reduce((sum, row) => sum + valueOf(row), 0) / rows.length;
  const covariance = (i, j) =>
    mean((row) => row[i] * row[j]) - mean((row) => row[i]) * mean((row) => row[j]);
  return Math.max(
    ...[0, 1, 2].map((j) => (2 * Math.abs(covariance(j, 3))) / Math.sqrt(covariance(j, j))),
  );
}

/** Installs `source`, which is anything that `npm install` takes, and declares the tests. */
export function testAsDependency(source) {
  const project = new Folder({ 'package.json': '{"private": true, "type": "module"}' });
  project.run('npm', ['install', '--no-audit', '--no-fund', source]);
  const open = useBrowser();
  const urlOf = (name) => pathToFileURL(project.path(name)).href;

  // Node is all that the command can find, so it cannot be leaning on a compiler.
  mkdirSync(project.path('only-node'));
  symlinkSync(process.execPath, project.path('only-node/node'));
  const command = project.path('node_modules/.bin/descent-lab');
  const lab = (...args) => project.run(command, args, { env: { PATH: project.path('only-node') } });

  test('it brings no other package', () => {
    assert.deepEqual(
      project.list('node_modules').filter((name) => !name.startsWith('.')),
      ['descent-lab'],
    );
  });

  test('a TypeScript program compiles against its types, and runs', () => {
    project.write({ 'use.ts': USE_THE_API, 'misuse.ts': MISUSE_THE_TYPES });
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
    const tsc = inProject('node_modules/typescript/bin/tsc');
    project.run(process.execPath, [tsc, ...flags, '--skipDefaultLibCheck', 'use.ts', 'misuse.ts']);
    assert.deepEqual(JSON.parse(project.run(process.execPath, ['use.js'])), {
      status: 'converged',
      x: [3, -1],
      values: [1.5, 2.5],
    });
  });

  async function checkElements(t, script) {
    project.write({ 'page.html': pageWith(script) });
    const page = await open(t, urlOf('page.html'));
    assert.match(await (await Figure.on(page, 'newton')).text('.stop-reason'), /after 1 iteration/);
    assert.equal(await (await Figure.on(page, 'lasso')).state(), 'ready');
    assert.ok(await isRight(page.locator('#slope'), '6'));
    await page.locator('#slope math').first().waitFor({ state: 'attached' });
  }

  test('the elements work from a script tag', (t) =>
    checkElements(t, 'node_modules/descent-lab/dist/assets/exercise.js'));

  test('the elements work through a bundler', async (t) => {
    const stdin = { contents: "import 'descent-lab/elements';", resolveDir: project.root };
    await build({ stdin, bundle: true, outfile: project.path('bundle.js'), logLevel: 'error' });
    await checkElements(t, 'bundle.js');
  });

  test('the command solves a spec', () => {
    project.write({ 'spec.json': JSON.stringify(SPEC) });
    assert.deepEqual(JSON.parse(lab('solve', 'spec.json')).x.map(Math.round), [3, -1]);
  });

  test('the command starts a course from chosen chapters', () => {
    lab('init', 'chosen', '--chapters', 'quasi-newton,1');
    lab('build', 'chosen');
    assert.deepEqual(project.list('chosen/data'), ['README.md', 'wave.csv']);
    assert.match(project.read('chosen/site/convex-problems.html'), /<b>Figure 2\.1\./);
    assert.match(project.read('chosen/site/index.html'), /<img [^>]*assets\/pictures/);
  });

  test('the command starts a course, builds it and serves it', async (t) => {
    lab('init', 'course');
    lab('build', 'course');
    const page = await open(t, urlOf('course/site/first-steps.html'));
    for (const id of ['bowl', 'marks'])
      assert.equal(await (await Figure.on(page, id)).state(), 'ready');
    const exercise = page.locator('descent-exercise').last();
    const lambdaMax = lambdaMaxOf(project.read('course/data/marks.csv'));
    assert.equal(await isRight(exercise, `${2 * lambdaMax}`), false);
    assert.equal(await isRight(exercise, `${lambdaMax}`), true);

    const address = await project.serve(t, 'course', command);
    assert.match(await (await fetch(`${address}first-steps.html`)).text(), /<h1>First steps/);
  });
}

import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { parse } from 'yaml';
import { buildSite } from '../../build/web/builder.mjs';
import { fingerprintOf } from '../../build/web/grading.mjs';
import { context } from '../support/exercises.mjs';

const CHAPTER = `---
title: Demo
summary: Short.
---

## First

\`\`\`exercise
id: poll
\`\`\`

## Further reading
`;

const EXERCISES = `version: 1
exercises:
  - id: next
    kind: predict
    title: Next
    let:
      gamma: {from: 2, to: 4}
    where: [gamma > 2]
    prompt: With $\\gamma = {{ gamma }}$, where next? </script>
    figure:
      spec:
        problem: {builtin: quadratic, gamma: =gamma}
        start: [-4, 1]
        method: {name: gradient-descent, step: {name: fixed, size: 0.4}}
      views:
        - {view: contours, x: [-5, 1], y: [-2, 2]}
    solution: There.
  - id: poll
    kind: choice
    title: Poll
    prompt: Is it?
    options:
      - {text: It is, right: true}
      - {text: It is not, feedback: It is.}
    solution: It is.
`;

async function build(t, edit = (text) => text, name = '07-demo') {
  const folder = mkdtempSync(join(tmpdir(), 'descent-'));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const part of ['chapters', 'exercises']) mkdirSync(join(folder, part));
  writeFileSync(join(folder, 'chapters/07-demo.md'), edit(CHAPTER));
  writeFileSync(join(folder, `exercises/${name}.yaml`), edit(EXERCISES));
  const { files } = await buildSite(context.engine, folder, { files: new Map(), content: folder });
  return files.get('demo.html');
}

test('exercises stand at their fences, and the rest close the chapter', async (t) => {
  const html = await build(t);
  assert.match(
    html,
    /exercise-poll" label="Exercise 7\.1".*>Exercises<.*exercise-next" label="Exercise 7\.2".*>Further reading</s,
  );
  assert.match(html, /where next\? \\u003c\/script>/);
  assert.match(html, /assets\/exercise\.js/);
});

/** The poll as it was before its options were edited. */
const RETIRED = `retired:
  - id: poll
    kind: choice
    title: Poll
    prompt: Was it?
    options:
      - {text: It was, right: true}
      - {text: It was not, feedback: It was.}
    solution: It was.
`;
const withRetired = (retired) => (text) => (text === EXERCISES ? text + retired : text);

test('a retired exercise goes inside its successor, and gets no place of its own', async (t) => {
  const declarationsIn = (html) =>
    [...html.matchAll(/<descent-exercise.*?json">(.*?)<\/script>/g)].map(([, json]) =>
      JSON.parse(json),
    );
  const [poll, next] = declarationsIn(await build(t));
  const declared = declarationsIn(await build(t, withRetired(RETIRED)));
  const retired = [{ version: 1, ...parse(RETIRED).retired[0] }];
  assert.deepEqual(declared, [{ ...poll, retired }, next]);
  assert.equal(fingerprintOf(declared[0]), fingerprintOf(poll));
});

for (const [why, retired, message] of [
  ['has no successor', RETIRED.replace('poll', 'pole'), /yaml:27: No exercise has the id "pole"/],
  ['asks the same', RETIRED.replaceAll('It was', 'It is'), /yaml:27: .*in its wording at most/],
  ['cannot be posed', RETIRED.replace('Was it?', 'Was {{ x }}?'), /yaml:30: .*unknown name "x"/],
  ['is indented', '    retired: []\n', /yaml:26: .*belongs beside "exercises"/],
]) {
  test(`a retired exercise that ${why} fails the build`, async (t) => {
    await assert.rejects(build(t, withRetired(retired)), message);
  });
}

test('an exercise that is on no page fails the build', async (t) => {
  await assert.rejects(build(t, undefined, 'dmeo'), /dmeo\.yaml:3: .*no page dmeo\.html/);
});

for (const [from, to, place, message] of [
  ['version: 1', 'version: 2', 'yaml:1', /newer Descent Lab/],
  ['kind: predict', 'kind: guess', 'yaml:4', /kind must be one of choice, /],
  ['to: 4', 'to: 1', 'yaml:7', /must not be below from/],
  ['gamma > 2', 'gamma > 9', 'yaml:8', /does not hold/],
  ['{{ gamma }}', '{{ gama }}', 'yaml:9', /unknown name "gama"/],
  ['\\gamma =', '\\gama =', 'yaml:9', /Undefined control sequence/],
  [
    'gamma: {from: 2, to: 4}',
    'gamma: odd.two-part\n      odd: {value: {two-part: 3}}',
    'yaml:7',
    /Write a name with a hyphen as \["two-part"\]/,
  ],
  ['size: 0.4', 'size: -1', 'yaml:14', /method\.step\.size must be/],
  ['y: [-2, 2]', 'y: [-2, 2], hue: 1', 'yaml:16', /hue is not a known field/],
  ['x: [-5, 1]', 'x: [-5, -3]', 'yaml:3', /must lie in the figure's window/],
  ['- id: poll', '- id: next', 'yaml:18', /used already/],
  [', feedback: It is.', '', 'yaml:24', /must have feedback/],
  ['id: poll\n```', 'id: pole\n```', 'md:9', /No file in exercises\/ has the id "pole"/],
]) {
  test(`${JSON.stringify(to)} fails the build at ${place}`, async (t) => {
    await assert.rejects(
      build(t, (text) => text.replace(from, () => to)),
      new RegExp(`07-demo\\.${place}: .*${message.source}`),
    );
  });
}

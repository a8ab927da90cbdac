import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { buildSite } from '../../build/web/builder.mjs';
import { createEngine } from '../../build/web/engine.mjs';
import { inProject } from '../support/project.mjs';

const engine = await createEngine();
const sharedAssets = { files: new Map(), content: inProject('content') };

const CHAPTER = `---
title: A <b> & B
summary: Short.
---

\`\`\`figure
id: demo
spec:
  problem: {builtin: quadratic, gamma: 10}
  start: [10, 1]
  method:
    name: gradient-descent
    step: {name: backtracking, shrink: 0.5}
views:
  - contours
  - {view: convergence, by: iteration}
controls:
  - {set: method.step.c1, max: 0.4}
caption: The first trial gives {{ demo.events.trial.0.f }}.
\`\`\`

In Figure {{ demo.number }},
the bowl is $x^2$.
`;

async function build(t, source) {
  const folder = mkdtempSync(join(tmpdir(), 'descent-'));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'chapters'));
  writeFileSync(join(folder, 'chapters/07-demo.md'), source);
  writeFileSync(join(folder, 'site.yaml'), 'version: 1\ntitle: Demo\ntools: []');
  return (await buildSite(engine, folder, sharedAssets)).files.get('demo.html');
}

test('a chapter has its maths typeset and its numbers computed', async (t) => {
  const html = await build(t, CHAPTER);
  assert.match(html, /<h1>A &lt;b&gt; &amp; B<\/h1>/);
  assert.match(html, /<b>Figure 7\.1\.<\/b> The first trial gives 405\./);
  assert.match(html, /In Figure 7\.1,\nthe bowl is <span class="katex">.*<math/);
});

test('a chapter saved on Windows builds the same', async (t) => {
  assert.equal(
    await build(t, `\ufeff${CHAPTER.replaceAll('\n', '\r\n')}`),
    await build(t, CHAPTER),
  );
});

for (const [from, to, line, message] of [
  ['```figure', '```Figure', 6, /Did you mean "figure"/],
  ['```figure', '```exercize', 6, /Did you mean "exercise"/],
  ['gamma: 10', 'gamma: -1', 9, /problem\.gamma must be a number above 0/],
  ['[10, 1]', '[10, 1, 1]', 10, /start must have 2 numbers/],
  ['gradient-descent', 'gradient-decent', 12, /did you mean "gradient-descent"/],
  ['shrink: 0.5', 'shrink: 1.5', 13, /method\.step\.shrink/],
  ['- contours', '- contour', 15, /views\.0\.view must be one of/],
  ['- contours', '- path', 15, /needs a run of a path method/],
  ['by: iteration', 'by: time', 16, /views\.1\.by must be/],
  ['by: iteration', 'colour: red', 16, /views\.1\.colour is not a known field/],
  ['max: 0.4', 'max: 4', 18, /c1 must be a number above 0 and below 1/],
  ['step.c1', 'step.c9', 18, /no option in the catalogue/],
  ['id: demo', 'id: demo\ndata: {set: nowhere}', 8, /data\.set must be one of/],
  ['id: demo', 'id: demo\nid: again', 8, /unique/],
  ['  start:', ' start:', 10, /not valid YAML .* Check the indents/],
  ['The first trial', 'Note: the first trial', 19, /Put text that holds ": " in quotation marks/],
  ['The first trial gives ', '', 19, /Text that begins with \{/],
  ['Short.', '"$\\gamma$"', 3, /Put TeX in single quotation marks/],
  ['trial.0.f', 'trial.0.g', 19, /is no number.* demo\.events\.trial\.0 has .*accepted/],
  ['trial.0.f', 'trial.9999.f', 19, /demo\.events\.trial is a list of \d+/],
  ['{{ demo.events', '{{ dmeo.events', 19, /The figures here are: demo\./],
  ['$x^2$', '$\\fraction$', 23, /Undefined control sequence/],
  ['summary: Short.', 'sumary: Short.', 3, /sumary is not a known field/],
]) {
  test(`${JSON.stringify(to)} fails the build at line ${line}`, async (t) => {
    await assert.rejects(
      () =>
        build(
          t,
          CHAPTER.replace(from, () => to),
        ),
      (error) => {
        assert.match(error.message, new RegExp(`07-demo\\.md:${line}: `));
        assert.match(error.message, message);
        return true;
      },
    );
  });
}

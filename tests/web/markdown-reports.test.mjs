import assert from 'node:assert/strict';
import test from 'node:test';
import { bodyOf, buildCourse, textOf } from '../support/courses.mjs';

const r = String.raw;

/** Each line of `expected` is "FILE:LINE" and a pattern. Nothing else may be reported. */
function assertRemarks(remarks, expected) {
  assert.deepEqual(
    remarks.map((each) => each.split(': ')[0]),
    expected.map(([place]) => place),
    remarks.join('\n'),
  );
  expected.forEach(([, pattern], i) => assert.match(remarks[i], pattern));
}

for (const [markup, message, line = 0] of [
  [r`\textbf{kept}`, /\\textbf is not known/],
  ['\\begin{tikzpicture}\nkept\n\\end{tikzpicture}', /\\begin\{tikzpicture\} is not known/],
  ['{{< video kept >}}', /shortcode/],
  ['{term}`kept`', /role \{term\}/],
  ['`{python} kept`', /not run/],
  ['```{r, echo=FALSE}\nkept\n```', /\{r, echo=FALSE\} block is shown as code/],
  ['```{=latex}\n\\kept\n```', /Raw latex/],
  ['::: {.panel-tabset}\nkept\n:::', /\.panel-tabset is not known/],
  ['::: {.callout-nite}\nkept\n:::', /\.callout-nite is not known/],
  ['::: {#thm-a}\nkept', /no closing line/],
  ['kept\n:::', /close no block/, 1],
  ['::: {kept up}\n:::', /opens with colons and attributes/],
  ['[kept]{.blink}', /\.blink is not known/],
  ['![kept](http://a/b.png){frame=1}', /frame="1" is not known/],
  ['kept {#eq-a}', /in no place for attributes/],
  ['a\nList<kept>', /<kept> is not HTML/, 1],
  ['if a <b and kept> c', /is not HTML/],
  ['<!-- kept', /never closed/],
  ['a\n$$ kept\n\nmore\n\n$$\nb\n$$', /\$\$ is never closed/, 1],
  ['\\begin{align}\nkept', /\\begin\{align\} is never closed/],
  ['a[^kept]', /no footnote \[\^kept\]/],
  ['[^a]: kept', /has no mark/],
  ['b[^a]\n\n[^a]: kept\n[^a]: other', /defined twice/, 3],
  ['a|b\n-|-\n1|2|kept', /more cells/, 2],
  ['+------+\n| kept |\n+------+', /table cannot be read/],
  ['kept | b\n--- | --- | ---', /table cannot be read/, 1],
  ['a\n@thm-kept', /label "thm-kept"/, 1],
  ['$$\na \\\\\n\\eqref{kept}\n$$', /label "kept"/, 2],
  ['[@kept]', /no bibliography is named/],
  ['$$a$$ {#eq-a}\n\n$$kept$$ {#eq-a}', /used twice/, 2],
  ['[kept](#nowhere)', /nothing with the id "nowhere"/],
]) {
  test(`${JSON.stringify(markup)} is reported at its line, and its words stay`, async () => {
    const { files, remarks } = await buildCourse({
      'a.qmd': `---\ntitle: A\n---\n\nFirst.\n\n${markup}\n`,
    });
    assertRemarks(remarks, [[`a.qmd:${7 + line}`, message]]);
    assert.match(textOf(bodyOf(files.get('a.html'))), /kept/);
  });
}

test('a dead link is reported at its own line, wherever else its name appears', async () => {
  const lines = Array.from({ length: 300 }, () => 'Words.');
  lines[70] = 'The file `newton.html` is not here.';
  lines[293] = 'See [it](newton.html), or';
  lines[295] = '<a href="newton.html">this</a>.';
  const { remarks } = await buildCourse({ 'a.md': lines.join('\n') });
  assertRemarks(remarks, [
    ['a.md:294', /no file "newton.html"/],
    ['a.md:296', /no file/],
  ]);
});

test('one build reports every mistake, and the notes with them', async () => {
  const { remarks } = await buildCourse({
    'site.yaml': 'version: 1\ntitle: T\nfoter: a\ncolour: b\nmacros: {bad: 3}',
    'refs.bib': '@book{good, title = {A}}\n\n@book{bad,\n title = {B}\n year = 1}',
    '_part.md': 'Fine.\n$\\included$',
    'a.md': r`---
title: A $\titled$
venue: Hall
bibliography: [refs.bib, gone.bib]
---
$\one + \two$ and [@bad] and [@absent]
![a](gone.png)
$$
a \\
\three
$$
{{< include _part.md >}}
{{< include ../outside.md >}}
\newcommand{\loop}{\loop} $\loop$

${'```'}figure
id: f
hue: red
spec:
  problem: {builtin: quadratic, gamma: -1}
  start: [1, 1]
  method: {name: gradient-descent, step: {name: fixed, size: -2}}
views:
  - contour
  - {view: convergence, by: time}
caption: >
  First line,
  then $\four$ and [a link](gone.md).
${'```'}
`,
    'exercises/a.yaml': r`version: 1
exercises:
  - id: e
    kind: number
    title: T
    hint: a
    penalty: 7
    prompt: |
      Fine,
      and \(\five\).
    answer: nope
    hints: ['{{ zip }}']
    solution: $\six$ by @thm-none
`,
  });
  assertRemarks(remarks, [
    ['_part.md:2', /\\included/],
    ['a.md:2', /\\titled/],
    ['a.md:3', /note: venue is not a known field/],
    ['a.md:4', /no file "gone.bib"/],
    ['a.md:6', /\\one/],
    ['a.md:6', /\\two/],
    ['a.md:6', /note: .*no entry "absent"/],
    ['a.md:7', /no file "gone.png"/],
    ['a.md:10', /\\three/],
    ['a.md:13', /no file "..\/outside.md"/],
    ['a.md:14', /never finishes expanding/],
    ['a.md:18', /hue is not a known field/],
    ['a.md:20', /gamma must be/],
    ['a.md:22', /size must be/],
    ['a.md:24', /views.0.view must be one of/],
    ['a.md:25', /views.1.by must be/],
    ['a.md:28', /\\four/],
    ['a.md:28', /note: .*no file "gone.md"/],
    ['exercises/a.yaml:6', /hint is not a known field/],
    ['exercises/a.yaml:7', /penalty must be/],
    ['exercises/a.yaml:10', /\\five/],
    ['exercises/a.yaml:11', /"nope"/],
    ['exercises/a.yaml:12', /"zip"/],
    ['exercises/a.yaml:13', /\\six/],
    ['exercises/a.yaml:13', /note: .*"thm-none"/],
    ['refs.bib:3', /"bad" is not valid BibTeX/],
    ['site.yaml:3', /foter is not/],
    ['site.yaml:4', /colour is not/],
    ['site.yaml:5', /macros.bad defines no macro/],
  ]);
});

test('a hidden block gives its macros, and its words are reported as left out', async () => {
  const { files, remarks } = await buildCourse({
    'a.qmd':
      '::: {.content-visible when-format="pdf"}\n\\def\\a{b} secret[^n]\n\n[^n]: private\n:::\n$\\a$',
  });
  assertRemarks(remarks, [['a.qmd:1', /marked as hidden/]]);
  assert.equal(textOf(bodyOf(files.get('a.html'))), '⟦b⟧');
});

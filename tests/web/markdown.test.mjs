import assert from 'node:assert/strict';
import test from 'node:test';
import { bodyOf, buildCourse, textOf } from '../support/courses.mjs';

const r = String.raw;
const PANDOC = '---\ntitle: Notes\n---\n\n';
const OWN = '---\ntitle: Notes\nsummary: Short.\n---\n';

async function built(text, { front = PANDOC, ...others } = {}) {
  const { files, remarks } = await buildCourse({ 'chapters/3-a.md': front + text, ...others });
  assert.deepEqual(remarks, []);
  return bodyOf(files.get('a.html'));
}

function reads(name, cases, options) {
  test(name, async () => {
    for (const [source, expected = source] of cases)
      assert.equal(textOf(await built(source, options)), expected, source);
  });
}

const FORMULAS = [
  [r`\(x^*\) and \(y^*\)`, '⟦x^*⟧ and ⟦y^*⟧'],
  [r`So \[ a_1 * b_2 \] holds.`, 'So ¶ ⟦a_1 * b_2⟧ holds.'],
  ['$$\na\n$$ where a is small.', '⟦a⟧ where a is small.'],
  ['$$a$$ and then $$b$$ end', '⟦a⟧ and then ¶ ⟦b⟧ end'],
  ['Take $$\na\n+ b\n=\n\nc\n$$ now', 'Take ¶ ⟦a + b = c⟧ now'],
  ['> $$\n> a\n> - b\n> $$', '⟦a - b⟧'],
  ['- one\n  \\[\n  a\n  + b\n  \\]\n- two', 'one⟦a + b⟧ ¶ two'],
  ['*if\n$$a$$\nthen*', 'if ⟦a⟧ then'],
  [r`the $n$th, $ a + b $ and $\text{if $x$}$`, r`the ⟦n⟧th, ⟦a + b⟧ and ⟦\text{if $x$}⟧`],
  ['So $$a$$, and', 'So ¶ ⟦a⟧, and'],
  ['$2 x $ and $2$', '⟦2 x⟧ and ⟦2⟧'],
  ['$a % remark\n$, then', '⟦a % remark⟧, then'],
  ['`$a$` and `\\(b\\)`', r`$a$ and \(b\)`],
  [r`\begin{equation*}a\end{equation*}`, '⟦a⟧'],
  [r`\[\begin{pmatrix}1\\[2pt]2\end{pmatrix}\]`, r`⟦\begin{pmatrix}1\\[2pt]2\end{pmatrix}⟧`],
];

const AMOUNTS = [
  ['It costs $5 to print and $10 to bind.'],
  ['From $5-$10, or US$20 and US$30.'],
  ['Either $ 5 or $ 10.'],
  ['Either 5$ or 10$.'],
  ['Set $HOME and $PATH.'],
  [r`Pay $5 and then $\alpha$.`, r`Pay $5 and then ⟦\alpha⟧.`],
  ['Pay $1,000.50 ($x$ each).', 'Pay $1,000.50 (⟦x⟧ each).'],
  ['Pay $5. Then **$x$** falls.', 'Pay $5. Then ⟦x⟧ falls.'],
  [r`\$a\$`, '$a$'],
];

const NOT_MARKUP = [
  ['The set {a, b} and {n=2} and {.5}'],
  ['## The case {n=2}', 'The case {n=2}'],
  ['Write to me@example.org, or to @someone.'],
  [r`See \[1\], \[sic\] and \(see below\).`, 'See [1], [sic] and (see below).'],
  [r`C:\Users\me`],
  [
    r`Take x\[k\] in \[0.5, 2\] \[a\] \[Smith & Jones\] \[#3\]`,
    'Take x[k] in [0.5, 2] [a] [Smith & Jones] [#3]',
  ],
  [r`\[Hint: use $x$\]`, '[Hint: use ⟦x⟧]'],
  ['It falls as e^[-t].'],
  ['A. Cauchy wrote it.\n\np. 30 has it.', 'A. Cauchy wrote it. ¶ p. 30 has it.'],
  ['Cases (a), (b) and (c).'],
  ['[Remark]: important'],
];

for (const [dialect, front] of Object.entries({ pandoc: PANDOC, CommonMark: OWN })) {
  reads(`formulas are found, in ${dialect}`, FORMULAS, { front });
  reads(`amounts of money are text, in ${dialect}`, AMOUNTS, { front });
  reads(`text that only looks like markup stays, in ${dialect}`, NOT_MARKUP, { front });
}

reads('macros last for the page, and are expanded as TeX would', [
  ['\\newcommand{\\R}{\\mathbb{R}}\n\n$\\R$ and $\\Re$', r`⟦\mathbb{R}⟧ and ⟦\Re⟧`],
  [r`$\newcommand\a{b}$ Then $\a$`, 'Then ⟦b⟧'],
  [r`$$\def\f#1#2{#2#1}$$ $\f a{bc}$`, '⟦bca⟧'],
  [r`\newcommand{\n}[2][2]{|#2|_#1} $\n{x} \n[1]{y}$`, '⟦|x|_2 |y|_1⟧'],
  [r`\newcommand{\a}{\alpha} \newcommand{\b}[1]{#1x} $\b\a$`, r`⟦\alpha x⟧`],
  [r`\DeclareMathOperator*{\am}{arg\,min} $\am_x$`, r`⟦\operatorname*{arg\,min}_x⟧`],
  [r`\DeclarePairedDelimiter{\abs}{\lvert}{\rvert} $\abs*{x}$`, r`⟦\left\lvert x \right\rvert⟧`],
  [
    r`$\vec a$ \let\old\vec \renewcommand{\vec}[1]{\old{\bf #1}} $\vec a$`,
    r`⟦\vec a⟧ ⟦\vec{\bf a}⟧`,
  ],
  ['\\newcommand{\\s}{a % first\n+ b}\n$\\s$', '⟦a + b⟧'],
  [r`\def\n{n+1} \def\bx{\mathbf{x}} $\frac1\n \hat\bx$`, r`⟦\frac1{n+1} \hat{\mathbf{x}}⟧`],
  [
    r`$\mbox{s.t.} \begin{array}{@{}l@{}}a\end{array}\qedhere$`,
    r`⟦\text{s.t.} \begin{array}{l}a\end{array}⟧`,
  ],
  ['```{=latex}\n\\newcommand{\\s}{a}\n```\n$\\s$', '⟦a⟧'],
]);

test('a macro of the course holds on every page, and a macro of a page on no other', async () => {
  const { files, remarks } = await buildCourse({
    'site.yaml': `version: 1\ntitle: T\nmacros: |\n  \\newcommand{\\all}{c}\nfooter: $\\all$`,
    'a.md': `---\ntitle: A\nheader-includes:\n  - \\def\\own{h}\nmacros: {pair: ['(#1,#2)', 2]}\n---\n\\renewcommand{\\all}{d}\n$\\all\\own\\pair12$`,
    'b.md': r`$\all$`,
  });
  assert.deepEqual(remarks, []);
  assert.equal(textOf(bodyOf(files.get('a.html'))), '⟦dh(1,2)⟧');
  assert.equal(textOf(bodyOf(files.get('b.html'))), '⟦c⟧');
  const leaked = await buildCourse({ 'a.md': r`\def\own{h}`, 'b.md': r`$\own$` });
  assert.match(leaked.remarks.join(), /^b\.md:1: .*Undefined control sequence: \\own/);
});

const align = (rows) => r`⟦\begin{align*}${rows}\end{align*}⟧`;
reads('equations are numbered as LaTeX numbers them', [
  [
    r`\begin{align}a\\b\nonumber\\c\label{c}\\\end{align} \eqref{c}`,
    `${align(r`a\tag{3.1}\\b\\c\tag{3.2}\\`)} (3.2)`,
  ],
  [r`\begin{align*}a\\b\end{align*}`, align(r`a\\b`)],
  [
    r`\begin{equation}a\tag{KKT}\label{k}\end{equation} $$b$$ {#eq-b} \eqref{k} @eq-b`,
    r`⟦a\tag{KKT}⟧ ⟦b\tag{3.1}⟧ (KKT) Equation 3.1`,
  ],
  [
    r`\begin{eqnarray}a&=&\begin{cases}1\\2\end{cases}\end{eqnarray}`,
    align(r`a&=\begin{cases}1\\2\end{cases}\tag{3.1}`),
  ],
  [
    r`\begin{multline}a\label{m}\\b\end{multline} \ref{m}`,
    r`⟦\begin{gather*}a\\b\tag{3.1}\end{gather*}⟧ 3.1`,
  ],
  [
    '$$\n\\begin{aligned}a\\\\b\\end{aligned}\n$$\n{#eq:x}\n\n$y \\eqref{eq:x}$',
    r`⟦\begin{aligned}a\\b\end{aligned} \tag{3.1}⟧ ⟦y \text{(3.1)}⟧`,
  ],
]);

reads('blocks are numbered by their kind, and may nest', [
  [
    '::: {#thm-a}\n## Rate\nA\n\n::: proof\nB\n:::\n:::\n\n::: {#lem-b name="Of $x$"}\nC\n:::\n::: {.theorem}\nD \\label{d}\n:::\n@thm-a, @Lem-b, \\cref{d}, [-@thm-a], [Thm. @thm-a]',
    'Theorem 3.1 (Rate) ¶ A ¶ Proof ¶ B ¶ Lemma 3.1 (Of ⟦x⟧) ¶ C ¶ Theorem 3.2 ¶ D ¶ Theorem 3.1, Lemma 3.1, Theorem 3.2, 3.1, Thm. 3.1',
  ],
  [
    '::: {.callout-warning}\n- a\n:::\n\n:::: {.callout-note title="Why"}\n```\n:::\n```\n::::',
    'Warning ¶ a ¶ Why ¶ :::',
  ],
  [
    '## A {#sec-a}\n### B {#sec-b}\n## C {-}\n## D\n@sec-b',
    '3.1 A ¶ 3.1.1 B ¶ C ¶ 3.2 D ¶ Section 3.1.1',
  ],
  [
    '| $|x|$ | `a|b` |\n|-|-|\n| $\\|x\\|$ | $5 |\n\n: Norms {#tbl-n}\n\n@tbl-n',
    r`Table 3.1. Norms ¶ ⟦|x|⟧ ¶ a|b ¶ ⟦\|x\|⟧ ¶ $5 ¶ Table 3.1`,
  ],
  [
    '::: {#fig-p}\n![L](http://a/l.png){#fig-l}\n\n![R](http://a/r.png){#fig-r}\n\nBoth\n:::\n@fig-r',
    '(a) L ¶ (b) R ¶ Figure 3.1. Both ¶ Figure 3.1(b)',
  ],
]);

reads('what pandoc makes of LaTeX reads as the LaTeX did', [
  [
    r`$$\begin{aligned} a \label{x}\\ b \label{y}\end{aligned}$$ [\[y\]](#y){reference-type="eqref"${'\n'}reference="y"}`,
    r`⟦\begin{align*} a \tag{3.1}\\ b \tag{3.2}\end{align*}⟧ (3.2)`,
  ],
  [
    '::: assumption\n**Assumption 7** (Smooth). *[]{#s label="s"} A*\n:::\n::: proof\n*Proof.* B [7](#s){reference-type="ref" reference="s"} ◻\n:::',
    'Assumption 3.1 (Smooth) ¶ A ¶ Proof ¶ B 3.1',
  ],
  [r`$$a \tag{$\star$}\label{s}$$ \eqref{s}`, r`⟦a \tag{$\star$}⟧ ⟦\text{($\star$)}⟧`],
  ['$n$`<!-- -->`{=html}2', '⟦n⟧2'],
]);

reads('pandoc’s tables, lists and listings are read', [
  ['     Rate Cost\n  ------- ----\n    $|x|$ 3\n\n  : Rates', 'Rates ¶ Rate ¶ Cost ¶ ⟦|x|⟧ ¶ 3'],
  ['--- ---\na   b\n--- ---\nEnd', 'a ¶ b ¶ End'],
  ['---------\nOne  Two\n---- ----\na    b\nc\n\nd    e\n---------', 'One ¶ Two ¶ a c ¶ b ¶ d ¶ e'],
  [
    '(a) first\n\n    more $y^*$\n\n    i. inner\n    ii. too\n(b) second',
    '(a) first ¶ more ⟦y^*⟧ ¶ i. inner ¶ ii. too ¶ (b) second',
  ],
  ['#. a\n#. b\n\nBoth case\n(a) and (b) hold.', '1. a ¶ 2. b ¶ Both case (a) and (b) hold.'],
  [
    '```{#lst-a .python lst-cap="A loop" filename="run.py"}\nx\n```\n@lst-a',
    'Listing 3.1. A loop run.py ¶ x Listing 3.1',
  ],
]);

test('a book has lettered appendices, and one page of all its references', async () => {
  const { files, remarks } = await buildCourse({
    '_quarto.yml':
      'bibliography: a.bib\nbook:\n  chapters: [a.qmd, references.qmd]\n  appendices: [b.qmd]',
    'a.bib': '@book{c, author = {Cauchy, A. and others}, title = {Cours}, year = 1821}',
    'a.qmd': '# A\n@eq-b/@eq-b and $\\text{by \\cite{c}}$',
    'b.qmd': '# B\n$$b$$ {#eq-b}',
    'references.qmd': '# References {.unnumbered}\n::: {#refs}\n:::',
  });
  assert.deepEqual(remarks, []);
  assert.match(
    textOf(bodyOf(files.get('a.html'))),
    /^Equation A\.1\/Equation A\.1 and .*\(Cauchy.*, 1821\)/,
  );
  assert.match(files.get('b.html'), /kicker">Appendix A</);
  assert.equal(textOf(bodyOf(files.get('references.html'))), 'Cauchy, A. et al. (1821). Cours.');
});

test('a proof folds, and starts folded if asked', async () => {
  const html = await built('::: {.proof}\nA\n:::\n::: {.proof collapse="true"}\nB\n:::');
  assert.deepEqual(html.match(/<details.*?>/g), [
    '<details class="block proof" open="">',
    '<details class="block proof">',
  ]);
});

test('an image takes its attributes, whatever its name', async () => {
  const name = 'vue d’été_1 (b).png';
  const html = await built(
    `![A *curve*](../_images/${name}){#fig-a width=0.5\\textwidth height=90 fig-alt="Up"}`,
    {
      [`_images/${name.normalize('NFD')}`]: 'x',
    },
  );
  const src = `_images/${encodeURIComponent(name.normalize('NFD'))}`;
  assert.ok(html.includes(`<img src="${src}" alt="Up" style="width:50%;height:90px">`), html);
  assert.equal(textOf(html), 'Figure 3.1. A curve');
});

const BIB = r`@book{nw, author = {Nocedal, Jorge and Wright, Stephen J.}, title = {Numerical Optimization}, year = 2006}
@article{m:1, author = {M{\"u}ller, Ann}, title = {On $\ell_1$}, journal = {Notes}, year = 1999}
@book{unused, title = {Not closed
`;
const NW = 'Nocedal, J., & Wright, S. J. (2006). Numerical Optimization.';
reads(
  'works are cited, and listed once each',
  [
    ['[see @nw, p. 3; -@nw]', `(see Nocedal & Wright, 2006, p. 3; 2006) ¶ References ¶ ${NW}`],
    ['@nw [p. 3] says', `Nocedal and Wright (2006, p. 3) says ¶ References ¶ ${NW}`],
    [r`In~\cite[p.~3]{nw}`, `In (Nocedal & Wright, 2006, p. 3) ¶ References ¶ ${NW}`],
    [
      '@m:1.\n\n::: {#refs}\n:::\nEnd',
      r`Müller (1999). ¶ Müller, A. (1999). On ⟦\ell_1⟧. Notes. ¶ End`,
    ],
  ],
  { front: '---\nbibliography: refs.bib\n---\n', 'refs.bib': BIB },
);

reads(
  'a citation style may cite by number',
  [
    [
      '[@m:1; @nw] and @nw',
      r`[1; 2] and Nocedal and Wright [2] ¶ References ¶ 1 On ⟦\ell_1⟧ ¶ 2 Numerical Optimization`,
    ],
  ],
  {
    front: '---\nbibliography: refs.bib\ncsl: numbers.csl\n---\n',
    'refs.bib': BIB,
    'numbers.csl': `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0"><info><id>numbers</id></info>
<citation><layout prefix="[" suffix="]"><text variable="citation-number"/></layout></citation>
<bibliography><layout><text variable="citation-number" suffix=" "/><text variable="title"/></layout></bibliography></style>`,
  },
);

test('references and links cross chapters, and follow the order of a Quarto book', async () => {
  const { files, remarks } = await buildCourse({
    '_quarto.yml':
      'book:\n  title: Book\n  chapters:\n    - index.qmd\n    - part: z.qmd\n      chapters: [parts/a b.qmd]',
    'index.qmd': '# Preface\n@sec-z',
    'z.qmd': '# Last {#sec-z}\n@eq-a and [this](<parts/a b.qmd#the-end>) and [that](#eq-a)',
    'parts/a b.qmd': '# First\n$$a$$ {#eq-a}\n\n## The end',
  });
  assert.deepEqual(remarks, []);
  assert.equal(textOf(bodyOf(files.get('index.html'))), 'Chapter 1');
  const html = bodyOf(files.get('z.html'));
  assert.equal(textOf(html), 'Equation 2.1 and this and that');
  assert.deepEqual(html.match(/(?<=href=")[^"]*/g), [
    'a%20b.html#eq-a',
    'a%20b.html#section-the-end',
    'a%20b.html#eq-a',
  ]);
  assert.match(files.get('a b.html'), /<title>First · Book<.*id="eq-a"/s);
});

test('a title may come from the front matter, a title block, a heading or the file', async () => {
  const { files } = await buildCourse({
    'a.md':
      '---\ntitle: On *$x$*\nsubtitle: Sub\nauthor: [{name: {given: A, family: B}, email: a@b.org}, C]\ndate: 2026-01-02\n...\n# One\n# Two',
    'b.md': '% Block\n% Writer\n\nText',
    'c.qmd': '# Heading\nText',
    '4_my_notes.md': 'Text',
  });
  const header = (name) => textOf(/<header>.*<noscript>/s.exec(files.get(name))[0]);
  assert.equal(header('a.html'), 'On ⟦x⟧ ¶ Sub ¶ A B (a@b.org) C 2026-01-02');
  assert.deepEqual(files.get('a.html').match(/<h\d/g), ['<h1', '<h2', '<h2']);
  assert.equal(header('b.html'), 'Block ¶ Writer');
  assert.equal(header('c.html'), 'Heading');
  assert.equal(header('4_my_notes.html'), 'Chapter 4 ¶ my notes');
});

test('a page with a summary and only our fields keeps CommonMark’s meanings', async () => {
  const source = r`# Top

x^2+y^2 and a~b~c

Term
: more

![Alt](http://a/b.png)

$$\begin{align}a\end{align}$$`;
  const html = await built(source, { front: OWN });
  assert.equal(
    textOf(html),
    r`Top ¶ x^2+y^2 and a~b~c ¶ Term : more ¶ ⟦\begin{align}a\end{align}⟧`,
  );
  assert.match(html, /<h1/);
  assert.match(await built(source), /<sup>2\+y<\/sup>.*<dt>.*<figcaption.*tag\{3\.1\}/s);
});

test('a .qmd file beside what was made from it is copied as before', async () => {
  const { files, remarks } = await buildCourse({ 'a.md': 'Made', 'a.qmd': 'Source' });
  assert.deepEqual(
    [textOf(bodyOf(files.get('a.html'))), String(files.get('a.qmd'))],
    ['Made', 'Source'],
  );
  assert.match(remarks.join(), /^a\.qmd:1: note: Another file is a\.html/);
});

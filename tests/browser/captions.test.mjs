import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { deflateSync, gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import katex from 'katex';
import { Figure, serveSite, useBrowser } from '../support/browser.mjs';
import {
  HARD_CAPTION,
  assertSameWidths,
  bowl,
  chapterWith,
  formulaWidths,
  shownCaption,
} from '../support/captions.mjs';
import {
  EmbedDialog,
  STRICT,
  coursePage,
  framedFigure,
  serveCourse,
  until,
} from '../support/embedding.mjs';
import { inProject, seeded } from '../support/project.mjs';
import { listOf, pick } from '../support/random.mjs';
import { releasedEmbeds } from '../support/released-embeds.mjs';

const open = useBrowser();
const r = String.raw;
const chapter = chapterWith({ hard: HARD_CAPTION, plain: r`It costs \$5 \* 2, doesn't it?` });

const linkTo = (fields) => {
  const setup = { title: 'Test', kind: 'figure', declarations: [{ ...bowl, ...fields }] };
  return `embed.html#v1=${deflateSync(JSON.stringify(setup)).toString('base64url')}`;
};

async function embedded(t, address, options) {
  const figure = new Figure(await open(t, address, options), 'descent-figure');
  await figure.settled();
  return figure;
}

async function captionIn(figure) {
  await until(figure.page, shownCaption, await figure.root.elementHandle());
  return figure.root.evaluate(shownCaption);
}

const [{ text: CONVERTER }] = buildSync({
  entryPoints: [inProject('web/src/course/embed/caption.ts')],
  bundle: true,
  write: false,
  globalName: 'converter',
}).outputFiles;

/**
 * Gives a function from the HTML of captions to what each shows as it is and once embedded. It does
 * what the dialog does, without opening one for each of hundreds.
 */
async function comparer(t) {
  const { page } = await embedded(t, linkTo({ version: 2, caption: '$x$' }));
  await page.addScriptTag({ content: `${CONVERTER}; ${shownCaption}` });
  return (captions) =>
    page.evaluate(async (all) => {
      const { converter, shownCaption } = globalThis;
      const figure = document.querySelector('descent-figure');
      const results = [];
      for (const html of all) {
        const source = Object.assign(document.createElement('div'), { innerHTML: html });
        document.body.append(source);
        const holder = source.querySelector('.caption').parentElement;
        const markdown = converter.captionOf({ childNodes: [holder.querySelector('.caption')] });
        const declared = converter.declaredCaption(markdown);
        Object.assign(figure.model.declaration, declared);
        figure.requestUpdate();
        await figure.updateComplete;
        while (declared.caption && shownCaption(figure) === undefined)
          await new Promise((done) => setTimeout(done));
        results.push({ markdown, page: shownCaption(holder), embed: shownCaption(figure) ?? '' });
        source.remove();
      }
      return results;
    }, captions);
}

const paragraph = (html) => `<p class="caption">${html}</p>`;
const maths = (tex, displayMode = false) =>
  katex.renderToString(tex, { displayMode, strict: 'ignore' });
const display = (tex) => `<span class="equation">${maths(tex, true)}</span>`;

function assertAllSame(results) {
  for (const { markdown, page, embed } of results) assert.equal(embed, page, markdown);
}

test('every form of embedding shows the caption of the page, under a strict policy', async (t) => {
  const page = await open(t, chapter);
  const original = await Figure.on(page, 'hard');
  const expected = await captionIn(original);
  const widths = await original.root.evaluate(formulaWidths);
  assert.match(expected, /<mfrac><mn>1<\/mn><mrow><mn>2<\/mn><mi>L<\/mi><\/mrow><\/mfrac>/);
  assert.match(expected, /<mfrac><mn>1<\/mn><mn>2<\/mn><\/mfrac><msup>.*<mtable/);
  async function assertAsOnPage(figure) {
    assert.equal(await captionIn(figure), expected);
    assertSameWidths(await figure.root.evaluate(formulaWidths), widths);
  }

  const dialog = await EmbedDialog.of(page, original.root);
  await assertAsOnPage(await framedFigure(page, 'iframe'));

  const pages = {};
  const site = await serveSite(t, { headers: STRICT, pages });
  await dialog.root.getByRole('textbox', { name: 'The site’s public address' }).fill(site);
  const frame = await dialog.code('Iframe');
  pages['tag.html'] = coursePage(await dialog.code('Script tag'));
  const files = { 'file.html': (await dialog.file()).bytes };
  for (const name of ['tag.html', 'file.html'])
    await assertAsOnPage(
      await embedded(t, name in pages ? site + name : (await serveCourse(t, files, STRICT)) + name),
    );

  const short = frame.replace('data-descent-lab', 'id="short" sandbox="allow-scripts"');
  const course = await serveCourse(t, {
    'week.html': coursePage(frame + short.replace('height="500"', 'height="400"')),
  });
  const week = await open(t, `${course}week.html`, { sites: [site] });
  await assertAsOnPage(await framedFigure(week, '[data-descent-lab]'));
  const folded = await framedFigure(week, '#short');
  await until(folded.page, () => {
    const { shadowRoot } = document.querySelector('descent-figure');
    const isFitted = getComputedStyle(document.querySelector('main')).opacity === '1';
    return isFitted && Boolean(shadowRoot.querySelector('.folded descent-caption'));
  });
  await folded.root.getByText('Caption', { exact: true }).click();
  await assertAsOnPage(folded);
});

test('every caption of the course is the same once embedded', async (t) => {
  const captions = readdirSync(inProject('dist'))
    .filter((name) => name.endsWith('.html'))
    .flatMap(
      (name) =>
        readFileSync(inProject(`dist/${name}`), 'utf8').match(/<p class="caption">.*?<\/p>/gs) ??
        [],
    );
  assert.ok(captions.length > 100);
  assertAllSame(await (await comparer(t))(captions));
});

test('awkward formulas are the same once embedded', async (t) => {
  const formulas = [
    r`\text{if $x > 0$ and $\text{so $y$}$}`,
    r`\$5 + \text{\$6} \$`,
    r`a % costs $5${'\n'} + b`,
    r` x\ `,
    r`\begin{cases} 1 & x > 0 \\${'\n\n'} - 1 & \text{else} \end{cases}`,
    r`|a| * b_1 * \verb|%_| ${'`'}c${'`'}`,
    r`\binom{n}{k}\sqrt[3]{\overline{x}}\mathclose{\text{).}}`,
  ];
  const captions = [
    ...formulas.flatMap((tex) => [`A ${maths(tex)} b`, `A ${display(tex)}, b`]),
    display(r`\begin{aligned} a &= b \\ c &= d \end{aligned} \tag{1.2}`),
  ];
  assertAllSame(await (await comparer(t))(captions.map(paragraph)));
});

test('any mixture of text, styles, code, links and formulas is the same once embedded', async (t) => {
  const random = seeded(13);
  const signs = [...'ab1 *_$\\[]()!#+->~^{}|"\'`=é😀', '&lt;b>', '&amp;amp;', ' ', '1. ', '<br>a'];
  const text = (from = signs) => listOf(random, 4, () => pick(random, from)).join('');
  const inline = (depth, isLinked) =>
    listOf(random, 4, () => {
      const kinds = ['text', 'text', 'maths', 'code', ...(depth > 0 ? ['em', 'strong', 'a'] : [])];
      const kind = pick(random, kinds);
      // The builder leaves no closing punctuation after a formula.
      if (kind === 'maths')
        return maths(pick(random, ['x_1', r`a^*\mathclose{\text{.}}`])) + pick(random, ' a');
      if (kind === 'code') return `<code>${text([...'a *$\\_[]'])}</code>`;
      if (kind === 'text' || (kind === 'a' && isLinked)) return text();
      const href = kind === 'a' ? ' href="https://example.edu/$a_(b)?c=`&amp;lt;"' : '';
      return `<${kind}${href}>${inline(depth - 1, isLinked || kind === 'a')}</${kind}>`;
    }).join('');
  const captions = Array.from({ length: 400 }, () => paragraph(inline(3)));
  assertAllSame(await (await comparer(t))(captions));
});

test('references become text, and notes bring their words', async (t) => {
  const note = (n) => `<sup class="footnote-ref"><a href="#fn${n}">${n}</a></sup>`;
  const back = '<a href="#fnref1" class="footnote-backref">↩</a>';
  const notes = `<ol><li id="fn1"><p>If <em>only</em> ${maths('x')}${note(1)}.</p><p>Or not. ${back}</p></li></ol>`;
  const cases = [
    ['<b>Figure 2.1.</b> <strong>Steps.</strong> Go.', '**Steps.** Go.'],
    ['<b>Step 1.</b> Go.', '**Step 1.** Go.'],
    ['See <a href="#eq-a">Equation 1.2</a> of <a href="b.html">B</a>', 'See Equation 1.2 of B'],
    [`True${note(1)} too`, 'True (If *only* $x$. Or not.) too'],
    ['H<sub>2</sub>O, <span>a<sup>b c</sup></span> <s>no</s>', r`H~2~O, a^b\ c^ ~~no~~`],
    ['<img src="a.png" alt="A bowl">', 'A bowl'],
    ['<img src="data:image/gif,A" alt="A" width="20">', '![A](data:image/gif,A){width=20}'],
    ['<code>a`$b$</code>', '`a`\\``$b$`'],
  ];
  const results = await (await comparer(t))(cases.map(([html]) => paragraph(html) + notes));
  assert.deepEqual(
    results.map(({ markdown }) => markdown),
    cases.map(([, markdown]) => markdown),
  );
  assertAllSame([results[4]]);
});

test('the instructor edits the caption, and a file carries only what it needs', async (t) => {
  const page = await open(t, chapter);
  await page.locator('h1').evaluate((h1, html) => (h1.innerHTML = html), `On ${maths(r`\frac12`)}`);
  const dialog = await EmbedDialog.of(page, (await Figure.on(page, 'plain')).root);
  const preview = await framedFigure(page, 'iframe');
  assert.equal(await captionIn(preview), 'It costs $5 * 2, doesn’t it?');
  assert.ok((await dialog.code('Iframe')).includes(r`title="On $\frac12$: plain"`));
  assert.match(await dialog.code('Script tag'), /"version":1/);
  const carried = async () =>
    String((await dialog.file()).bytes).match(
      /(?<=^")(maths-fonts.*|typesetter|katex|fonts)(?="\(\))/gm,
    );
  assert.equal(await carried(), null);

  const box = dialog.root.getByRole('textbox', { name: 'Caption' });
  await box.fill('*So*');
  await preview.root.locator('em').waitFor();
  assert.deepEqual(await carried(), ['typesetter']);
  await box.fill(r`$\mathfrak g$`);
  await preview.root.locator('.mathfrak').waitFor();
  const fonts = ['Fraktur-Regular', 'Main-Regular', 'Math-Italic'];
  assert.deepEqual(await carried(), [...fonts.map((name) => `maths-fonts/${name}`), 'typesetter']);

  await box.fill('*'.repeat(20_001));
  await dialog.choose('As', 'Script tag');
  await dialog.root.getByRole('alert').getByText('The caption has 20001 characters').waitFor();
});

test('a caption from a link is never more than text', async (t) => {
  const html = '<img src=x onerror=alert(1)> [a](javascript:alert(1))';
  const tex = r`$\href{javascript:alert(1)}{b} \includegraphics{x} \htmlId{c}{d} \rule{999em}{999em}$ $\def\a{\a}\a$`;
  const figure = await embedded(t, linkTo({ version: 2, caption: `${html} ${tex}` }));
  assert.ok((await captionIn(figure)).startsWith(html));
  const caption = figure.root.locator('descent-caption');
  assert.equal(await caption.locator('a, img, #c').count(), 0);
  assert.ok((await caption.boundingBox()).height < 500);

  const long = await embedded(t, linkTo({ version: 2, caption: 'a'.repeat(20_001) }));
  assert.equal(await long.text('.error'), 'caption must have at most 20000 characters.');
});

test('a figure does not wait for the typesetter, and shows the source without it', async (t) => {
  const site = await serveSite(t);
  let release;
  const asked = new Promise((resolve) => (release = resolve));
  const prepare = (page) => page.route('**/typesetter.js', release);
  const address = site + linkTo({ version: 2, caption: r`$\frac12$` });
  const page = await open(t, 'index.html', { sites: [site], prepare });
  await page.goto(address, { waitUntil: 'commit' });
  const figure = new Figure(page, 'descent-figure');
  await figure.settled();
  assert.equal(await figure.state(), 'ready');
  await Promise.all([page.waitForEvent('requestfailed'), (await asked).abort()]);
  await figure.press('Back to the start');
  assert.equal(await figure.root.locator('descent-caption').innerText(), r`$\frac12$`);
});

test('a released caption is light markup still, and TeX costs under 180 KB more', async (t) => {
  async function visit(address) {
    const files = [];
    const prepare = (page) =>
      page.on(
        'request',
        (request) => /^file:.*\.js$/.test(request.url()) && files.push(request.url()),
      );
    const figure = await embedded(t, address, { prepare });
    await captionIn(figure);
    const extra = files.filter((url) => /caption\.js|typesetter|maths-fonts|\/fonts/.test(url));
    const bytes = extra.reduce((sum, url) => sum + gzipSync(readFileSync(new URL(url))).length, 0);
    return { figure, bytes };
  }
  const released = await visit(`embed.html${releasedEmbeds[0].hash}`);
  assert.equal(released.bytes, 0);
  assert.match(await released.figure.text('.caption'), /until f falls .* raise c1 and/);
  const light = await visit(linkTo({ caption: r`*a* **b** $x^{-1} \frac$ \$ [c](https://d.edu)` }));
  assert.equal(await light.figure.text('.caption'), r`*a* b x^−1 \frac $ [c](https://d.edu)`);

  const { bytes } = await visit(linkTo({ version: 2, caption: r`$\frac{1}{2L}$` }));
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes > 0 && bytes < 180_000, `${bytes} bytes`);
});

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test, { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import { audit, wake } from '../support/audit.mjs';
import { useBrowser } from '../support/browser.mjs';
import { buildCourse } from '../support/courses.mjs';
import { inProject, seeded } from '../support/project.mjs';
import { BIBLIOGRAPHY, WORD, randomNotes } from '../support/sources.mjs';

const open = useBrowser();
const site = mkdtempSync(join(tmpdir(), 'descent-'));
after(() => rmSync(site, { recursive: true }));
const command = [
  inProject('build/package/descent-lab.mjs'),
  'build',
  inProject('tests/courses/notes'),
];
execFileSync(process.execPath, [...command, '--out', site]);
const [STEPS, RATES] = ['01_pas à pas.html', '02 Rates.html'].map(
  (name) => pathToFileURL(join(site, name)).href,
);

/** What a reader can see, with every fold open and each formula as it is drawn. */
const shownText = (article) => {
  for (const fold of article.querySelectorAll('details')) fold.open = true;
  for (const unseen of article.querySelectorAll('.katex-mathml, .sections')) unseen.remove();
  const alternatives = [...article.querySelectorAll('img')].map(({ alt }) => alt);
  return [article.innerText, ...alternatives].join(' ');
};

test('every word of random notes reaches the page', async (t) => {
  const seeds = Array.from({ length: Number(process.env.SEEDS ?? 150) }, (_, i) => i + 1);
  const sources = Object.fromEntries(
    seeds.map((seed) => [`p${seed}.md`, randomNotes(seeded(seed))]),
  );
  const { files, remarks } = await buildCourse({
    ...sources,
    'site.yaml': 'version: 1\ntitle: T\nbibliography: a.bib',
    'a.bib': BIBLIOGRAPHY,
  });
  assert.deepEqual(
    remarks.filter((remark) => !remark.includes(': note: ')),
    [],
  );
  const page = await open(t, 'embed.html');
  for (const [name, source] of Object.entries(sources)) {
    await page.setContent(
      /<article>.*<\/article>/s.exec(files.get(name.replace('.md', '.html')))[0],
    );
    const shown = await page.locator('body').evaluate(shownText);
    const missing = source.match(WORD).filter((word) => !shown.includes(word));
    assert.deepEqual(missing, [], `${name} lacks ${missing}:\n${source}`);
  }
});

test('every word of prose in a course of notes reaches its pages', async (t) => {
  for (const [address, file] of [
    [STEPS, '01_pas à pas.qmd'],
    [RATES, '02 Rates.md'],
  ]) {
    const prose = readFileSync(inProject(`tests/courses/notes/chapters/${file}`), 'utf8')
      .replace(/^format:[^]*?(?=^---)|^```figure[^]*?caption: >|^```|^:::.*|^\\def.*/gm, '')
      .replace(
        /\\begin\{(\w+)\}[^]*?\\end\{\1\}|\$\$[^]*?\$\$|\$(?!\d+ )[^$\n]+\$|\\\(.*?\\\)|\\\[.*?\\\]/g,
        '',
      )
      .replace(/^[ -]*\w+:|\{\{.*\}\}|(\\eqref)?\{.*?\}|\]\(.*?\)|@[\w-]+|\[\^\w+\]/gm, ' ');
    const page = await open(t, address);
    const shown = await page.locator('article').evaluate(shownText);
    const caption = (await page.locator('.caption').allTextContents()).join(' ');
    const words = prose.match(/\p{L}{2,}|\$\d+/gu);
    assert.ok(words.length > 30);
    assert.deepEqual(
      words.filter((word) => !(shown + caption).includes(word)),
      [],
    );
    assert.doesNotMatch(shown, /[\\{}@]|:::/);
  }
});

test('a reference leads to another chapter, and opens a folded proof', async (t) => {
  const page = await open(t, RATES);
  const equation = page.locator('#eq-sum');
  assert.equal(await equation.isVisible(), false);
  await page.getByRole('link', { name: 'Equation 2.2' }).click();
  await equation.waitFor();
  await page.locator('.proof > summary').press('Enter');
  await equation.waitFor({ state: 'hidden' });
  await page.getByRole('link', { name: 'Lemma 1.1' }).click();
  assert.match(await page.locator(':target').innerText(), /^Lemma 1\.1 \(Quadratic bound\)/);
});

test('an exercise shows its macros, references, note, image and blocks', async (t) => {
  const page = await open(t, RATES);
  const exercise = page.locator('descent-exercise');
  await exercise.scrollIntoViewIfNeeded();
  const prompt = exercise.locator('.prompt');
  assert.match(
    await prompt.innerText(),
    /costs \$5 and a restart costs \$10\. By Theorem.2\.1 \(Nocedal & Wright, 2006, p\. 42\), \(It needs convexity\.\)/,
  );
  assert.equal(await exercise.locator('.katex-error').count(), 0);
  assert.equal(
    await prompt.getByRole('link', { name: 'Theorem 2.1' }).evaluate(({ href }) => href),
    `${RATES}#thm-rate`,
  );
  const share = await prompt
    .locator('img')
    .evaluate(
      async (image) => (await image.decode(), image.width / image.parentElement.clientWidth),
    );
  assert.ok(Math.abs(share - 0.4) < 0.01, `the image takes ${share} of the width`);
  await exercise.getByRole('button', { name: 'Show the solution' }).click();
  await exercise.locator('details summary', { hasText: 'Proof' }).click();
  await exercise.getByText('Cancel.').waitFor({ state: 'hidden' });
});

test('on a phone no number lies over its equation, and the page does not scroll sideways', async (t) => {
  for (const address of [STEPS, RATES]) {
    const page = await open(t, address, { viewport: { width: 360, height: 740 } });
    const gaps = await page.locator('article').evaluate((article) => {
      for (const fold of article.querySelectorAll('details.block')) fold.open = true;
      return [...article.querySelectorAll('.katex-tag')].map((tag) => {
        const formula = tag.previousElementSibling.getBoundingClientRect();
        const number = tag.lastElementChild.getBoundingClientRect();
        // Where the line is full, the number goes below it.
        return number.top >= formula.bottom ? Infinity : number.left - formula.right;
      });
    });
    assert.ok(gaps.length > 1 && gaps.every((gap) => gap > 4), String(gaps));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});

test('the notes pass the accessibility audit, in light and dark', async (t) => {
  for (const [address, colorScheme] of [
    [STEPS, 'light'],
    [STEPS, 'dark'],
    [RATES, 'light'],
  ]) {
    const page = await open(t, address, { colorScheme });
    await wake(page);
    await audit(page);
  }
});

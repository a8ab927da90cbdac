import assert from 'node:assert/strict';
import { audit, settled, wake } from '../support/audit.mjs';
import { Figure, fileUrl, useBrowser } from '../support/browser.mjs';
import { DataLab } from '../support/data-lab.mjs';
import { EmbedDialog } from '../support/embedding.mjs';
import { toldApartByColourAlone } from '../support/plot-colours.mjs';
import { inProject } from '../support/project.mjs';
import { releasedEmbeds } from '../support/released-embeds.mjs';
import { sitePages, testInTwoTabs } from '../support/tabs.mjs';

const open = useBrowser();
const PHONE = { width: 320, height: 640 };

/** Runs in the page. Formulas with no MathML, and TeX that was never typeset. */
function unspokenMaths() {
  const isUnspoken = (element) =>
    element.matches(
      '.katex-error, .katex:not(:has(math)), :is(h2, h3, a, label) math:not([aria-label])',
    ) ||
    (element.matches('p, li, td, th, label, h2, h3') &&
      [...element.childNodes].some(
        (node) => node instanceof Text && /\$.+\$|\\[a-z]{3}/.test(node.data),
      ));
  return globalThis
    .everyElement()
    .filter(isUnspoken)
    .map((element) => element.textContent);
}

async function auditPage(page, name) {
  await page.goto(fileUrl(name));
  await wake(page);
  await audit(page);
  assert.deepEqual(await page.evaluate(toldApartByColourAlone), []);
  assert.deepEqual(await page.evaluate(unspokenMaths), []);
}

const openedStates = {
  async 'the Numbers drawer, the C++, the Embed dialog, the chapter menu and search'(page) {
    await page.goto(fileUrl('index.html'));
    const figure = await Figure.add(page, {
      spec: {
        problem: { builtin: 'valley' },
        start: [-1, 1],
        method: { name: 'gradient-descent', step: { name: 'backtracking' } },
        stop: { maxIterations: 5 },
      },
      views: ['contours', 'slice', { view: 'pseudocode', source: true }],
      controls: ['method.step.shrink'],
      at: 3,
    });
    await wake(page);
    await figure.openNumbers();
    await page.getByText('Chapters', { exact: true }).first().click();
    await audit(page);

    await page.keyboard.press('Control+k');
    await page.getByRole('searchbox').fill('wolfe');
    await page.locator('dialog mark').first().waitFor();
    await audit(page);
    await page.getByRole('searchbox').fill('');
    await page.keyboard.press('Escape');

    await (await EmbedDialog.of(page, figure.root)).code('Iframe');
    await audit(page);
  },

  async 'on a phone: answered exercises, hints, a solution, the code editor and the results dialog'(
    page,
  ) {
    await page.setViewportSize(PHONE);
    await page.goto(fileUrl('line-search.html'));
    await wake(page);
    const press = (id, name) =>
      page.locator(`#exercise-${id}`).getByRole('button', { name }).click();
    for (const [option, verdict] of [
      [/shrinks for ever/, '.verdict.wrong'],
      [/settles for a shorter/, '.verdict.right'],
    ]) {
      await page.getByRole('radio', { name: option }).check();
      await press('greedy-armijo', 'Check');
      await page.locator(verdict).waitFor();
    }
    for (const name of ['Check', 'Hint', 'Give up']) await press('exact-by-eye', name);

    const coding = page.locator('#exercise-write-backtracking');
    await coding.scrollIntoViewIfNeeded();
    await coding
      .locator('.cm-content')
      .fill('function backtrack() {\nconsole.log(12);\nlost();\n}');
    await press('write-backtracking', 'Check');
    await coding.locator('.at-fault').waitFor();
    await settled(page);
    await audit(page);

    await press('write-backtracking', 'Download results');
    await page.getByRole('dialog').waitFor();
    await audit(page);
  },

  async 'the data lab with a table loaded'(page) {
    await page.goto(fileUrl('data-lab.html'));
    const lab = await DataLab.on(page);
    await lab.root.locator('[type=file]').setInputFiles(inProject('tests/problems/flats.csv'));
    await lab.root.getByText('60 rows').first().waitFor();
    await lab.settled();
    await audit(page);
  },

  async 'on a phone: embed.html with a figure'(page) {
    await page.setViewportSize(PHONE);
    await page.goto(fileUrl(`embed.html${releasedEmbeds[0].hash}`));
    await new Figure(page, 'descent-figure').settled();
    await audit(page);
  },
};

testInTwoTabs(
  'nothing is amiss in either theme',
  (t) => open(t, 'teaching.html', { reducedMotion: 'reduce' }),
  [
    ...Object.entries(openedStates),
    ...sitePages.map((name) => [name, (page) => auditPage(page, name)]),
  ],
);

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import test from 'node:test';
import { useBrowser } from '../support/browser.mjs';
import { Presentation, SQUARISH, WIDE } from '../support/presenting.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();

const chapters = readdirSync(inProject('content/chapters')).map((file) =>
  file.replace(/^\d+-|\.md$/g, ''),
);

/** The page's exercises then have the same numbers in every run. */
function fixSeeds() {
  crypto.getRandomValues = (numbers) => numbers.fill(2718);
}

for (const chapter of chapters)
  test(`each slide of ${chapter} fits 16:9 and 4:3, in type of 24 px or more`, async (t) => {
    const prepare = (page) => page.addInitScript(fixSeeds);
    // Painting takes most of the time, and what is measured does not need every pixel.
    const page = await open(t, `${chapter}.html?present`, {
      viewport: WIDE,
      deviceScaleFactor: 0.5,
      prepare,
    });
    const show = await Presentation.on(page);
    const ids = await page.evaluate(() =>
      [...document.querySelectorAll('descent-figure, descent-exercise')].map(({ id }) => id),
    );
    const faults = [];
    let [size, other] = [WIDE, SQUARISH];
    async function measureBoth(state) {
      const measure = async () =>
        faults.push(...(await show.faults()).map((fault) => `${state}, ${size.width}: ${fault}`));
      await measure();
      [size, other] = [other, size];
      await show.resize(size);
      await measure();
    }

    for (const [i, id] of ids.entries()) {
      assert.equal(new URL(page.url()).hash, `#${id}`);
      assert.match(await show.position(), new RegExp(`\\b${i + 1} of ${ids.length}$`));
      await measureBoth(id);
      if (id.startsWith('exercise-')) {
        await show.keys('s');
        await show.root.locator('.solution').waitFor();
        await measureBoth(`${id} with its solution`);
      }
      await show.keys('n');
    }
    assert.deepEqual(faults, []);
  });

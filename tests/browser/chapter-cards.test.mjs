import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { gzipSync } from 'node:zlib';
import { parse, stringify } from 'yaml';
import { serveSite, useBrowser } from '../support/browser.mjs';
import { builtCourse, figure, page as pageOf } from '../support/own-course.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();

/** For each card's visible picture: its address, its pixels in the accent colour, and its mean lightness. */
function picturesOn(page, accent) {
  return page.locator('.chapters img:visible').evaluateAll(
    (images, accent) =>
      Promise.all(
        images.map(async (image) => {
          image.loading = 'eager';
          await image.decode();
          const paper = new OffscreenCanvas(640, 384).getContext('2d');
          paper.fillStyle = getComputedStyle(image.parentElement).backgroundColor;
          paper.fillRect(0, 0, 640, 384);
          paper.drawImage(image, 0, 0, 640, 384);
          const { data } = paper.getImageData(0, 0, 640, 384);
          let [marked, sum] = [0, 0];
          for (let i = 0; i < data.length; i += 4) {
            if (accent.every((value, k) => Math.abs(data[i + k] - value) < 8)) marked++;
            sum += data[i + 1];
          }
          return { src: image.src, marked, lightness: sum / (640 * 384 * 255) };
        }),
      ),
    accent,
  );
}

test('each chapter has its own small picture, in the theme of the page', async (t) => {
  const fetched = [];
  const site = await serveSite(t, {
    headers: { 'content-security-policy': "default-src 'self' 'wasm-unsafe-eval'" },
    onRequest: (url) => url.endsWith('.svg') && fetched.push(url.split('/').at(-1)),
  });
  const page = await open(t, `${site}index.html`, { colorScheme: 'dark' });
  const count = readdirSync(inProject('content/chapters')).length;

  const dark = await picturesOn(page, [0xff, 0x91, 0x50]);
  assert.equal(new Set(dark.map(({ src }) => src)).size, count);
  for (const { src, marked, lightness } of dark) assert.ok(marked > 50 && lightness < 0.4, src);
  assert.equal(new Set(fetched).size, count, 'the other theme is not fetched');
  const sizeOf = (name) => gzipSync(readFileSync(inProject(`dist/assets/pictures/${name}`))).length;
  assert.ok([...new Set(fetched)].reduce((sum, name) => sum + sizeOf(name), 0) < 80_000);

  await page.getByRole('button', { name: 'Switch between light and dark' }).click();
  const light = await picturesOn(page, [0xbf, 0x3f, 0x08]);
  assert.equal(light.length, count);
  for (const { src, marked, lightness } of light) assert.ok(marked > 50 && lightness > 0.6, src);
});

test("an instructor's chapter shows its first plot, or else its number", async (t) => {
  const site = builtCourse({
    '01-bowl.md': pageOf('Bowl', figure('Fig:a_1', '[contours]')),
    '02-table-first.md': pageOf(
      'Table',
      figure('a', '[table]') + figure('b', '[digits, contours]'),
    ),
    '03-surface.md': pageOf('Surface', figure('a', '[surface]')),
    '04-basins.md': pageOf('Basins', figure('a', '[{view: contours, layers: [basins]}]')),
    '05-words.md': pageOf('Words', 'No figure.'),
  });
  const page = await open(t, `${site}index.html`);
  const pictures = await page.locator('.chapters .picture').evaluateAll((all) =>
    all.map((each) => ({
      shows: each.querySelector('img')?.src ?? each.textContent,
      height: each.offsetHeight,
    })),
  );
  const [{ shows: bowl, height }] = pictures;
  assert.match(readFileSync(new URL(bowl), 'utf8'), /class="band".*class="run-path"/);
  assert.deepEqual(
    pictures,
    [bowl, bowl, bowl, bowl, '5'].map((shows) => ({ shows, height })),
  );

  const plain = builtCourse({ '01-words.md': pageOf('Words', 'No figure.') });
  assert.doesNotMatch(readFileSync(new URL(`${plain}index.html`), 'utf8'), /class="picture/);
});

test('every view that the lectures use gives an image that a browser can read', async (t) => {
  const blocks = readdirSync(inProject('content/chapters')).flatMap((file) =>
    readFileSync(inProject(`content/chapters/${file}`), 'utf8').match(/^```figure\n.*?^caption/gms),
  );
  const byView = new Map();
  for (const block of blocks) {
    const { views, spec, data, runs, lead, at } = parse(block.slice(10, -7));
    // The taylor view cannot stand without its contours.
    for (const view of views.filter((each) => (each.view ?? each) !== 'taylor')) {
      const kind = [view.view ?? view, ...(view.layers ?? []).map((each) => each.layer ?? each)];
      const alone = { id: 'a', spec, data, runs, lead, at, views: [view], caption: 'Alone.' };
      if (!byView.has(String(kind))) byView.set(String(kind), stringify(alone));
    }
  }
  const site = builtCourse(
    Object.fromEntries(
      [...byView].map(([kind, yaml], i) => [
        `${i + 1}-view${i}.md`,
        pageOf(kind, `\`\`\`figure\n${yaml}\`\`\`\n`),
      ]),
    ),
  );
  const page = await open(t, `${site}index.html`);
  const sources = await page.locator('.chapters img.light').evaluateAll((images) =>
    Promise.all(
      images.map(async (image) => {
        image.loading = 'eager';
        await image.decode();
        return image.src;
      }),
    ),
  );
  assert.ok(sources.length > 0.75 * byView.size, `${sources.length} of ${byView.size}`);
  for (const source of sources)
    assert.doesNotMatch(readFileSync(new URL(source), 'utf8'), /NaN|\[object|<text|=> /);
});

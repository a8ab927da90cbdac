import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import test from 'node:test';
import { buildSync } from 'esbuild';
import { load } from '../../dist/descent.mjs';
import { Figure, useBrowser } from '../support/browser.mjs';
import { inProject } from '../support/project.mjs';

const open = useBrowser();
const [script] = buildSync({
  entryPoints: [inProject('web/src/elements/export/index.ts')],
  bundle: true,
  write: false,
  globalName: 'saving',
}).outputFiles;

const spec = { problem: { builtin: 'rosenbrock' }, start: [-1.2, 1], method: { name: 'bfgs' } };
const awkward = '=SUM(A1), "<b>λ</b>"';
const race = {
  spec,
  runs: [{ label: awkward }, { label: 'memory', method: { name: 'l-bfgs' } }],
  views: [{ view: 'contours', zoom: true }, 'convergence', 'table'],
};

async function figureOf(t, declaration, options) {
  const page = await open(t, 'index.html', options);
  await page.addScriptTag({ content: script.text });
  return Figure.add(page, declaration);
}

async function saved({ page, root }, how) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    root.evaluate((figure, name) => globalThis.saving[name](figure), how),
  ]);
  return readFile(await download.path());
}

/** The size of a picture file, and its colour at some pixels. */
function inspect(page, type, bytes, places) {
  return page.evaluate(
    async ([src, places]) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const colours = places.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data]);
      return { size: [image.width, image.height], colours };
    },
    [`data:image/${type};base64,${bytes.toString('base64')}`, places],
  );
}

test('the SVG stands alone, with titles and a legend in which text stays text', async (t) => {
  const figure = await figureOf(t, race);
  const source = String(await saved(figure, 'saveSvg'));
  assert.doesNotMatch(source, /var\(|oklab|currentcolor|class=| style=|r="22"|<b>/i);
  const texts = await figure.page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    return [...parsed.querySelectorAll('text')].map((each) => each.textContent);
  }, source);
  assert.ok(texts.includes('Contours of f'));
  assert.deepEqual(texts.slice(-2), [awkward, 'memory']);
});

test('the PNG is the same picture at twice the size, in the theme on show', async (t) => {
  const figure = await figureOf(t, race, { colorScheme: 'dark' });
  const corner = [2, 2];
  const svg = await inspect(figure.page, 'svg+xml', await saved(figure, 'saveSvg'), [corner]);
  const png = await inspect(figure.page, 'png', await saved(figure, 'savePng'), [
    corner,
    [560, 400],
  ]);
  assert.deepEqual(png.size, [2 * svg.size[0], 2 * svg.size[1]]);
  assert.deepEqual(png.colours[0], [0x15, 0x18, 0x1d, 255]);
  assert.notDeepEqual(png.colours[1], png.colours[0]);
});

test('a surface is saved with its shading', async (t) => {
  const figure = await figureOf(t, { spec, views: ['surface'] });
  const png = await inspect(figure.page, 'png', await saved(figure, 'savePng'), [[1050, 370]]);
  const [red, , blue] = png.colours[0];
  assert.ok(blue > red + 10, `${png.colours[0]} should be blue`);
});

test('the CSV holds every variable exactly, and no formula', async (t) => {
  const wide = { ...spec, start: [-1.2, 1, 0, 1, 0, 1, 0, 1] };
  const figure = await figureOf(t, { ...race, spec: wide, views: ['table'] });
  const [heading, ...rows] = String(await saved(figure, 'saveCsv'))
    .trimEnd()
    .split('\r\n');
  const { x, f, iterations } = (await load()).solve(wide);
  assert.equal(heading, '\ufeffiteration,x1,x2,x3,x4,x5,x6,x7,x8,f,optimality,evaluations,run');
  assert.equal(rows.length, iterations + 1);
  assert.deepEqual(rows.at(-1).split(',', 10).map(Number), [iterations, ...x, f]);
  assert.ok(rows[0].endsWith(`,"'=SUM(A1), ""<b>λ</b>"""`));
  await assert.rejects(
    figure.root.evaluate((element) => globalThis.saving.saveSvg(element)),
    /no plot to save/,
  );
});

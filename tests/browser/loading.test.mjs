import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { deflateSync, gzipSync } from 'node:zlib';
import { Figure, useBrowser } from '../support/browser.mjs';

const open = useBrowser();

const bowl = {
  spec: { problem: { builtin: 'quadratic' }, start: [3, 1], method: { name: 'gradient-descent' } },
  views: ['contours', 'convergence'],
};

async function embedded(t, declaration) {
  const setup = { title: 'Test', kind: 'figure', declarations: [declaration] };
  const link = `embed.html#v1=${deflateSync(JSON.stringify(setup)).toString('base64url')}`;
  const files = [];
  const prepare = (page) =>
    page.on('request', (request) => {
      if (request.url().startsWith('file:')) files.push(new URL(request.url()));
    });
  const figure = new Figure(await open(t, link, { prepare }), 'descent-figure');
  await figure.settled();
  return { figure, files, names: files.map(({ pathname }) => pathname.split('/').at(-1)) };
}

const statesOn = (page) =>
  page
    .locator('article > :is(descent-figure, descent-exercise)')
    .evaluateAll((all) => all.map((each) => each.getAttribute('state')));

test('all that an embedded contour figure loads is under 400 KB, gzipped', async (t) => {
  const { figure, files, names } = await embedded(t, bowl);
  assert.equal(await figure.state(), 'ready');
  assert.ok(names.includes('engine-functions.js'));
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  assert.ok(bytes < 400_000, `${names} come to ${bytes} bytes`);
});

test('a figure that needs more views or the whole core loads them', async (t) => {
  const spec = { ...bowl.spec, method: { name: 'coordinate-descent' } };
  const { figure, names } = await embedded(t, { spec, views: ['table'] });
  assert.match(await figure.text('.verdict'), /^Converged/);
  assert.ok(names.includes('engine.js') && names.includes('views.js'), String(names));
  const overflow = (box) => getComputedStyle(box).overflowY;
  assert.equal(await figure.root.locator('.iterates').evaluate(overflow), 'auto');
});

test('a formula on vectors moves to the whole core, and one on numbers does not', async (t) => {
  for (const [formula, needsWhole] of [
    ['max(x, y, 0)^2 + |x - 3|^2 + (y + 1)^2', false],
    ['sum((x - [1.5, -1])^2)', true],
  ]) {
    const spec = { problem: { formula }, start: [4, 2], method: { name: 'bfgs' } };
    const { figure, names } = await embedded(t, { spec, views: ['contours'] });
    assert.match(await figure.text('.verdict'), /^Converged/);
    assert.equal(names.includes('engine.js'), needsWhole, formula);
  }
});

test('a bad spec is refused in the words of the whole core', async (t) => {
  const { figure } = await embedded(t, {
    ...bowl,
    spec: { ...bowl.spec, method: { name: 'admn' } },
  });
  assert.match(await figure.text('.error'), /did you mean "admm"/);
});

test('figures off screen wait their turn, but are all on the printed page', async (t) => {
  const page = await open(t, 'lasso-paths.html');
  await page.waitForFunction(() => globalThis.descentAssets['data/diabetes']);
  await page.waitForFunction(
    () =>
      globalThis.descentAssets[document.querySelector('descent-exercise') ? 'typesetter' : 'views'],
  );
  await page.locator('descent-figure[state="ready"]').first().waitFor();
  assert.ok((await statesOn(page)).slice(2).every((state) => state === 'loading'));

  await page.evaluate(() =>
    addEventListener('afterprint', () => {
      const all = document.querySelectorAll('article > :is(descent-figure, descent-exercise)');
      globalThis.printed = [...all].map((each) => each.getAttribute('state'));
    }),
  );
  await page.pdf();
  assert.deepEqual(new Set(await page.evaluate(() => globalThis.printed)), new Set(['ready']));
});

/** Runs in the page. While `trapping` is set, a call into the core is as if it trapped. */
function rigTraps() {
  delete globalThis.Worker;
  globalThis.instances = 0;
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (module, imports) => {
    if (!(module instanceof WebAssembly.Module)) return instantiate(module, imports);
    globalThis.instances++;
    const rigged = (call) =>
      function (...given) {
        if (!globalThis.trapping) return call.apply(this, given);
        globalThis.trapping = false;
        throw new WebAssembly.RuntimeError('memory access out of bounds');
      };
    for (const group of Object.values(imports)) {
      for (const [name, call] of Object.entries(group))
        if (typeof call === 'function') group[name] = rigged(call);
    }
    return instantiate(module, imports);
  };
}

test('after a trap the figure says so, and a new instance carries on', async (t) => {
  const page = await open(t, 'line-search.html', {
    prepare: (page) => page.addInitScript(rigTraps),
  });
  const figure = await Figure.on(page, 'backtracking');
  await page.evaluate(() => (globalThis.trapping = true));
  await figure.type('Shrink factor β', 0.3);
  assert.equal(await figure.state(), 'error');
  assert.match(await figure.text('.error'), /crashed and has been restarted.*out of bounds/);

  await figure.press('Try again');
  assert.equal(await figure.state(), 'ready');
  assert.equal(await figure.valueOf('Shrink factor β'), 0.3);
  assert.equal(await page.evaluate(() => globalThis.instances), 2);
});

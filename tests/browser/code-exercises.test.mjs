import assert from 'node:assert/strict';
import test from 'node:test';
import { Figure, serveSite, useBrowser } from '../support/browser.mjs';
import { declarationOf, listed } from '../support/exercises.mjs';

const open = useBrowser();
const newton = declarationOf('write-newton-step');
const STEP = 'return subtract(x, solve(hessian(x), gradient(x)));';
const stepWith = (body) => `function newtonStep(gradient, hessian, x) {\n${body}\n}`;

const pageOf = (declaration) => `<!doctype html><meta charset="utf-8">
  <script src="assets/exercise.js"></script>
  <descent-exercise id="${declaration.id}" seed="7">
    <script type="application/json">${JSON.stringify(declaration)}</script>
  </descent-exercise>`;

/** A code exercise, used as a student uses it. */
class Coding {
  static async on(page, id = newton.id) {
    const root = page.locator(`descent-exercise[id$="${id}"]`);
    const editor = root.locator('.cm-content');
    await root.evaluate((element) => element.scrollIntoView());
    await editor.waitFor();
    return Object.assign(new Coding(), { root, editor });
  }

  async check(code) {
    if (code !== undefined) await this.editor.fill(code);
    await this.editor.press('Control+Enter');
    return this.root.locator('[role="status"] > .verdict').innerText();
  }

  printed() {
    return this.root.getByRole('region', { name: 'Your code printed' }).innerText();
  }
}

for (const { declaration, page } of listed.filter((each) => each.declaration.kind === 'code')) {
  test(`${declaration.id} refuses its starter and accepts its answer, from file://`, async (t) => {
    const coding = await Coding.on(await open(t, page.address), declaration.id);
    assert.match(await coding.check(), /^Not right/);
    assert.match(await coding.check(declaration.answer), /^Right/);
    assert.equal(await coding.root.getByRole('img', { name: 'passes' }).count(), 3);
  });
}

test("the student's run is drawn over the core's, and a faulty line is marked", async (t) => {
  const page = await open(t, 'newton.html');
  const coding = await Coding.on(page);
  const verdict = await coding.check(stepWith(STEP.replace('subtract', 'add')));
  assert.match(verdict, /leaves the core.s at step 1[^]*wrong sign/);

  const figure = new Figure(page, `[id$="${newton.id}"] descent-figure`);
  await figure.root.getByText('your step 1').waitFor();
  await figure.openNumbers();
  const [start, yours] = (await figure.table('Your code')).map(([, x]) => Number(x));
  assert.ok(yours > start, 'the wrong sign leads away from the minimum at the origin');

  assert.match(await coding.check(stepWith('const g = 1;\nreturn hesian(x);')), /Line 3/);
  assert.equal(await coding.root.locator('.at-fault').innerText(), 'return hesian(x);');
  await coding.editor.press('Tab');
  await page.keyboard.press('Enter');
  assert.match(await coding.editor.innerText(), /This is gradient descent/);
  await coding.editor.press('Control+z');
  assert.match(await coding.editor.innerText(), /hesian/);
  assert.equal(await coding.root.getByRole('textbox', { name: /Your code for/ }).count(), 1);
});

test('code that never ends is stopped, the page goes on, and a reload does not run it', async (t) => {
  const page = await open(t, 'newton.html');
  let coding = await Coding.on(page);
  // Within `eval` the loop's turns are not counted, so only the clock can end it.
  const endless = stepWith("console.log('begun');\neval('for (;;);');");
  assert.match(await coding.check(endless), /stopped after 4 seconds/);
  assert.equal(await page.locator('iframe').count(), 0);
  assert.equal(await coding.printed(), 'begun');

  let frames = 0;
  page.on('frameattached', () => frames++);
  await page.reload();
  coding = await Coding.on(page);
  await new Figure(page, `[id$="${newton.id}"] descent-figure`).settled();
  assert.equal(await coding.editor.innerText(), endless);
  assert.equal(frames, 0);
  assert.match(await coding.check(stepWith(STEP)), /^Right/);
  assert.equal(frames, 1);
});

test(
  'code reaches neither the page, its storage nor the network',
  { timeout: 120_000 },
  async (t) => {
    const heard = { student: new Set(), control: new Set() };
    let afterRequest;
    const onRequest = (url) => {
      heard[/(\w+)-\w+$/.exec(url)?.[1]]?.add(url);
      afterRequest?.();
    };
    const site = await serveSite(t, { pages: { 'one.html': pageOf(newton) }, onRequest });
    const page = await open(t, `${site}one.html`);
    const coding = await Coding.on(page);
    const ways = {
      fetch: 'fetch(url)',
      xhr: "{ const r = new XMLHttpRequest(); r.open('GET', url, false); r.send(); }",
      socket: "new WebSocket(url.replace('http', 'ws'))",
      events: 'new EventSource(url)',
      scripts: 'importScripts(url)',
      module: 'import(url)',
      font: "new FontFace('a', `url(${url})`).load()",
    };
    const calls = (who) =>
      Object.entries(ways)
        .map(([way, call]) => `try { const url = '${site}${who}-${way}'; ${call} } catch {}`)
        .join('\n');

    const verdict = await coding.check(`${calls('student')}
    eval('for (const end = Date.now() + 100; Date.now() < end; );');
    console.log(origin, typeof document, typeof parent, typeof localStorage, typeof Worker);
    try { indexedDB.open('work'); } catch (error) { console.log(error.name); }
    console.log('<img src=x>'.repeat(99));
    for (let i = 0; i < 9999; i++) console.log(i);
    ${stepWith(STEP)}`);
    assert.match(verdict, /^Right/);
    const lines = (await coding.printed()).split('\n');
    assert.deepEqual(lines.slice(0, 2), [`null${' undefined'.repeat(4)}`, 'SecurityError']);
    assert.deepEqual([lines.length, lines[2].length], [40, 240]);
    assert.equal(await page.locator('img[src="x"]').count(), 0);

    // The same calls do arrive from an ordinary worker, and they set out later.
    const allArrive = new Promise((done) => {
      afterRequest = () => heard.control.size === Object.keys(ways).length && done();
    });
    await page.evaluate((source) => {
      const quiet = 'onunhandledrejection = (event) => event.preventDefault();';
      window.control = new Worker(URL.createObjectURL(new Blob([quiet, source])));
    }, calls('control'));
    await allArrive;
    assert.deepEqual([...heard.student], []);
  },
);

test('code runs inside a sandboxed frame', async (t) => {
  const host = '<iframe sandbox="allow-scripts" src="one.html" width="900" height="800"></iframe>';
  const site = await serveSite(t, { pages: { 'one.html': pageOf(newton), 'host.html': host } });
  const page = await open(t, `${site}host.html`);
  const coding = await Coding.on(page.frameLocator('iframe'));
  assert.match(await coding.check(stepWith(STEP)), /^Right/);
});

for (const policy of ["script-src 'self' 'wasm-unsafe-eval'", "worker-src 'none'"]) {
  test(`under ${policy}, the exercise says that code cannot run`, async (t) => {
    const headers = { 'content-security-policy': policy };
    const site = await serveSite(t, { headers, pages: { 'one.html': pageOf(newton) } });
    const coding = await Coding.on(await open(t, `${site}one.html`));
    assert.match(await coding.check(stepWith(STEP)), /^Code cannot run on this page/);
  });
}

test('errors that code leaves for after its run do not reach the page', async (t) => {
  const page = await open(t, 'newton.html');
  const coding = await Coding.on(page);
  // The frame's removal usually comes first, and would hide them.
  await page.evaluate(() => (HTMLIFrameElement.prototype.remove = () => {}));
  const started = page.waitForEvent('worker', (worker) => worker.url().startsWith('blob:null'));
  const verdict = await coding.check(`
    const throwLater = () => new Promise((done) => setTimeout(() => (done(), missing)));
    fetch(location.href);
    self.over = fetch(location.href).catch(throwLater).then(throwLater);
    ${stepWith(STEP)}`);
  assert.match(verdict, /^Right/);
  await (await started).evaluate(() => self.over.then(() => new Promise(setTimeout)));
});

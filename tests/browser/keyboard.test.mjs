import assert from 'node:assert/strict';
import test from 'node:test';
import { settled } from '../support/audit.mjs';
import { Figure, useBrowser } from '../support/browser.mjs';
import { declarationOf, rightAnswer } from '../support/exercises.mjs';

const open = useBrowser();

/** Runs in the page. Describes what has the focus, once the part of the page around it is awake. */
async function focused() {
  const host = document.activeElement;
  while (host.matches('[state="loading"], [aria-busy="true"]'))
    await new Promise((next) => setTimeout(next, 10));
  let element = document.activeElement;
  if (element === document.body) return undefined;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;

  const ring = element.querySelector(':scope > .glow');
  const frame = element.closest('.code-box') ?? element;
  const { top, bottom } = element.getBoundingClientRect();
  const seen = (globalThis.stops ??= []);
  const stop = {
    name: element.ariaLabel ?? element.textContent.trim().slice(0, 40),
    host: host.id,
    isMarked: ring
      ? getComputedStyle(ring).stroke !== 'none'
      : getComputedStyle(frame).outlineStyle !== 'none',
    isInView: bottom > 0 && top < innerHeight,
    isRepeated: seen.slice(0, -1).includes(element),
    isBehind: Boolean(globalThis.lastHost?.compareDocumentPosition(host) === 2),
  };
  if (seen.at(-1) !== element) seen.push(element);
  globalThis.lastHost = host;
  return stop;
}

/** A reader who has only a keyboard, and who only ever tabs onward. */
class Reader {
  constructor(page) {
    this.page = page;
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.page.evaluate(focused);
  }

  /** Gives the next stop, or nothing at the end of the page. */
  async tab() {
    await this.page.keyboard.press('Tab');
    const stop = await this.page.evaluate(focused);
    const isSound = !stop || (stop.isMarked && stop.isInView && !stop.isRepeated && !stop.isBehind);
    assert.ok(isSound, JSON.stringify(stop));
    return stop;
  }

  async tabTo(host, name) {
    for (let stop; (stop = await this.tab());) {
      if (stop.host === host && name.test(stop.name)) return;
    }
    assert.fail(`Tab never reached ${name} in ${host}`);
  }
}

/** Notes everything that a figure's live region says. */
async function listenTo(figure) {
  const region = figure.root.locator('.announcer[aria-live="polite"]');
  await region.evaluate((element) => {
    globalThis.heard = [];
    const note = () => globalThis.heard.push(element.textContent);
    new MutationObserver(note).observe(element, { childList: true });
  });
  /** Waits for an announcement, and gives all that were made since the last call. */
  return async () => {
    await figure.page.waitForFunction(() => globalThis.heard.length > 0);
    return figure.page.evaluate(() => globalThis.heard.splice(0));
  };
}

const lettersOf = (text) => text.replace(/to the power|[\s^]/g, '');

async function workFigure(reader, id) {
  const figure = new Figure(reader.page, `#${id}`);
  await reader.tabTo(id, /^Shrink factor β$/);
  await reader.press('ControlOrMeta+a', '.', '5', 'Enter');
  await reader.tabTo(id, /^Shrink factor β, slider$/);
  await reader.press('ArrowRight');
  assert.ok((await figure.valueOf('Shrink factor β')) > 0.5);

  await reader.tabTo(id, /^Start$/);
  const start = () => figure.root.evaluate(({ model }) => model.declaration.spec.start);
  const before = await start();
  await reader.press('ArrowLeft', 'Shift+ArrowUp');
  const after = await start();
  assert.ok(after[0] < before[0] && after[1] > before[1], `from ${before} to ${after}`);

  await reader.tabTo(id, /^Back to the start$/);
  await reader.press('Enter');
  assert.match(await figure.text('.place'), /^iteration 0 of/);
  await reader.tabTo(id, /^Forward one iteration$/);
  await reader.press('Space', 'Shift+ArrowRight');
  assert.match(await figure.text('.place'), /^iteration 2 of/);

  await reader.tabTo(id, /^Numbers$/);
  await reader.press('Enter');
  await figure.root.locator('.tables').waitFor();
  await reader.tabTo(id, /^Start, coordinate 2$/);
  await reader.press('ControlOrMeta+a', '.', '2', 'Enter');
  assert.equal((await start())[1], 0.2);
  const [firstRow] = await figure.table((await reader.tab()).name);
  assert.ok(firstRow.includes('0.2'), String(firstRow));
}

async function answer(reader, id) {
  const { page } = reader;
  const [host, { kind }] = [`exercise-${id}`, declarationOf(id)];
  const exercise = page.locator(`#${host}`);
  await reader.tabTo(host, kind === 'choice' ? /^$/ : /^Your (answer|code for)/);
  const right = rightAnswer(id, await exercise.evaluate(({ progress }) => progress.seed));
  if (kind === 'choice') {
    const chosen = () => exercise.evaluate((element) => element.progress.draft);
    await page.keyboard.press('Space');
    for (let i = 0; i < 9 && String(await chosen()) !== String(right); i++)
      await page.keyboard.press('ArrowDown');
  } else {
    if (kind === 'code') await exercise.locator('.cm-content:focus').waitFor();
    for (const [i, text] of [right].flat().entries()) {
      if (i > 0) await reader.tab();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    }
  }
  await reader.tabTo(host, /^Check$/);
  await reader.press('Enter');
  assert.match(await exercise.locator('[role="status"] > .verdict').innerText(), /^Right/, id);
}

test('the keyboard alone works through a chapter, its figures and its exercises', async (t) => {
  const page = await open(t, 'line-search.html', { reducedMotion: 'reduce' });
  const reader = new Reader(page);
  assert.equal((await reader.tab()).name, 'Skip to the content');
  await page.keyboard.press('Enter');
  assert.equal((await reader.tab()).host, 'backtracking');
  await workFigure(reader, 'backtracking');

  const hosts = await page.$$eval('descent-exercise', (all) => all.map(({ id }) => id));
  for (const host of hosts) await answer(reader, host.replace('exercise-', ''));
  await reader.tabTo('', /^Credits$/);
  await settled(page);
  assert.equal(await page.locator('.score-status.solved').count(), hosts.length);
});

test('a step is announced once, and playing or dragging only when it is over', async (t) => {
  const page = await open(t, 'line-search.html');
  const figure = await Figure.on(page, 'backtracking');
  const heard = await listenTo(figure);
  async function assertSaysTheSentence() {
    const [first, ...more] = await heard();
    assert.ok(lettersOf(first).startsWith(lettersOf(await figure.text('.sentence'))), first);
    assert.deepEqual(more, []);
  }
  await figure.root.getByRole('button', { name: 'Play' }).focus();
  for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'Shift+ArrowRight']) {
    await page.keyboard.press(key);
    await assertSaysTheSentence();
  }
  for (const part of ['.sentence', '.pseudocode'])
    assert.ok((await figure.root.locator(`${part} math mi`).count()) > 0, part);

  await page.keyboard.press('Enter');
  await figure.root.evaluate(async ({ model }) => {
    for (const from = model.at; model.at < from + 2;) await new Promise(requestAnimationFrame);
  });
  await page.keyboard.press('Enter');
  await assertSaysTheSentence();

  await page.keyboard.press('End');
  await assertSaysTheSentence();
  await page.clock.install();
  await figure.drag('Start', -60, 30, async () => {
    await page.clock.runFor(1000);
    assert.deepEqual(await page.evaluate(() => globalThis.heard), []);
  });
  await assertSaysTheSentence();
});

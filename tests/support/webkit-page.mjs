// A page in WebKit, used with a real pointer and keyboard. Selectors reach into shadow roots.

import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { Key } from 'selenium-webdriver';
import { fileUrl } from './browser.mjs';
import { launchWebKit, unavailable } from './webkit.mjs';

const PATIENCE_MS = 120_000;
const POLL_MS = 25;

// These run in the page.

function findAll(scope, selector, text) {
  const below = (root) =>
    [...root.children, ...(root.shadowRoot?.children ?? [])].flatMap((it) => [it, ...below(it)]);
  return below(scope ?? document).filter(
    (it) => it.matches(selector) && it.textContent.includes(text),
  );
}

function noteFaults() {
  const faults = (top.faults ??= []);
  addEventListener('error', ({ message }) => faults.push(message));
  addEventListener('unhandledrejection', ({ reason }) => faults.push(String(reason)));
}

/** An element's centre, if it is enabled and has held still for a frame. */
async function clickablePoint(element) {
  const centre = () => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  const before = centre();
  await new Promise(requestAnimationFrame);
  return !element.disabled && String(centre()) === String(before) && before;
}

/** By hit testing, since a browser's `getBoundingClientRect` is among the things on trial. */
function centreByHits(element) {
  const root = element.getRootNode();
  function centreOfHits([left, top, right, bottom], step) {
    const hits = [];
    for (let x = left; x <= right; x += step)
      for (let y = top; y <= bottom; y += step)
        if (element.contains(root.elementFromPoint(x, y))) hits.push([x, y]);
    if (hits.length === 0) throw new Error('No pointer can reach the element.');
    return [0, 1].map((k) => Math.round(hits.reduce((sum, at) => sum + at[k], 0) / hits.length));
  }
  const [x, y] = centreOfHits([0, 0, innerWidth, innerHeight], 20);
  return centreOfHits([x - 36, y - 36, x + 36, y + 36], 2);
}

/** The whole page, or the part of it within an element. */
export class WebKitPage {
  constructor(driver, root = null) {
    Object.assign(this, { driver, root });
  }

  run(script, ...values) {
    return this.driver.executeScript(script, ...values);
  }

  /** Gives the first true value of `condition`, which runs in Node. */
  until(condition, what = condition) {
    return this.driver.wait(condition, PATIENCE_MS, `This never came: ${what}`, POLL_MS);
  }

  all(selector, text = '') {
    return this.run(findAll, this.root, selector, text);
  }

  /** Waits for an element, which must hold `text` if that is given. */
  find(selector, text = '') {
    return this.until(async () => (await this.all(selector, text))[0], `${selector} ${text}`);
  }

  async text(selector) {
    const text = await this.run((it) => it.textContent, await this.find(selector));
    return text.replace(/\s+/g, ' ').trim();
  }

  /** Scrolls to a figure, an exercise or a lab, and waits until it is ready. */
  async visit(selector) {
    const part = new WebKitPage(this.driver, await this.find(selector));
    await this.run((it) => it.scrollIntoView(), part.root);
    await part.settled();
    assert.notEqual(await part.root.getDomAttribute('state'), 'error', selector);
    return part;
  }

  settled() {
    const isIdle = (it) => it.matches('[aria-busy="false"]:not([state="loading"])');
    return this.until(() => this.run(isIdle, this.root), 'the end of the work');
  }

  /** From here on, everything is within the page's iframe. */
  async enterFrame(selector) {
    await this.driver.switchTo().frame(await this.find('iframe'));
    await this.run(noteFaults);
    return this.visit(selector);
  }

  async reload() {
    assert.deepEqual(await this.run(() => top.faults), []);
    await this.driver.navigate().refresh();
    await this.run(noteFaults);
  }

  async click(selector, text) {
    const element = await this.find(selector, text);
    await this.drag(
      await this.until(() => this.run(clickablePoint, element), `${selector} at rest`),
    );
  }

  /** Presses at the first point, and lets go at the last. With one point it is a click. */
  drag(first, ...rest) {
    const to = ([x, y]) => ({ x: Math.round(x), y: Math.round(y), duration: 0 });
    const actions = this.driver.actions().move(to(first)).press();
    for (const point of rest) actions.move(to(point));
    return actions.release().perform();
  }

  /** Where a handle is drawn, in the pixels of the window. */
  async handle(name) {
    const handle = await this.find(`.handle[aria-label="${name}"]`);
    await this.run((it) => it.closest('svg.plot').scrollIntoView({ block: 'nearest' }), handle);
    return this.run(centreByHits, handle);
  }

  keys(...keys) {
    return this.driver
      .actions()
      .sendKeys(...keys)
      .perform();
  }

  /** Types over what a box holds. */
  async type(selector, ...keys) {
    await this.click(selector);
    await this.driver.actions().keyDown(Key.CONTROL).sendKeys('a').keyUp(Key.CONTROL).perform();
    await this.keys(...keys);
  }

  async upload(selector, path) {
    await (await this.find(selector)).sendKeys(path);
  }

  /** The text of the file that a button saves. WebDriver cannot answer the dialog for saving it. */
  async download(selector, text) {
    await this.run(() => {
      globalThis.saved = undefined;
      HTMLAnchorElement.prototype.click = async function () {
        globalThis.saved = await (await fetch(this.href)).text();
      };
    });
    await this.click(selector, text);
    return this.until(() => this.run(() => globalThis.saved), 'a download');
  }
}

/** Gives a test file one WebKit, and `open(t, page)`. A test fails if its page throws once loaded. */
export function useWebKit() {
  let webKit;
  if (!unavailable) {
    before(async () => (webKit = await launchWebKit()));
    after(() => webKit?.stop());
  }

  return async function open(t, address) {
    const { driver } = webKit;
    const page = new WebKitPage(driver);
    await driver.get('about:blank'); // a change of the hash alone would keep the last test's page
    await driver.get(address.includes('://') ? address : fileUrl(address));
    await page.run(noteFaults);
    t.after(async () => assert.deepEqual(await page.run(() => top.faults), []));
    return page;
  };
}

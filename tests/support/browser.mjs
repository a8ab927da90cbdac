import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { after, before } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import sirv from 'sirv';
import { inProject } from './project.mjs';

/** The first of `names` that is on the path, or else the program of a macOS application. */
export function installed(names, onMac) {
  const onPath = names.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return onPath.concat(onMac ?? []).find(existsSync);
}

// Chromium reads only the last such list, so this repeats what we need of Playwright's.
const DISABLED_FEATURES = [
  'AvoidUnnecessaryBeforeUnloadCheckSync,BoundaryEventDispatchTracksNodeRemoval,PaintHolding',
  'RenderDocument,ThirdPartyStoragePartitioning,HttpsUpgrades,OptimizationHints,Translate',
  'MediaRouter,DialMediaRouteProvider,GlobalMediaControls,LensOverlay',
  // Each window would load its address bar as two web pages, which takes as long as one of ours.
  'InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];

export function launch() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onMac = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? installed(names, onMac),
    args: ['--disable-quic', `--disable-features=${DISABLED_FEATURES}`],
  });
}

export const fileUrl = (page) => pathToFileURL(inProject('dist/')).href + page;

/**
 * Gives a test file one browser, and `open(t, page, options)`. A test fails if its page throws, or
 * asks for anything from outside its own folder and the `sites` of the options.
 */
export function useBrowser() {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());

  return async function open(t, address, { prepare, sites = [], ...options } = {}) {
    const url = address.includes('://') ? address : fileUrl(address);
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      ...options,
    });
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      const allowed = ['blob:', 'data:', new URL('.', url).href, ...sites];
      const isOwn = allowed.some((start) => request.url().startsWith(start));
      if (!isOwn) faults.push(`requested ${request.url()}`);
    });
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    await prepare?.(page);
    await page.goto(url);
    return page;
  };
}

/** Serves a site on loopback under a sub-path, with extra headers and pages. Gives that folder's URL. */
export async function serveSite(
  t,
  { headers = {}, pages = {}, onRequest, folder = inProject('dist') } = {},
) {
  const prefix = '/courses/opt/';
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    onRequest?.(request.url);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const name = request.url.slice(prefix.length);
    const [page] = name.split('?');
    if (!request.url.startsWith(prefix)) return response.writeHead(404).end();
    if (pages[page])
      return response.writeHead(200, { 'content-type': 'text/html' }).end(pages[page]);
    request.url = `/${name}`;
    files(request, response);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}${prefix}`;
}

/** A `<descent-figure>`, used as a reader uses it. */
export class Figure {
  constructor(page, selector) {
    this.page = page;
    this.root = page.locator(selector);
  }

  static async on(page, id) {
    const figure = new Figure(page, `descent-figure[id="${id}"]`);
    await figure.root.evaluate((element) => element.scrollIntoView());
    await figure.settled();
    return figure;
  }

  /** Adds a figure to the top of a page that has loaded assets/figure.js. */
  static async add(page, declaration, id = 'added') {
    const json = typeof declaration === 'string' ? declaration : JSON.stringify(declaration);
    await page.evaluate(
      ([text, id]) => {
        const figure = Object.assign(document.createElement('descent-figure'), { id });
        figure.append(
          Object.assign(document.createElement('script'), { type: 'application/json', text }),
        );
        document.querySelector('article').prepend(figure);
      },
      [json, id],
    );
    return Figure.on(page, id);
  }

  async settled() {
    await this.root.and(this.page.locator('[aria-busy="false"]:not([state="loading"])')).waitFor();
  }

  state() {
    return this.root.getAttribute('state');
  }

  async press(name, times = 1) {
    for (let i = 0; i < times; i++)
      await this.root.getByRole('button', { name, exact: true }).click();
    await this.settled();
  }

  async type(name, value) {
    const box = this.root.getByRole('textbox', { name, exact: true });
    await box.fill(String(value));
    await box.press('Enter');
    await this.settled();
  }

  async valueOf(name) {
    return Number(await this.root.getByRole('textbox', { name, exact: true }).inputValue());
  }

  /** Drags a handle by some pixels. `during` runs before the button is let go. */
  async drag(name, across, down, during) {
    const handle = this.root.getByRole('slider', { name, exact: true }).first();
    await handle.scrollIntoViewIfNeeded();
    const box = await handle.boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + across, y + down, { steps: 6 });
    await this.settled();
    await during?.();
    await this.page.mouse.up();
  }

  /** The text of a part, with ^ before each superscript. */
  text(selector) {
    return this.root
      .locator(selector)
      .first()
      .evaluate((element) => {
        const copy = element.cloneNode(true);
        for (const raised of copy.querySelectorAll('sup, msup > :last-child')) raised.prepend('^');
        return copy.textContent.replace(/\s+/g, ' ').trim();
      });
  }

  async openNumbers() {
    await this.root.getByText('Numbers', { exact: true }).click();
    await this.root.locator('.tables').waitFor();
  }

  /** The cells of a table in the Numbers drawer. */
  table(name) {
    return this.root.getByRole('region', { name, exact: true }).evaluate((region) =>
      [...region.querySelectorAll('tbody tr')].map((row) =>
        [...row.cells].map((cell) => {
          const copy = cell.cloneNode(true);
          for (const raised of copy.querySelectorAll('sup')) raised.prepend('^');
          return copy.textContent;
        }),
      ),
    );
  }
}

/** The numbers in a text as the page writes them, such as −1.2×10^−5. */
export function numbersIn(text) {
  const plain = text
    .replaceAll('−', '-')
    .replace(/×10\^/g, 'e')
    .replace(/\b10\^/g, '1e');
  return (plain.match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
}

/** Asserts that shown numbers are the core's, rounded to at least `digits` significant digits. */
export function assertShows(text, expected, digits = 3) {
  const shown = numbersIn(text);
  const agrees = (value, i) => Math.abs(shown[i] - value) <= 5.01 * 10 ** -digits * Math.abs(value);
  assert.ok(
    shown.length === expected.length && expected.every(agrees),
    `"${text}" should show ${expected}`,
  );
}

import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { Figure } from './browser.mjs';

/** Allows only same-origin scripts and WebAssembly. It forbids inline styles too. */
export const STRICT = {
  'content-security-policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
};

const TYPES = { js: 'text/javascript', html: 'text/html; charset=utf-8' };

/** A course's own server, on another origin than the site's. `files` may be added to later. */
export async function serveCourse(t, files, headers = {}) {
  const server = createServer((request, response) => {
    const name = request.url.slice(1);
    if (!(name in files)) return response.writeHead(404).end();
    const type = TYPES[name.split('.').at(-1)] ?? 'text/plain';
    response.writeHead(200, { 'content-type': type, ...headers }).end(files[name]);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://localhost:${server.address().port}/`;
}

export const coursePage = (body) =>
  `<!doctype html><html lang="en"><title>Week 3</title><body>${body}</body></html>`;

/** The figure in an iframe of a page, once it is drawn. */
export async function framedFigure(page, selector) {
  const frame = await (await page.waitForSelector(selector)).contentFrame();
  await page.locator(selector).scrollIntoViewIfNeeded();
  const figure = new Figure(frame, 'descent-figure');
  await figure.settled();
  return figure;
}

/** Waits for a condition. `waitForFunction` needs `eval`, which a strict policy refuses. */
export async function until(frame, condition, argument) {
  const deadline = Date.now() + 30_000;
  while (!(await frame.evaluate(condition, argument))) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${condition}`);
    await frame.evaluate(() => new Promise(requestAnimationFrame));
  }
}

/** Presses a button, and gives the file that comes of it. */
export async function downloadBy(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** The dialog behind an element's Embed button. */
export class EmbedDialog {
  static async of(page, element) {
    await element.getByRole('button', { name: 'Embed' }).click();
    return Object.assign(new EmbedDialog(), { page, root: page.getByRole('dialog') });
  }

  choose(group, name) {
    const buttons = this.root.getByRole('group', { name: group, exact: true });
    return buttons.getByRole('button', { name }).click();
  }

  async code(form) {
    await this.choose('As', form);
    const box = this.root.getByRole('textbox', { name: 'Code to paste' });
    await this.page.waitForFunction((element) => element.value, await box.elementHandle());
    return box.inputValue();
  }

  async file() {
    await this.choose('As', 'HTML file');
    return downloadBy(this.page, this.root.getByRole('button', { name: 'Download the file' }));
  }
}

import { fileUrl, launch } from '../../support/browser.mjs';
import { duration } from './report.mjs';

export const FRAME_MS = 16;
export const TABLE = 'In the browser';

export async function withPage(address, use, prepare) {
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await prepare?.(page);
    await page.goto(fileUrl(address));
    return await use(page);
  } finally {
    await browser.close();
  }
}

export const quantile = (values, share) =>
  [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1];

/**
 * Runs in the page. Times each move from its event until every run and contour that it calls for has
 * come back from the worker, and the new drawing has been laid out.
 */
function watchMoves(figure) {
  const times = (globalThis.moveTimes = []);
  const channel = new MessageChannel();
  const nextTask = () =>
    new Promise((next) => {
      channel.port1.onmessage = next;
      channel.port2.postMessage(null);
    });
  const idle = () =>
    new Promise((done) => {
      const watch = new MutationObserver(() => {
        if (figure.getAttribute('aria-busy') === 'true') return;
        watch.disconnect();
        done();
      });
      watch.observe(figure, { attributeFilter: ['aria-busy'] });
    });
  async function time() {
    const [began, before] = [performance.now(), figure.model.declaration];
    await nextTask();
    if (figure.getAttribute('aria-busy') === 'true') await idle();
    figure.getBoundingClientRect();
    if (figure.model.declaration !== before) times.push(performance.now() - began);
  }
  addEventListener('pointermove', () => (globalThis.moving = time()), true);
}

/** Drags the first handle or slider to and fro with the mouse, and gives each move's time. */
export async function framesOf(figure, moves) {
  const { page, root } = figure;
  await root.evaluate(watchMoves);
  for (const move of moves) {
    const target = root.locator(move === 'handle' ? '.handle' : 'input[type="range"]').first();
    await target.scrollIntoViewIfNeeded();
    const box = await target.boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const [across, up] = move === 'handle' ? [45, 35] : [0.45 * box.width, 0];
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (let i = 1; i <= 120; i++) {
      await page.mouse.move(x + across * Math.sin(i / 9), y + up * Math.sin(i / 7));
      await page.evaluate(() => globalThis.moving);
    }
    await page.mouse.up();
  }
  if ((await figure.state()) !== 'ready') throw new Error(await figure.text('.error'));
  return page.evaluate(() => globalThis.moveTimes);
}

export function frameLine(Work, times) {
  if (times.length < 100) throw new Error(`Only ${times.length} moves changed the figure.`);
  const slow = quantile(times, 0.95);
  return {
    table: TABLE,
    Work,
    Ours: `median ${duration(quantile(times, 0.5))}, 95% within ${duration(slow)}`,
    Target: `95% within ${FRAME_MS} ms`,
    Met: slow <= FRAME_MS,
  };
}

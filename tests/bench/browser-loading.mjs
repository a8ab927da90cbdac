import { readFileSync, readdirSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { Figure } from '../support/browser.mjs';
import { inProject } from '../support/project.mjs';
import { FRAME_MS, TABLE, quantile, withPage } from './support/frames.mjs';
import { duration, megabytes } from './support/report.mjs';

const linkTo = (declaration) => {
  const setup = { title: 'Benchmark', kind: 'figure', declarations: [declaration] };
  return `embed.html#v1=${deflateSync(JSON.stringify(setup)).toString('base64url')}`;
};

const bowl = {
  spec: { problem: { builtin: 'quadratic' }, start: [3, 1], method: { name: 'gradient-descent' } },
  views: ['contours', 'convergence'],
};

async function size() {
  const sizes = new Map();
  const count = (request) => {
    const url = new URL(request.url());
    if (url.protocol === 'file:')
      sizes.set(url.pathname.split('/').at(-1), gzipSync(readFileSync(url)).length);
  };
  await withPage(
    linkTo(bowl),
    (page) => new Figure(page, 'descent-figure').settled(),
    (page) => page.on('request', count),
  );
  const total = [...sizes.values()].reduce((a, b) => a + b);
  const kilobytes = (bytes) => `${Math.round(bytes / 1000)} KB`;
  return {
    table: TABLE,
    Work: 'All that an embedded contour figure loads, gzipped',
    Ours: kilobytes(total),
    Target: '≤ 400 KB',
    Met: total <= 400_000,
    notes: [`${[...sizes].map(([name, bytes]) => `${name} ${kilobytes(bytes)}`).join(', ')}.`],
  };
}

/** Runs in the page. */
function noteFirstFigure() {
  globalThis.live = new Promise((isLive) =>
    new MutationObserver(() => {
      if (document.querySelector('descent-figure')?.getAttribute('state') === 'ready')
        isLive(performance.now());
    }).observe(document, { subtree: true, attributeFilter: ['state'] }),
  );
}

async function firstFigure() {
  const slowed = async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setCPUThrottlingRate', { rate: 4 });
    await page.addInitScript(noteFirstFigure);
  };
  const times = [];
  for (const file of readdirSync(inProject('content/chapters'))) {
    const address = file.replace(/^\d+-(.*)\.md$/, '$1.html');
    times.push(await withPage(address, (page) => page.evaluate(() => globalThis.live), slowed));
  }
  const slowest = Math.max(...times);
  return {
    table: TABLE,
    Work: 'A chapter’s first figure live, processor slowed four times',
    Ours: `median ${duration(quantile(times, 0.5))}, slowest ${duration(slowest)}`,
    Target: '≤ 1 s',
    Met: slowest <= 1000,
    notes: [`Chapters 1 to ${times.length}: ${times.map(duration).join(', ')}.`],
  };
}

const FORMULAS = {
  '(1 - x)^2 + 100(y - x^2)^2': (x, y) => (1 - x) ** 2 + 100 * (y - x * x) ** 2,
  'log(exp(x + 3y) + exp(x - 3y) + exp(-x))': (x, y) =>
    Math.log(Math.exp(x + 3 * y) + Math.exp(x - 3 * y) + Math.exp(-x)),
  'sin(3x) cos(2y) + sqrt(1 + x^2 y^2)': (x, y) =>
    Math.sin(3 * x) * Math.cos(2 * y) + Math.sqrt(1 + x * x * y * y),
};

/** Runs in the page. */
async function timeGrid(formula) {
  const engine = await globalThis.descentAssets['engine-functions']().createEngine();
  const step = 4 / 512;
  const request = { problem: { formula }, x: [-2, -2], across: [step, 0], up: [0, step] };
  const times = [];
  let values;
  for (let i = 0; i < 21; i++) {
    const began = performance.now();
    values = engine.askNumbers('sample', { ...request, columns: 512, rows: 512 });
    times.push(performance.now() - began);
    await new Promise((next) => setTimeout(next, 10));
  }
  return { times, diagonal: Array.from({ length: 512 }, (_, i) => values[i * 513]) };
}

function grid() {
  return withPage(linkTo(bowl), async (page) => {
    await new Figure(page, 'descent-figure').settled();
    const lines = [];
    for (const [formula, f] of Object.entries(FORMULAS)) {
      const { times, diagonal } = await page.evaluate(timeGrid, formula);
      const isRight = (value, i) => {
        const exact = f(-2 + i / 128, -2 + i / 128);
        return Math.abs(value - exact) <= 1e-12 * (1 + Math.abs(exact));
      };
      if (!diagonal.every(isRight)) throw new Error(`The grid of ${formula} is wrong.`);
      lines.push({
        table: TABLE,
        Work: `A 512 × 512 grid of \`${formula}\``,
        Ours: `median ${duration(quantile(times, 0.5))}, first ${duration(times[0])}`,
        Target: `≤ ${FRAME_MS} ms`,
        Met: quantile(times, 0.5) <= FRAME_MS,
      });
    }
    return lines;
  });
}

/** Runs in the page. */
async function timeScrubbing(figure) {
  const { last } = figure.model.scene().timeline;
  const times = [];
  for (let i = 0; i < 100; i++) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    figure.model.seek(Math.floor((((i * 37) % 100) / 100) * last));
    await figure.updateComplete;
    figure.getBoundingClientRect();
    times.push(performance.now() - began);
  }
  return { times, events: last + 1 };
}

const LONG_RUN_BYTES = 400e6;

function longRun() {
  const spec = {
    problem: { builtin: 'rosenbrock' },
    start: [-1.2, 1],
    method: { name: 'gradient-descent', step: { name: 'fixed', size: 1e-5 } },
    stop: { tolerance: 0, maxIterations: 500_000 },
  };
  return withPage(linkTo({ ...bowl, spec }), async (page) => {
    page.setDefaultTimeout(120_000);
    const figure = new Figure(page, 'descent-figure');
    await figure.settled();
    const { times, events } = await figure.root.evaluate(timeScrubbing);
    if (events < 1e6) throw new Error(`The run has only ${events} events.`);
    const session = await page.context().newCDPSession(page);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize } = await session.send('Runtime.getHeapUsage');
    return {
      table: TABLE,
      Work: `Scrubbing a run of ${events.toLocaleString('en')} events`,
      Ours: `median ${duration(quantile(times, 0.5))} a move, in ${megabytes(usedSize)}`,
      Target: `≤ ${LONG_RUN_BYTES / 1e6} MB`,
      Met: usedSize <= LONG_RUN_BYTES,
    };
  });
}

export default [
  { name: 'grid', measure: grid },
  { name: 'size', measure: size },
  { name: 'first-figure', measure: firstFigure },
  { name: 'long-run', measure: longRun },
];

// axe-core, on a page as it stands, in both themes.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { plotContrastFaults } from './plot-colours.mjs';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const CONTRAST_RULES = ['color-contrast', 'link-in-text-block'];
const IS_FULL = process.env.AUDIT === 'full';

/** Waits until no figure or exercise is loading or computing. */
export const settled = (page) =>
  page.waitForFunction(
    () => !document.querySelector('[state="loading"], [aria-busy="true"]'),
    null,
    { polling: 50, timeout: 120_000 },
  );

/** Starts every figure and exercise, as printing does, and waits for them. */
export async function wake(page) {
  await page.evaluate(() => {
    for (const name of ['beforeprint', 'afterprint']) dispatchEvent(new Event(name));
  });
  await settled(page);
}

/** Runs in the page. `everyElement(root)` then gives its elements, with those of shadow trees. */
function addEveryElement() {
  globalThis.everyElement = (root = document) =>
    [...root.querySelectorAll('*')].flatMap((each) =>
      each.shadowRoot ? [each, ...globalThis.everyElement(each.shadowRoot)] : each,
    );
}

/** Runs in the page. Keeps one element for each way that text is painted, and gives those ways. */
function findLooks(judged) {
  const grounds = new Map([[null, '']]);
  function groundOf(element) {
    if (!grounds.has(element)) {
      const { backgroundColor, backgroundImage, opacity } = getComputedStyle(element);
      const own = `${backgroundColor} ${backgroundImage} ${opacity};`;
      const parent =
        element.assignedSlot ?? element.parentElement ?? element.parentNode.host ?? null;
      grounds.set(element, groundOf(parent) + own.replace('rgba(0, 0, 0, 0) none 1;', ''));
    }
    return grounds.get(element);
  }
  // axe gives no verdict on these, so none of them can stand for the others.
  const UNJUDGED = 'svg, math, :disabled, [aria-disabled="true"], .locked';
  const hasWords = (node) => node.nodeType === Node.TEXT_NODE && /\w\w/.test(node.data);
  const modal = globalThis.everyElement().find((each) => each.matches(':modal'));
  globalThis.samples = new Map();
  for (const element of globalThis.everyElement(modal)) {
    const isText = [...element.childNodes].some(hasWords) || element.matches('input, textarea');
    if (!isText || element.closest(UNJUDGED) || !element.checkVisibility()) continue;
    const { color, fontSize, fontWeight, textDecorationLine } = getComputedStyle(element);
    const pixels = parseFloat(fontSize);
    const isLarge = pixels >= 24 || (pixels >= 18.66 && fontWeight >= 700);
    const link = element.matches('a')
      ? `${element.parentNode.localName} ${textDecorationLine}`
      : '';
    const look = `${isLarge ? 'large' : 'small'} ${link} ${color} on ${groundOf(element)}`;
    if (!judged.includes(look) && !globalThis.samples.has(look))
      globalThis.samples.set(look, element);
  }
  return [...globalThis.samples.keys()];
}

/** Runs in the page. */
async function violations({ options, isSampled }) {
  const context = isSampled ? [...globalThis.samples.values()] : document;
  const results = await globalThis.axe.run(context, {
    resultTypes: ['violations'],
    iframes: false,
    preload: false,
    ...options,
  });
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 5).map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
  );
}

const judged = [];

/**
 * The contrast rules take longer than all the others together, so they see each pairing of colour and
 * background only once, however many pages have it. With AUDIT=full they see every word.
 */
async function textContrastFaults(page) {
  const options = { runOnly: CONTRAST_RULES };
  if (IS_FULL) return page.evaluate(violations, { options });
  const looks = await page.evaluate(findLooks, judged);
  judged.push(...looks);
  return looks.length > 0 ? page.evaluate(violations, { options, isSampled: true }) : [];
}

/** Asserts that axe finds nothing, and that the plots have enough contrast. */
export async function audit(page) {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(AXE);
  await page.evaluate(addEveryElement);
  const rules = {
    'label-content-name-mismatch': { enabled: true },
    // These have their turn in each theme, below.
    ...Object.fromEntries(CONTRAST_RULES.map((rule) => [rule, { enabled: false }])),
  };
  const faults = await page.evaluate(violations, { options: { rules } });
  const isDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const colorScheme of isDark ? ['dark', 'light'] : ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const faint = [
      ...(await textContrastFaults(page)),
      ...(await page.evaluate(plotContrastFaults)),
    ];
    faults.push(...faint.map((fault) => `${colorScheme}: ${fault}`));
  }
  assert.deepEqual(faults, []);
}

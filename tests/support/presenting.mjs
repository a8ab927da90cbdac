// A presentation, used as a lecturer uses it, and measured as the back of a hall sees it.

import assert from 'node:assert/strict';
import { Figure } from './browser.mjs';

export const WIDE = { width: 1920, height: 1080 };
export const SQUARISH = { width: 1440, height: 1080 };

/** Runs in the page. Resolves once the slide has been idle, and has kept its shape, for some frames. */
export async function slideAtRest() {
  const shapeNow = () => {
    const slide = document
      .querySelector('descent-presentation')
      ?.shadowRoot.querySelector('.slide > [aria-busy="false"]:not([state="loading"])');
    const figure = slide?.shadowRoot.querySelector('descent-figure') ?? slide;
    const isLoading =
      !slide ||
      figure.getAttribute('aria-busy') !== 'false' ||
      slide.shadowRoot.querySelector('.code-box textarea') ||
      document.fonts.status === 'loading';
    if (isLoading) return undefined;
    const plots = [...figure.shadowRoot.querySelectorAll('.panel')];
    return JSON.stringify([slide, ...plots].map((each) => each.getBoundingClientRect()));
  };
  const deadline = Date.now() + 120_000;
  for (let [still, before] = [0, undefined]; still < 2;) {
    if (Date.now() > deadline) throw new Error('The slide never came to rest.');
    await new Promise(requestAnimationFrame);
    const shape = shapeNow();
    [still, before] = [shape && shape === before ? still + 1 : 0, shape];
  }
}

/** Runs in the page. Says what is too small, cut off, overlapping or scrolling. */
export function slideFaults() {
  const stage = document.querySelector('descent-presentation').shadowRoot.querySelector('.stage');
  const below = (root) =>
    [...root.children, ...(root.shadowRoot?.children ?? [])].flatMap((it) => [it, ...below(it)]);
  const boxOf = (element) => element.getBoundingClientRect();
  const all = below(stage).filter((it) => it.getClientRects().length > 0);
  const scale = boxOf(stage).width / parseFloat(getComputedStyle(stage).width);
  const least = 24 * Math.min(innerHeight / 1080, innerWidth / 1440);
  const UNSEEN = '.announcer, .katex-mathml, .cm-announced, .cm-gutterElement[style*="hidden"]';
  // KaTeX marks scripts, and the parts of a fraction within a line, as `.mtight`.
  const SCRIPT = 'sub, sup, .script, :is(msub, msup) > :last-child, .katex .mtight';
  const faults = [];
  const slide = boxOf(stage.querySelector('.slide'));
  let words = 0;

  for (const element of all.filter((it) => !it.closest(UNSEEN))) {
    const style = getComputedStyle(element);
    const name = `${element.localName}.${element.getAttribute('class')} “${element.textContent.trim().slice(0, 30)}”`;
    // The table of iterates is a window on thousands of rows, and a box scrolls as it is typed in.
    const isClipping = style.overflowX !== 'visible' && element instanceof HTMLElement;
    if (isClipping && !element.matches('.iterates, input')) {
      const hidden = [
        element.scrollWidth - element.clientWidth,
        element.scrollHeight - element.clientHeight,
      ];
      if (Math.max(...hidden) > 4) faults.push(`${name} hides ${hidden}`);
    }
    const texts = [...element.childNodes].filter(
      (it) => it.nodeType === 3 && /[^\s\u200b]/.test(it.data),
    );
    if (texts.length === 0 && !element.matches('input, svg.plot, button')) continue;
    words++;
    const plot = element.closest('svg.plot');
    const zoom = plot ? boxOf(plot).width / plot.viewBox.baseVal.width : scale;
    const size = parseFloat(style.fontSize) * zoom;
    const isText = texts.length > 0 || element.matches('input[type="text"]');
    if (isText && size < least && !element.closest(SCRIPT)) faults.push(`${name} is ${size} px`);
    if (element.closest('svg.plot > svg, .iterates')) continue;
    const { left, top, right, bottom } = boxOf(element);
    const floor = element.closest('.bar') ? innerHeight : slide.bottom + 3 * scale;
    if (left < 0 || top < 0 || right > innerWidth || bottom > floor)
      faults.push(`${name} is cut off`);
  }
  if (words < 10) faults.push('The slide is empty.');

  const BLOCKS =
    '.control, svg.plot, .digits, .legend, .transport, .words, .pseudocode, .prompt, .options, .entry, .code-box, .actions, .aside, .error';
  const blocks = all.filter((it) => it.matches(BLOCKS));
  for (const [i, one] of blocks.entries())
    for (const other of blocks.slice(0, i).filter((it) => !it.contains(one))) {
      const [a, b] = [boxOf(one), boxOf(other)];
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (Math.min(across, down) > 3 * scale)
        faults.push(`${one.classList} overlaps ${other.classList}`);
    }

  for (const list of all.filter((it) => it.matches('.pseudocode'))) {
    const lit = list.querySelector('[aria-current="step"]');
    if (lit && !all.includes(lit)) faults.push('The lit line is out of sight.');
  }
  const figures = below(stage).filter((it) => it.matches('descent-figure'));
  if (figures.some((it) => !all.includes(it))) faults.push('The figure is out of sight.');
  if (all.some((it) => it.matches('.error'))) faults.push('There is an error.');
  return faults;
}

/** The open presentation. As a `Figure`, it is the slide on show. */
export class Presentation extends Figure {
  constructor(page) {
    super(page, 'descent-presentation .slide > *');
    this.dialog = page.getByRole('dialog', { name: /^Presentation/ });
  }

  static async on(page) {
    const presentation = new Presentation(page);
    await presentation.settled();
    return presentation;
  }

  /** Presses an element's Present button. */
  static async of(page, element) {
    await element.getByRole('button', { name: 'Present' }).click();
    return Presentation.on(page);
  }

  settled() {
    return this.page.evaluate(slideAtRest);
  }

  async keys(...keys) {
    const { keyboard } = this.page.page?.() ?? this.page; // a frame has its page's
    for (const key of keys) {
      await keyboard.press(key);
      await this.settled();
    }
  }

  async resize(size) {
    await this.page.setViewportSize(size);
    await this.settled();
  }

  async position() {
    return (await this.dialog.locator('.bar [role="status"]').innerText()).trim();
  }

  async moment() {
    return Number(await this.root.locator('.scrubber').inputValue());
  }

  faults() {
    return this.page.evaluate(slideFaults);
  }

  async assertFits() {
    assert.deepEqual(await this.faults(), []);
  }
}

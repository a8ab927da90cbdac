// A framed page asks its host for the height that it needs. If that is not given, it shrinks to fit.

import type { DescentFigure } from '../../elements/figure/element';
import type { Compaction } from '../../views/layout';
import { MEASURE, RESIZE } from './messages';

/** How long a host has to answer. */
const PATIENCE_MS = 250;
/** A frame that followed every line of narration would shake the page below it. */
const SLACK = 24;
/** Once the reader is at work, more growth than this is something that they opened: it scrolls. */
const OPENED = 90;

/** Ever tighter. A scale of 0.75 brings the type down to 11 px. */
const STEPS: (Compaction & { scale: number })[] = [
  { plots: 1, scale: 1 },
  { plots: 0.9, scale: 1 },
  { plots: 0.8, scale: 1 },
  { plots: 0.8, scale: 0.9 },
  { plots: 0.7, scale: 0.9 },
  { plots: 0.7, scale: 0.84 },
  { plots: 0.7, scale: 0.84, folded: 'caption' },
  { plots: 0.64, scale: 0.8, folded: 'caption' },
  { plots: 0.56, scale: 0.8, folded: 'caption' },
  { plots: 0.7, scale: 0.84, folded: 'all' },
  { plots: 0.6, scale: 0.8, folded: 'all' },
  { plots: 0.5, scale: 0.78, folded: 'all' },
  { plots: 0.4, scale: 0.75, folded: 'all' },
];

function figuresIn(root: ParentNode): DescentFigure[] {
  return [...root.querySelectorAll('*')].flatMap((element) => {
    if (element.matches('descent-figure')) return element as DescentFigure;
    return element.shadowRoot ? figuresIn(element.shadowRoot) : [];
  });
}

const nextFrame = (): Promise<unknown> => new Promise(requestAnimationFrame);

export class Fitter {
  private step = 0;
  private asked = 0;
  private timer?: ReturnType<typeof setTimeout>;
  /** Stands for the search for a step that fits, while there is one. */
  private search?: object;
  private isHopeless = false;
  private isInUse = false;

  constructor(private readonly content: HTMLElement) {
    new ResizeObserver(() => this.measure()).observe(content);
    // A figure may reach its full height before it is ready.
    new MutationObserver((changes) => {
      if (changes.some(({ oldValue }) => oldValue === 'loading')) this.measure();
    }).observe(content, { subtree: true, attributeFilter: ['state'], attributeOldValue: true });
    addEventListener('resize', () => this.restart());
    addEventListener('message', ({ source, data }) => {
      if (source === parent && data?.subject === MEASURE) this.ask();
    });
    for (const type of ['pointerdown', 'keydown'])
      addEventListener(type, () => (this.isInUse = true), true);
  }

  /** For new content, or a frame of another size. */
  restart(): void {
    this.endSearch();
    this.isHopeless = this.isInUse = false;
    void this.take(0).then(() => this.measure());
  }

  private get height(): number {
    return Math.ceil(this.content.getBoundingClientRect().height);
  }

  private measure(): void {
    const { height } = this;
    const hasRoomToSpare = this.step === 0 && height < this.asked - 3 * SLACK;
    if (height > this.asked || hasRoomToSpare) {
      this.asked = height;
      this.ask();
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.shrink(), this.step === 0 ? PATIENCE_MS : 0);
  }

  private ask(): void {
    parent.postMessage({ subject: RESIZE, height: this.asked }, '*');
  }

  private async shrink(): Promise<void> {
    const excess = (): number => this.height - innerHeight;
    const isLoading = this.content.querySelector('[state="loading"]');
    if (excess() <= 0 || this.search || this.isHopeless || isLoading) return;
    if (this.content.matches('.several') || (this.isInUse && excess() > OPENED)) return;

    // Nothing folds away under the reader's eyes, and they are not shown the search.
    const before = this.step;
    const steps = [...STEPS.keys()].filter(
      (step) => step > before && (!this.isInUse || STEPS[step]?.folded === STEPS[before]?.folded),
    );
    const search = (this.search = {});
    this.content.style.opacity = this.isInUse ? '' : '0';
    let fitting: number | undefined;
    while (steps.length > 0) {
      const middle = steps.length >> 1;
      await this.take(steps[middle] as number);
      if (this.search !== search) return;
      const fits = excess() <= (this.step === STEPS.length - 1 ? 0 : -SLACK / 2);
      if (fits) fitting = steps.splice(middle)[0];
      else steps.splice(0, middle + 1);
    }
    // If it must scroll all the same, as on a phone, it had better be legible.
    await this.take(fitting ?? Math.max(1, before));
    if (this.search !== search) return;
    this.endSearch();
    this.isHopeless = fitting === undefined;
  }

  private endSearch(): void {
    this.search = undefined;
    this.content.style.opacity = '';
  }

  private async take(step: number): Promise<void> {
    const compaction = STEPS[step];
    if (!compaction || step === this.step) return;
    this.step = step;
    this.content.style.setProperty('--scale', String(compaction.scale));
    this.content.classList.toggle('scaled', compaction.scale < 1);
    this.content.querySelector('descent-exercise')?.toggleAttribute('tight', step > 0);
    for (const figure of figuresIn(this.content)) {
      figure.compaction = compaction;
      figure.requestUpdate();
    }
    // A figure learns of its new width in one frame, and redraws in the next.
    await nextFrame();
    await nextFrame();
  }
}

import { endOfDrag } from '../../base/dom/pointer';
import { isPrinting } from '../../base/dom/printing';
import { spoken } from '../../base/text/markup';

/** Longer than the repeat of a key that is held down. */
const QUIET_MS = 200;

/** Tells a screen reader what is new in a figure's narration, each time that the figure comes to rest. */
export class Announcer {
  readonly element = document.createElement('div');
  private told?: string[];
  private timer?: ReturnType<typeof setTimeout>;

  constructor() {
    this.element.className = 'announcer';
    this.element.setAttribute('aria-live', 'polite');
  }

  /** `sentences` are markup. The first that it is given only set the scene, and are not read out. */
  follow(sentences: string[], isAtRest: boolean): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!isAtRest) return;
    if (!this.told || isPrinting()) this.told = sentences;
    else this.timer = setTimeout(() => this.tell(sentences), QUIET_MS);
  }

  private tell(sentences: string[]): void {
    const { timer } = this;
    const drag = endOfDrag();
    if (drag) return void drag.then(() => timer === this.timer && this.follow(sentences, true));
    const news = sentences.filter((each) => !this.told?.includes(each));
    this.told = sentences;
    if (news.length > 0) this.element.textContent = news.map(spoken).join(' ');
  }
}

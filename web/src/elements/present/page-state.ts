import { isOnSite } from '../host/host-page';
import { writeAddress } from './address';

const windowSize = (): string => `${innerWidth} ${innerHeight}`;

/** The window may shrink from full screen well after a presentation ends, and the text then wraps anew. */
function scrollUntilSizeIs(size: string, scroll: () => void): void {
  const waiting = new AbortController();
  const { signal } = waiting;
  function follow(): void {
    scroll();
    if (windowSize() === size) waiting.abort();
  }
  addEventListener('resize', follow, { signal });
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(type, () => waiting.abort(), { signal, capture: true });
  follow();
}

/** Safari gives a clicked button no focus, so the button is looked for and not remembered. */
function focusOn({ shadowRoot }: Element): void {
  const target = shadowRoot?.querySelector('.presenting button') ?? shadowRoot?.firstElementChild;
  (target as HTMLElement | undefined)?.focus({ preventScroll: true });
}

function unfold(element: Element): void {
  for (
    let box = element.closest('details');
    box;
    box = box.parentElement?.closest('details') ?? null
  )
    box.open = true;
}

/** Holds the page still under a presentation, and afterwards gives it back to the reader. */
export class PageState {
  private readonly hash = location.hash;
  private readonly scroll = { left: scrollX, top: scrollY };
  private readonly size = windowSize();
  private readonly overflow = document.documentElement.style.overflow;
  private hasWrittenHash = false;

  constructor(private readonly opener?: HTMLElement) {
    document.documentElement.style.overflow = 'hidden';
  }

  /** Makes the address a link to the slide. Another site's address is its own. */
  pointTo({ id }: Element): void {
    if (!isOnSite()) return;
    this.hasWrittenHash ||= id !== '';
    writeAddress(true, this.hasWrittenHash ? id : undefined);
  }

  /** A reader who came by a link has no place to go back to, and is left at the `last` slide's source. */
  restore(last: HTMLElement): void {
    const { opener } = this;
    if (isOnSite()) writeAddress(false, opener && this.hasWrittenHash ? this.hash : undefined);
    document.documentElement.style.overflow = this.overflow;
    if (!opener) unfold(last);
    focusOn(opener ?? last);
    scrollUntilSizeIs(this.size, () =>
      opener ? scrollTo({ ...this.scroll, behavior: 'instant' }) : last.scrollIntoView(),
    );
  }
}

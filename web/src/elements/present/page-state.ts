import { isOnSite } from '../host/host-page';
import { writeAddress } from './address';

function focused(root: Document | ShadowRoot = document): Element | null {
  const { activeElement } = root;
  return (activeElement?.shadowRoot && focused(activeElement.shadowRoot)) ?? activeElement;
}

/** Holds the page still under a presentation, and afterwards puts the reader back where they were. */
export class PageState {
  private readonly hash = location.hash;
  private readonly scroll = { left: scrollX, top: scrollY };
  private readonly size = [innerWidth, innerHeight].join();
  private readonly overflow = document.documentElement.style.overflow;
  private readonly focus: Element | null;
  private hasWrittenHash = false;

  constructor(opener?: HTMLElement) {
    // Safari gives a clicked button no focus.
    this.focus = opener?.shadowRoot?.querySelector('.presenting button') ?? focused();
    document.documentElement.style.overflow = 'hidden';
  }

  /** Makes the address a link to the slide. Another site's address is its own. */
  pointTo({ id }: Element): void {
    if (!isOnSite()) return;
    this.hasWrittenHash ||= id !== '';
    writeAddress(true, this.hasWrittenHash ? id : undefined);
  }

  restore(): void {
    if (isOnSite()) writeAddress(false, this.hasWrittenHash ? this.hash : undefined);
    document.documentElement.style.overflow = this.overflow;
    (this.focus as HTMLElement | null)?.focus({ preventScroll: true });

    // The window may shrink from full screen well after this, and the text then wraps anew.
    const waiting = new AbortController();
    const scrollBack = (): void => {
      scrollTo({ ...this.scroll, behavior: 'instant' });
      if ([innerWidth, innerHeight].join() === this.size) waiting.abort();
    };
    const { signal } = waiting;
    addEventListener('resize', scrollBack, { signal });
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      addEventListener(type, () => waiting.abort(), { signal });
    scrollBack();
  }
}

import { parsed } from '../../base/dom/lazy-start';

async function firstFigureDrawn(): Promise<void> {
  await parsed();
  const figure = document.querySelector('article > header + descent-figure');
  if (!figure) return;
  return new Promise((drawn) =>
    new MutationObserver((_, watch) => {
      if (figure.getAttribute('state') === 'loading') return;
      watch.disconnect();
      requestAnimationFrame(() => setTimeout(drawn)); // after it has been painted
    }).observe(figure, { attributeFilter: ['state'] }),
  );
}

function readerMovesOn(): Promise<unknown> {
  return new Promise((moves) => {
    for (const type of ['keydown', 'scroll', 'click', 'beforeprint'])
      addEventListener(type, moves, { capture: true, once: true });
  });
}

/** The browser's own scroll anchoring loses its place among blocks that it has never laid out. */
function keepingPlace(change: () => void): void {
  if (scrollY === 0) return change();
  const blocks = [...document.querySelectorAll('article > :not(.sections)')];
  const first = blocks.find((block) => block.getBoundingClientRect().top >= -1);
  const topOfFirst = (): number => first?.getBoundingClientRect().top ?? 0;
  const before = topOfFirst();
  change();
  scrollBy({ top: topOfFirst() - before, behavior: 'instant' });
}

/**
 * Laying out a chapter's formulas takes as long as starting its first figure. So, until that figure
 * is drawn, the text that is out of sight has a guessed height. Resolves when all of it has its own.
 */
export async function putFigureFirst(): Promise<void> {
  // A page that opens part of the way down needs the true heights at once.
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (!location.hash && arrival?.type === 'navigate') {
    document.documentElement.classList.add('opening');
    await Promise.race([firstFigureDrawn(), readerMovesOn()]);
    keepingPlace(() => document.documentElement.classList.remove('opening'));
  }
  await parsed();
}

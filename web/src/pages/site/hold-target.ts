/** How near the top of the window, in pixels, a link's target lands. */
const LANDING = 32;

/**
 * A figure grows when it starts, and without scroll anchoring, as in Safari, that pushes down the
 * target of a link. This puts it back, unless the reader has scrolled away.
 */
export function holdTarget(): void {
  if (CSS.supports('overflow-anchor', 'auto')) return;
  const landed = (): { target: Element; top: number } | undefined => {
    const target = document.querySelector(':target');
    const top = target?.getBoundingClientRect().top ?? Infinity;
    return target && Math.abs(top) < LANDING ? { target, top } : undefined;
  };
  let held = landed();
  addEventListener('scroll', () => (held = landed()));
  new ResizeObserver(() => {
    if (held?.target.matches(':target'))
      scrollBy(0, held.target.getBoundingClientRect().top - held.top);
    held = landed();
  }).observe(document.body);
}

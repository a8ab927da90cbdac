let queue = Promise.resolve();

/**
 * Resolves when an element should start: at once if it is near the viewport, and otherwise when
 * the browser is idle, one element at a time, so that a printed page is complete.
 */
export function turnOf(element: Element): Promise<void> {
  return new Promise((start) => {
    const watcher = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && begin(),
      { rootMargin: '400px' },
    );
    function begin(): void {
      watcher.disconnect();
      start();
    }
    watcher.observe(element);

    const whenIdle = globalThis.requestIdleCallback ?? setTimeout;
    const rest = (): Promise<void> =>
      new Promise((done) => setTimeout(() => whenIdle(() => done()), 250));
    queue = queue.then(rest).then(begin);
  });
}

/** Resolves when an element should start work: once it is near the viewport, or about to be printed. */
export function turnOf(element: Element): Promise<void> {
  if (element.getAttribute('loading') === 'eager') return Promise.resolve();
  return new Promise((start) => {
    const watcher = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && begin(),
      { rootMargin: '400px' },
    );
    function begin(): void {
      watcher.disconnect();
      removeEventListener('beforeprint', begin);
      start();
    }
    watcher.observe(element);
    addEventListener('beforeprint', begin);
  });
}

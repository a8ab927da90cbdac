/** The parser may have paused between an element's tag and its declaration. */
export async function parsed(): Promise<void> {
  if (document.readyState === 'loading')
    await new Promise((done) => document.addEventListener('readystatechange', done));
}

/** Resolves when an element should start work: once it is near the viewport, or about to be printed. */
export async function whenNearViewport(element: Element): Promise<void> {
  await parsed();
  if (element.getAttribute('loading') === 'eager') return;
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

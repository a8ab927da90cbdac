// A frame that cannot grow, as on a course's page that has no host.js.

import { serveSite } from './browser.mjs';

/** Gives the address of a page with such a frame, of 900 × 500 px, in its top left corner. */
export async function serveFixedFrame(t, hash) {
  const page = `<!doctype html><body style="margin: 0">
    <iframe src="embed.html${hash}" width="900" height="500" style="border: 0"></iframe>`;
  return `${await serveSite(t, { pages: { 'week.html': page } })}week.html`;
}

/** Runs in the frame. Content that has been scaled down is laid out wider than the window. */
export function hasShrunkToFit() {
  const { scrollWidth, scrollHeight } = document.documentElement;
  const main = document.querySelector('main');
  return (
    main?.offsetWidth > innerWidth &&
    getComputedStyle(main).opacity === '1' &&
    scrollWidth <= innerWidth &&
    scrollHeight <= innerHeight
  );
}

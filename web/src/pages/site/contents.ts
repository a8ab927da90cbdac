// Marks the reader's place in the table of contents that builder/contents.ts writes.

import { holdTarget } from './hold-target';

interface Entry {
  heading: HTMLElement;
  link: HTMLAnchorElement;
}

/** The last section to begin in the top quarter of the window, or anywhere in it at the page's end. */
function entryBeingRead(entries: Entry[]): Entry | undefined {
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  const line = isAtEnd ? innerHeight : innerHeight / 4;
  const topOf = ({ heading }: Entry): number => heading.getClientRects()[0]?.top ?? Infinity;
  const begun = entries.filter((entry) => topOf(entry) <= line);
  // After a jump to a short section, the next one has begun as well.
  const target = begun.find((entry) => entry.heading.matches(':target') && topOf(entry) >= -1);
  return target ?? begun.at(-1);
}

/** Scrolls a long list to its current link. `scrollIntoView` would interrupt the page's own scrolling. */
function revealCurrent(nav: Element): void {
  for (const list of nav.querySelectorAll<HTMLElement>(':scope > * > ol')) {
    const link = list.querySelector<HTMLElement>('[aria-current]');
    if (link) list.scrollTop = link.offsetTop - (list.clientHeight - link.offsetHeight) / 2;
  }
}

function mark(nav: Element, current: HTMLAnchorElement | undefined): void {
  for (const link of nav.querySelectorAll('a'))
    if (link.hash === current?.hash) link.setAttribute('aria-current', 'location');
    else link.removeAttribute('aria-current');
  nav.querySelector('.current')?.replaceChildren(...(current?.cloneNode(true).childNodes ?? []));
  // A list that moved under the pointer would take the next click to another section.
  if (!nav.matches(':hover')) revealCurrent(nav);
}

function closeWhenLeft(menu: HTMLDetailsElement): void {
  const closeFrom = ({ target, type }: Event): void => {
    if (!menu.open || !(target instanceof Element)) return;
    if (!menu.contains(target) || (type === 'click' && target.closest('a'))) menu.open = false;
  };
  for (const type of ['click', 'focusin']) document.addEventListener(type, closeFrom);
  document.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape' || !menu.open) return;
    menu.open = false;
    menu.querySelector('summary')?.focus();
  });
}

export function followReader(): void {
  holdTarget();
  const nav = document.querySelector('nav.sections');
  const menu = nav?.querySelector('details');
  if (!nav || !menu) return;
  const entries = [...menu.querySelectorAll('a')].flatMap((link) => {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return heading ? { heading, link } : [];
  });

  let current: Entry | undefined;
  const update = (): void => {
    const now = entryBeingRead(entries);
    if (now !== current) mark(nav, now?.link);
    current = now;
  };
  for (const type of ['scroll', 'hashchange', 'resize']) addEventListener(type, update);
  // Headings also move when a figure above them starts.
  new ResizeObserver(update).observe(document.body);
  menu.addEventListener('toggle', () => revealCurrent(nav));
  closeWhenLeft(menu);
}

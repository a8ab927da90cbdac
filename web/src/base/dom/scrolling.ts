// Safari lets the keyboard scroll a box only if the box can take the focus.

function mark(box: Element): void {
  if (box.scrollWidth > box.clientWidth) box.setAttribute('tabindex', '0');
  else box.removeAttribute('tabindex');
}

/** Makes a box a stop for the Tab key for as long as its content is too wide for it. */
export function focusableWhileTooWide(box: Element): void {
  new ResizeObserver(() => {
    mark(box);
    void document.fonts.ready.then(() => mark(box));
  }).observe(box);
}

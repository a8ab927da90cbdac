// Whether the reader is in the middle of a drag, on a plot or on a slider anywhere on the page.

let release: Promise<void> | undefined;

globalThis.addEventListener?.(
  'pointerdown',
  () => {
    release ??= new Promise((released) => {
      const listening = new AbortController();
      function end(): void {
        listening.abort();
        release = undefined;
        released();
      }
      for (const type of ['pointerup', 'pointercancel', 'contextmenu', 'keydown'])
        addEventListener(type, end, { capture: true, signal: listening.signal });
    });
  },
  true,
);

/** During a drag, a promise of its end. */
export const endOfDrag = (): Promise<void> | undefined => release;

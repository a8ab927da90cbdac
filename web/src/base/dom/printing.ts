// A browser lays out the printed page as soon as `beforeprint` and its microtasks are over. Whatever
// is to be on it must therefore be done on this thread, with no timer and no worker.

let printing = false;

globalThis.addEventListener?.('beforeprint', () => (printing = true));
globalThis.addEventListener?.('afterprint', () => (printing = false));

export const isPrinting = (): boolean => printing;

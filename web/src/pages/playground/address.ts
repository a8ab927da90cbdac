// The page's address, kept in step with the state.

import { messageOf } from '../../base/errors';
import { readLink, writeLink } from './link';
import type { State } from './state';

/** Browsers refuse a page that rewrites its address many times a second. */
const QUIET_MS = 350;
let pending: ReturnType<typeof setTimeout> | undefined;

/** Whether the hash is a place on the page, such as the target of "Skip to the content". */
export function isAnchor(): boolean {
  return document.getElementById(location.hash.slice(1)) !== null;
}

export function readAddress(): { state?: State; fault?: string } {
  clearTimeout(pending);
  if (location.hash.length < 2 || isAnchor()) return {};
  try {
    return { state: readLink(location.hash) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

export function addressOf(state: State): string {
  return location.href.replace(/#.*/s, '') + writeLink(state);
}

export function writeAddress(state: State): void {
  clearTimeout(pending);
  try {
    history.replaceState(null, '', addressOf(state));
  } catch {
    return; // A sandboxed frame has no history, but Copy link still works there.
  }
}

export function writeAddressSoon(state: State): void {
  clearTimeout(pending);
  pending = setTimeout(() => writeAddress(state), QUIET_MS);
}

// A state as the hash of a URL: #v1= and then its JSON, as UTF-8 in base64url.

import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { checked } from '../../base/schema';
import { fromBase64url, toBase64url } from '../../base/text/base64';
import { damaged, payloadOf } from '../../base/text/link';
import { stateSchema, type State } from './state';

const VERSION = 1;
export const LONGEST_LINK = 50_000;

const defaults: Record<string, unknown> = v.getDefaults(stateSchema);

export function writeLink(state: State): string {
  const telling = Object.entries(state).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(defaults[name]),
  );
  const bytes = new TextEncoder().encode(JSON.stringify(Object.fromEntries(telling)));
  return `#v${VERSION}=${toBase64url(bytes)}`;
}

function decode(payload: string): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(fromBase64url(payload)));
  } catch (cause) {
    return damaged(cause);
  }
}

/** Throws an `Error` whose message is for the reader. */
export function readLink(hash: string): State {
  const payload = payloadOf(hash, {
    version: VERSION,
    longest: LONGEST_LINK,
    whenForeign: 'This is not a playground link: those have #v1= after the address.',
  });
  const fields = decode(payload);
  try {
    return checked(stateSchema, fields, 'link');
  } catch (cause) {
    const complaint = messageOf(cause)
      .replace(/^link\./, 'its field ')
      .replace(/^link/, 'it');
    const short = complaint.length > 240 ? `${complaint.slice(0, 240)}…` : complaint;
    throw new Error(`This link is damaged: ${short}`, { cause });
  }
}

// A state as the hash of a URL: #v1= and then its JSON, as UTF-8 in base64url.

import * as v from 'valibot';
import { checked } from '../figure/schema';
import { fromBase64url, toBase64url } from '../text/base64';
import { messageOf } from '../text/errors';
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
    throw new Error('This link is damaged: part of it may have been lost in copying.', { cause });
  }
}

/** Throws an `Error` whose message is for the reader. */
export function readLink(hash: string): State {
  const [, version, payload = ''] = /^#v([1-9]\d{0,5})=(.*)$/s.exec(hash) ?? [];
  if (!version)
    throw new Error('This is not a playground link: those have #v1= after the address.');
  if (Number(version) > VERSION) {
    throw new Error(
      `This link needs a newer Descent Lab: it is of version ${version}, and this page reads version ${VERSION}.`,
    );
  }
  if (hash.length > LONGEST_LINK) {
    throw new Error(
      `This link is too long: it has ${hash.length} characters, and the limit is ${LONGEST_LINK}.`,
    );
  }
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

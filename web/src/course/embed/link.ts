// A set-up as the hash of embed.html: #v2= and then its JSON, as UTF-8 in zlib's format in base64url.
// zlib's checksum tells a damaged link from a different one.

import { messageOf } from '../../base/errors';
import { checked } from '../../base/schema';
import { fromBase64url, toBase64url } from '../../base/text/base64';
import { damaged, payloadOf } from '../../base/text/link';
import { jsonOf, setupSchema, type Setup } from './setup';

/** Version 1 has no assignment and no references, and is still written where it will do. */
const VERSION = 2;
export const LONGEST_LINK = 100_000;
export const MOST_BYTES = 1_000_000;

/** Gives nothing once the output passes `MOST_BYTES`, without making the rest of it. */
async function through(
  codec: CompressionStream | DecompressionStream,
  input: Blob,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = input.stream().pipeThrough(codec).getReader();
  const output = new Uint8Array(MOST_BYTES);
  for (let size = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return output.slice(0, size);
    if (size + value.length > MOST_BYTES) return void reader.cancel();
    output.set(value, size);
    size += value.length;
  }
}

/** Rejects a set-up that `readLink` would find too large. */
export async function writeLink(setup: Setup): Promise<string> {
  const json = new Blob([jsonOf(setup)]);
  const bytes = json.size <= MOST_BYTES && (await through(new CompressionStream('deflate'), json));
  const hash = bytes ? `#v${setup.assignment ? VERSION : 1}=${toBase64url(bytes)}` : undefined;
  if (hash && hash.length <= LONGEST_LINK) return hash;
  throw new Error(`This ${setup.kind} holds too much for a link. Use a script tag or a file.`);
}

async function inflate(payload: string): Promise<Uint8Array | undefined> {
  return through(new DecompressionStream('deflate'), new Blob([fromBase64url(payload)]));
}

/** Rejects with an `Error` whose message is for the reader. */
export async function readLink(hash: string): Promise<Setup> {
  const payload = payloadOf(hash, {
    version: VERSION,
    longest: LONGEST_LINK,
    whenForeign:
      'This address holds no figure or exercise. An Embed button gives one that does, with #v1= or #v2= in it.',
  });
  const bytes = await inflate(payload).catch(damaged);
  if (!bytes)
    throw new Error(`This link is too large: it unpacks to more than ${MOST_BYTES} bytes.`);
  const fields: unknown = await new Response(bytes as BodyInit).json().catch(damaged);
  try {
    return checked(setupSchema, fields, 'its set-up');
  } catch (cause) {
    throw new Error(`This link is damaged: ${messageOf(cause).slice(0, 240)}`, { cause });
  }
}

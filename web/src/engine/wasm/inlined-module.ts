// The module as this bundle carries it. The build decides which of the two that is.

import base64 from 'descent-wasm/packed';
import { XzReadableStream } from 'xz-decompress';

export async function unpackModule(): Promise<ArrayBuffer> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  // Not a Blob, which WebKit does not let a worker read on a page from file://.
  const stream = new Response(packed).body as ReadableStream<Uint8Array>;
  return new Response(new XzReadableStream(stream)).arrayBuffer();
}

// Reads a file in a worker of its own, which cancelling simply ends.

import { assetUrl, loadAsset } from '../../base/dom/assets';
import type { ReadReply, ReadRequest, ReadTable } from './reader-script';

type ReaderScript = () => typeof import('./reader-script');
type Listener = (reply: ReadReply) => void;

/** Gives whether the worker ran. It may be refused by throwing, or by an error event. */
function readInWorker(
  url: string,
  request: ReadRequest,
  signal: AbortSignal,
  listen: Listener,
): Promise<boolean> {
  return new Promise<boolean>((resolve) => {
    if (signal.aborted) return resolve(true);
    const worker = new Worker(url);
    const end = (ran: boolean): void => {
      worker.terminate();
      resolve(ran);
    };
    worker.onerror = () => end(false);
    worker.onmessage = ({ data }: MessageEvent<ReadReply>) => {
      listen(data);
      if (!('share' in data)) end(true);
    };
    signal.addEventListener('abort', () => end(true));
    worker.postMessage(request);
  }).catch(() => false);
}

/** From file:// only a blob starts a worker; under a strict policy, only the site's own script. */
async function readSomehow(request: ReadRequest, signal: AbortSignal, listen: Listener) {
  const script = await loadAsset<ReaderScript>('table-reader');
  const blob = URL.createObjectURL(new Blob([`(${script})().work()`], { type: 'text/javascript' }));
  const ran =
    (await readInWorker(blob, request, signal, listen)) ||
    (await readInWorker(assetUrl('table-reader'), request, signal, listen));
  URL.revokeObjectURL(blob);
  if (!ran) await script().read(request, listen);
}

/** Once `signal` is aborted, the promise never settles. */
export function readFile(
  request: ReadRequest,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<ReadTable> {
  return new Promise((resolve, reject) => {
    const listen: Listener = (reply) => {
      if (signal.aborted) return;
      if ('share' in reply) onProgress(reply.share);
      else if ('table' in reply) resolve(reply.table);
      else reject(new Error(reply.error));
    };
    readSomehow(request, signal, listen).catch(reject);
  });
}

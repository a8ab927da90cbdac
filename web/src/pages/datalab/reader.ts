// Reads a file in a worker of its own, which cancelling simply ends.

import { assetUrl, loadAsset } from '../../base/dom/assets';
import { checkBytes } from '../../tables/limits';
import type { TableOptions } from '../../tables/types';
import type { ReadReply, ReadRequest, ReadTable } from './reader-script';

type ReaderScript = () => typeof import('./reader-script');
type Listener = (reply: ReadReply) => void;

interface FileRequest {
  file: Blob;
  options: TableOptions;
}

/** The page opens the file, since WebKit does not let a worker do so on a page from file://. */
async function opened({ file, options }: FileRequest): Promise<ReadRequest> {
  checkBytes(file.size);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(
      'It cannot be opened. It may be a folder, or have changed since it was chosen.',
    );
  });
  return { bytes, options };
}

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
    worker.postMessage(request, [request.bytes]);
  }).catch(() => false);
}

/** From file:// only a blob starts a worker; under a strict policy, only the site's own script. */
async function readSomehow(request: FileRequest, signal: AbortSignal, listen: Listener) {
  const script = await loadAsset<ReaderScript>('table-reader');
  const blob = URL.createObjectURL(new Blob([`(${script})().work()`], { type: 'text/javascript' }));
  try {
    // A worker takes the bytes with it, so each attempt opens the file anew.
    for (const url of [blob, assetUrl('table-reader')])
      if (await readInWorker(url, await opened(request), signal, listen)) return;
    await script().read(await opened(request), listen);
  } finally {
    URL.revokeObjectURL(blob);
  }
}

/** Once `signal` is aborted, the promise never settles. */
export function readFile(
  request: FileRequest,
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

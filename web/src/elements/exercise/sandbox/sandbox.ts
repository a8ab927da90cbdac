// Runs code that nobody has vouched for. A worker keeps it from the page's thread and from any
// document. The worker is made by a sandboxed frame, from which it inherits an origin that owns no
// storage and a policy that allows no request. Each request gets a new frame.

import { loadAsset } from '../../../base/dom/assets';
import { LIMITS, type RunRequest, type Run } from './protocol';
import { Collector } from './reports';

const STARTING_SECONDS = 60;

const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:">
<script>
  onmessage = ({ source, data, ports: [toWorker, toFrame] }) => {
    if (source !== parent) return;
    onmessage = null;
    const refuse = () => toFrame.postMessage('refused');
    try {
      const worker = new Worker(URL.createObjectURL(new Blob([data.source], { type: 'text/javascript' })));
      worker.onerror = (event) => (event.preventDefault(), (worker.onerror = null), refuse());
      worker.postMessage(data.request, [toWorker]);
    } catch {
      refuse();
    }
  };
</script>`;

export const REFUSED =
  'Code cannot run on this page, because its security policy forbids the sandbox that the code needs. ' +
  'Open the exercise on a page of its own, or ask for it to be embedded in a frame.';

let allowed: boolean | undefined;

/** The frame inherits the page's policy, and would fail in silence without inline scripts or eval. */
export function policyAllowsSandbox(): boolean {
  if (allowed !== undefined) return allowed;
  const probe = document.createElement('script');
  try {
    probe.text = `try { document.currentScript.title = eval('"ran"'); } catch {}`;
    document.head.appendChild(probe).remove();
  } catch {
    // Trusted Types refuse the text itself.
  }
  return (allowed = probe.title === 'ran');
}

async function workerSource(): Promise<string> {
  const [engine, harness] = await Promise.all([loadAsset('engine'), loadAsset('harness')]);
  return `onmessage = ({ data, ports: [port] }) => {
    onmessage = null;
    (${engine})().createEngine().then((engine) => (${harness})().work(engine, data, port), reportError);
  };`;
}

/** A `Runner`. It rejects only if the sandbox does not start, which says nothing about the code. */
export async function runInSandbox(request: RunRequest): Promise<Run[][]> {
  if (!policyAllowsSandbox()) throw new Error(REFUSED);
  const source = await workerSource();
  const frame = Object.assign(document.createElement('iframe'), { hidden: true, srcdoc: FRAME });
  frame.setAttribute('sandbox', 'allow-scripts');
  const [fromWorker, fromFrame] = [new MessageChannel(), new MessageChannel()];
  const collector = new Collector(request);
  let timer: ReturnType<typeof setTimeout> | undefined;

  try {
    await new Promise<void>((resolve, reject) => {
      const refuse = (): void => reject(new Error(REFUSED));
      const giveUp = (): void => reject(new Error('The sandbox did not start in time. Try again.'));
      timer = setTimeout(giveUp, 1000 * STARTING_SECONDS);
      fromFrame.port1.onmessage = refuse;

      // The first message comes before any program runs, and starts the clock.
      fromWorker.port1.onmessage = () => {
        fromFrame.port1.onmessage = null;
        clearTimeout(timer);
        timer = setTimeout(resolve, 1000 * LIMITS.seconds * request.programs.length);
        fromWorker.port1.onmessage = ({ data }) => {
          collector.take(data);
          if (collector.isComplete) resolve();
        };
      };
      frame.onload = () =>
        frame.contentWindow?.postMessage({ source, request }, '*', [
          fromWorker.port2,
          fromFrame.port2,
        ]);
      document.body.append(frame);
    });
  } finally {
    clearTimeout(timer);
    fromWorker.port1.close();
    fromFrame.port1.close();
    frame.remove(); // which ends its worker, even in mid-loop
  }
  const message = `The code was stopped after ${LIMITS.seconds} seconds. Does a loop never end?`;
  collector.abandon({ kind: 'time', message });
  return collector.byProgram();
}

export type JobRequest =
  { id: number; job: string; request: unknown } | { id: number; cancel: true };

export type JobReply =
  { id: number; part: unknown } | { id: number; result: unknown } | { id: number; error: string };

/** What a worker, its global scope and a message port have in common. */
export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

import { messageOf } from '../../base/errors';

// An error crosses from the worker as its message alone, so the message is what marks a crash.
const CRASHED = 'The solver crashed and has been restarted';

export function crashError(cause: unknown): Error {
  return new Error(`${CRASHED} (${messageOf(cause)}).`, { cause });
}

/** Whether the same request may well succeed a second time. */
export function isCrash(message: string): boolean {
  return message.includes(CRASHED);
}

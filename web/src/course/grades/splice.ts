// SPLICE: the messages by which Runestone and others grade whatever is in an iframe.

import { hash } from '../../elements/exercise/language/random';
import { CHECK, SEND_EVENT } from '../embed/messages';
import type { Course, CourseRecord, GradeSummary } from './course';

/** How long a host has to answer `getState`. */
const PATIENCE_MS = 5000;
/** Runestone stores no more of an activity's id. */
const LONGEST_ID = 512;

/** A frame with no named assignment keeps its address as its id, since its states are stored under that. */
export function activityIdOf(assignment: string | undefined): string {
  const { href } = location;
  if (!assignment && parent !== window && href.length <= LONGEST_ID) return href;
  const isShort = assignment && /^[\w-]{1,40}$/.test(assignment);
  return `descent-lab-${isShort ? assignment : hash(assignment ?? href).toString(36)}`;
}

/** A note in the browser that a site answers `getState` for an activity. */
function hostNote(activity: string): { isThere: boolean; write(): void } {
  const referrer = /^\w+:\/\/[^/]*/.exec(document.referrer)?.[0];
  const host = parent === window ? location.pathname : (location.ancestorOrigins?.[0] ?? referrer);
  const key = `descent-lab:host-keeps-work:1:${JSON.stringify([host, activity])}`;
  const attempt = <Value>(work: () => Value): Value | undefined => {
    try {
      return work();
    } catch {
      return undefined; // without storage, the browser has nobody's work either
    }
  };
  return {
    isThere: Boolean(attempt(() => localStorage.getItem(key))),
    write: () => attempt(() => localStorage.setItem(key, 'yes')),
  };
}

export class Splice implements Course {
  private readonly note: ReturnType<typeof hostNote>;
  private readonly messageId = `descent-lab-${Math.random().toString(36).slice(2)}`;
  private readonly closing = new AbortController();
  private hasAnswered = false;
  /** Runs from a `getState` until it is answered, or patience runs out. */
  private waiting?: ReturnType<typeof setTimeout>;
  private unsent?: GradeSummary;
  /** Set by a report that went before the host's answer, and so may need correcting. */
  private hasReportedEarly = false;

  constructor(private readonly activity: string) {
    this.note = hostNote(activity);
  }

  get keepsWork(): boolean {
    return this.note.isThere;
  }

  open(receive: (record: CourseRecord) => void, onSilence: () => void): void {
    const { signal } = this.closing;
    const hear = ({ source, data }: MessageEvent): void => {
      const isAnswer =
        data?.subject === 'SPLICE.getState.response' && data.message_id === this.messageId;
      if (source !== parent || !isAnswer || this.hasAnswered) return;
      this.hasAnswered = true;
      this.stopWaiting();
      this.note.write();
      receive({
        student: data.user_id ? { id: String(data.user_id) } : undefined,
        state: data.state,
      });
    };
    const passOn = (event: Event): void => {
      // The same event comes from an iframe, where assets/host.js has passed it on.
      if (event.target instanceof HTMLIFrameElement) return;
      this.post({ subject: SEND_EVENT, name: CHECK, data: (event as CustomEvent).detail });
    };
    addEventListener('message', hear, { signal });
    addEventListener(CHECK, passOn, { signal });
    this.ask(onSilence);
  }

  update(summary: GradeSummary): void {
    if (!summary.isNews && !(this.hasAnswered && this.hasReportedEarly)) return;
    this.unsent = summary;
    // A report replaces the host's state, so it waits until that has been seen.
    if (!this.waiting) this.report();
  }

  close(): void {
    this.closing.abort();
    this.stopWaiting();
  }

  private stopWaiting(): void {
    clearTimeout(this.waiting);
    this.waiting = this.unsent = undefined;
  }

  /** A host that has answered before is asked until it does. Any other is taken to be only listening. */
  private ask(onSilence: () => void): void {
    this.waiting = setTimeout(() => {
      this.waiting = undefined;
      if (!this.keepsWork) return this.report();
      onSilence();
      this.ask(onSilence);
    }, PATIENCE_MS);
    this.post({ subject: 'SPLICE.getState', message_id: this.messageId });
  }

  private report(): void {
    if (!this.unsent) return;
    const { score, state } = this.unsent;
    this.unsent = undefined;
    this.hasReportedEarly = !this.hasAnswered;
    this.post({ subject: 'SPLICE.reportScoreAndState', score, state });
  }

  private post(message: object): void {
    parent.postMessage({ ...message, activity_id: this.activity }, '*');
  }
}

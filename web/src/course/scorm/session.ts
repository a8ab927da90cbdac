// One visit to a SCORM 1.2 package, from LMSInitialize to LMSFinish.

import type { Course, GradeSummary } from '../grades/course';
import { findApi, succeeds, type Api } from './api';
import { readSuspend, writeSuspend } from './suspend';

/** A draft waits for a pause in the typing. */
const PAUSE_MS = 2000;

/** What has become of the student's work. */
export type Delivery = 'open' | 'saved' | 'abridged' | 'refused' | 'absent' | 'review';

const timespan = (ms: number): string =>
  [ms / 3_600_000, (ms / 60_000) % 60, (ms / 1000) % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');

export class Session implements Course {
  /** Absent unless the course system is taking work. */
  private api?: Api;
  private delivery: Delivery = 'absent';
  private unsent?: GradeSummary;
  private timer?: ReturnType<typeof setTimeout>;
  private hasUpdated = false;
  /** A score whose record cannot be read is not taken away. */
  private leastScore = 0;

  constructor(private readonly show: (summary: GradeSummary, delivery: Delivery) => void) {}

  open(receive: Parameters<Course['open']>[0]): void {
    const api = findApi();
    if (!api || !succeeds(() => api.LMSInitialize(''))) return receive({});
    const get = (name: string): string => String(api.LMSGetValue(`cmi.${name}`) ?? '');
    const [id, state] = [get('core.student_id'), readSuspend(get('suspend_data'))];
    const isGraded = get('core.credit') !== 'no-credit' && get('core.lesson_mode') !== 'review';
    this.api = isGraded ? api : undefined;
    this.delivery = isGraded ? 'open' : 'review';
    if (typeof state === 'string') this.leastScore = Number(get('core.score.raw')) || 0;

    const isNew = ['', 'not attempted'].includes(get('core.lesson_status'));
    // Without "suspend", the next visit would be a new attempt.
    const start = { ...(isNew && { 'core.lesson_status': 'incomplete' }), 'core.exit': 'suspend' };
    if (isGraded && !this.commit(start)) this.delivery = 'refused';
    addEventListener('pagehide', () => this.finish(api), { once: true });
    // A page that the Back button revives has finished already, and must start again.
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
    receive({ student: id ? { id, name: get('core.student_name') } : undefined, state });
  }

  update(summary: GradeSummary): void {
    clearTimeout(this.timer);
    // The first update only shows what has been resumed, unless the browser had more.
    if (this.hasUpdated || summary.isNews) this.unsent = summary;
    this.hasUpdated = true;
    if (summary.isNews) this.send();
    else this.timer = setTimeout(() => this.send(), PAUSE_MS);
    this.show(summary, this.delivery);
  }

  /** Sets every value in order, even after one is refused. */
  private commit(values: Record<string, string>): boolean {
    const taken = Object.entries(values).map(([name, value]) =>
      succeeds(() => this.api?.LMSSetValue(`cmi.${name}`, value)),
    );
    return succeeds(() => this.api?.LMSCommit('')) && taken.every(Boolean);
  }

  private send(): void {
    const summary = this.unsent;
    if (!summary || !this.api) return;
    const { text, isWhole } = writeSuspend(summary.state);
    const score = Math.max(this.leastScore, Number((100 * summary.score).toFixed(2)));
    const isTaken = this.commit({
      'core.score.min': '0',
      'core.score.max': '100',
      'core.score.raw': String(score),
      ...(summary.finished === summary.count && { 'core.lesson_status': 'completed' }),
      suspend_data: text,
    });
    if (isTaken) this.unsent = undefined;
    this.delivery = isTaken ? (isWhole ? 'saved' : 'abridged') : 'refused';
    this.show(summary, this.delivery);
  }

  private finish(api: Api): void {
    this.send();
    this.commit({ 'core.session_time': timespan(performance.now()) });
    this.api = undefined;
    succeeds(() => api.LMSFinish(''));
  }
}

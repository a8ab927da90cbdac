// One visit to a SCORM 1.2 package, from LMSInitialize to LMSFinish.

import type { Course, CourseRecord, GradeSummary } from '../grades/course';
import { findApi, succeeds, type Api } from './api';
import { Connection } from './connection';
import { readSuspend, writeSuspend } from './suspend';

/** A draft waits for a pause in the typing. */
const PAUSE_MS = 2000;
/** Between tries to send what the course did not take. */
const RETRY_MS = 15_000;

/** What has become of the student's work. */
export type Delivery =
  | 'open'
  | 'saved'
  | 'abridged'
  | 'refused'
  | 'absent'
  | 'review'
  /** The visit is not graded, and the course holds a lower score than the work earns. */
  | 'behind';

const timespan = (ms: number): string =>
  [ms / 3_600_000, (ms / 60_000) % 60, (ms / 1000) % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');

const rawScoreOf = ({ score }: GradeSummary): number => Number((100 * score).toFixed(2));
const isComplete = ({ finished, count }: GradeSummary): boolean => finished === count;

export class Session implements Course {
  private api?: Api;
  private connection?: Connection;
  /** Whether the course system is taking work. */
  private isGraded = false;
  private delivery: Delivery = 'absent';
  private summary?: GradeSummary;
  /** What the course held at the start, or was last given. */
  private given = { score: 0, isComplete: false };
  private hasSent = false;
  private hasUnsentDraft = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly show: (summary: GradeSummary, delivery: Delivery) => void) {}

  open(receive: (record: CourseRecord) => void): void {
    const api = findApi();
    if (!api || !succeeds(() => api.LMSInitialize(''))) return;
    this.api = api;
    const get = (name: string): string => String(api.LMSGetValue(`cmi.${name}`) ?? '');
    const [id, status] = [get('core.student_id'), get('core.lesson_status')];
    const isNew = ['', 'not attempted'].includes(status);
    this.given = {
      score: Number(get('core.score.raw')) || 0,
      isComplete: ['completed', 'passed', 'failed'].includes(status),
    };
    const mode = get('core.lesson_mode');
    this.isGraded = get('core.credit') !== 'no-credit' && !['review', 'browse'].includes(mode);
    this.delivery = this.isGraded ? 'open' : 'review';
    if (this.isGraded) {
      this.connection = new Connection();
      // Without "suspend", the next visit would be a new attempt.
      const start = {
        ...(isNew && { 'core.lesson_status': 'incomplete' }),
        'core.exit': 'suspend',
      };
      if (!this.commit(start)) this.delivery = 'refused';
    }
    addEventListener('online', () => this.delivery === 'refused' && this.send(true));
    addEventListener('pagehide', () => this.finish(), { once: true });
    // A page that the Back button revives has finished already, and must start again.
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
    // A preview must not show the answers for the student's own numbers.
    if (mode === 'browse') return receive({ isReadOnly: true });
    receive({
      student: id ? { id, name: get('core.student_name') } : undefined,
      state: readSuspend(get('suspend_data')),
      score: this.given.score / 100,
      mayBeBehind: true,
      isReadOnly: !this.isGraded,
    });
  }

  update(summary: GradeSummary): void {
    const isFirst = !this.summary;
    const hasChanged = JSON.stringify(summary.state) !== JSON.stringify(this.summary?.state);
    this.summary = summary;
    // An earlier visit may have got its work through, but not its score or its status.
    // A score may be off by the hundredth that `markAsChanged` takes from it.
    const excess = rawScoreOf(summary) - this.given.score;
    const differs = Math.abs(excess) > 0.011 || (isComplete(summary) && !this.given.isComplete);
    if (isFirst && excess > 0.011 && this.delivery === 'review' && this.given.isComplete)
      this.delivery = 'behind';
    if (summary.isNews || (isFirst && (differs || this.delivery === 'refused'))) this.send(true);
    else if (!isFirst && hasChanged) {
      this.hasUnsentDraft = true;
      this.sendAfter(PAUSE_MS);
    }
    this.show(summary, this.delivery);
  }

  private sendAfter(ms: number): void {
    clearTimeout(this.timer);
    if (this.isGraded) this.timer = setTimeout(() => this.send(false), ms);
  }

  private set(name: string, value: string | number): boolean {
    return succeeds(() => this.api?.LMSSetValue(`cmi.${name}`, String(value)));
  }

  /** Sets every value in order, even after one is refused. */
  private commit(values: Record<string, string | number>): boolean {
    const taken = Object.entries(values).map(([name, value]) => this.set(name, value));
    return succeeds(() => this.api?.LMSCommit('')) && taken.every(Boolean);
  }

  /**
   * Moodle sends only the values that have changed, and takes them for sent even if its request
   * fails. This commits others that mean the same, so that the next commit carries them all.
   */
  private markAsChanged(summary: GradeSummary): void {
    const score = rawScoreOf(summary);
    const near = (digits: number): string => Math.abs(score - 10 ** -digits).toFixed(digits);
    // Six decimals are below what a gradebook keeps. Older systems take only two.
    if (!this.set('core.score.raw', near(6))) this.set('core.score.raw', near(2));
    const wasLost = this.delivery === 'refused';
    this.commit({
      ...(wasLost && isComplete(summary) && { 'core.lesson_status': 'incomplete' }),
      ...(wasLost && { 'core.exit': '' }),
      suspend_data: writeSuspend({ ...summary.state, score: undefined }).text,
    });
  }

  /** `mustArrive` has the score sent even if it has been sent before. */
  private send(mustArrive: boolean): void {
    const { summary } = this;
    if (!summary || !this.isGraded) return;
    clearTimeout(this.timer);
    const score = rawScoreOf(summary);
    const isRepeat = mustArrive && this.hasSent && score === this.given.score;
    if (isRepeat || this.delivery === 'refused') this.markAsChanged(summary);
    const { text, isWhole } = writeSuspend(summary.state);
    const isTaken = this.commit({
      'core.score.min': 0,
      'core.score.max': 100,
      'core.score.raw': score,
      ...(isComplete(summary) && { 'core.lesson_status': 'completed' }),
      'core.exit': 'suspend',
      suspend_data: text,
    });
    this.given = { score, isComplete: isComplete(summary) };
    this.hasSent = true;
    this.hasUnsentDraft = false;
    this.deliver(!isTaken || !navigator.onLine ? 'refused' : isWhole ? 'saved' : 'abridged');
    // When its request fails, Moodle tries a beacon and answers "true" all the same.
    if (this.delivery !== 'refused')
      void this.connection?.isLost().then((isLost) => isLost && this.deliver('refused'));
  }

  private deliver(delivery: Delivery): void {
    this.delivery = delivery;
    if (delivery === 'refused') this.sendAfter(RETRY_MS);
    if (this.summary) this.show(this.summary, delivery);
  }

  private finish(): void {
    this.connection = undefined;
    if (this.hasSent || this.hasUnsentDraft) this.send(true);
    if (this.isGraded) this.commit({ 'core.session_time': timespan(performance.now()) });
    this.isGraded = false;
    clearTimeout(this.timer);
    succeeds(() => this.api?.LMSFinish(''));
  }
}

import { LitElement, html, unsafeCSS, type TemplateResult } from 'lit';
import { whenNearViewport } from '../../base/dom/lazy-start';
import theme from '../../base/dom/theme.css';
import { messageOf } from '../../base/errors';
import { connect, type Client } from '../../engine/client';
import { embedButton, footButton, adaptToHost } from '../host/host-page';
import hostPage from '../host/host-page.css';
import { Attempt } from './attempt';
import styles from './exercise.css';
import { kinds } from './kinds';
import answers from './kinds/answers.css';
import { isRandom } from './language/definitions';
import { loadContext } from './load-context';
import type { Progress } from './progress';
import { loadProse, type Prose } from './prose';
import { AnswerFigure } from './question/answer-figure';
import type { Revision, SavedWork } from './revisions';
import { renderError, renderExercise } from './template';
import { pose } from './variant';

interface Open {
  client: Client;
  prose: Prose;
  revision: Revision;
  record: WorkRecord;
  attempt: Attempt;
  answerFigure?: AnswerFigure;
}

export interface Watcher {
  /** Other work has taken the place of what is on show. */
  onReplace(): void;
  onNotice(): void;
}

/** Where the work on one exercise is kept. */
export interface WorkRecord {
  /** Why work is not being saved, or what is amiss with the course system's record. */
  readonly notice?: string;
  /** False where the seed is the page's or the course system's to give. */
  readonly mayRestart: boolean;
  /** What the exercise is worth, unless all of its assignment's are worth one point. */
  readonly shownPoints?: number;
  /** Gives the work to show. */
  open(watcher: Watcher): SavedWork;
  save(progress: Progress): void;
  /** Replaces the work by none, on the current revision and with new numbers. */
  restart(): void;
}

/** Gathers the work on all of a page's exercises. */
export interface Assignment {
  add(exercise: DescentExercise): void;
  /** Rejects if the exercise's declaration or attributes are bad. */
  recordOf(exercise: DescentExercise): Promise<WorkRecord>;
  /** Opens the dialog that saves the results file. */
  offerResults(from: DescentExercise): Promise<void>;
}

/**
 * `<descent-exercise>`: its declaration is the JSON of a child `<script type="application/json">`.
 * The `state` attribute is loading, ready or error, and each check fires `descent-check`.
 */
export class DescentExercise extends LitElement {
  static override styles = [
    theme,
    hostPage,
    styles,
    answers,
    ...Object.values(kinds).map((kind) => kind.styles ?? ''),
  ].map(unsafeCSS);
  static override properties = { seed: {}, label: {} };
  /** Not public: set by `defineExercise`. */
  static assignment: Assignment;

  seed: string | null = null;
  /** Words to stand above the title, such as "Exercise 2.1". */
  label: string | null = null;
  private hostClass = '';
  private open?: Open;
  private error?: string;
  /** Counts the starts, so that a slow one gives way to a later one. It is 0 until its turn. */
  private starts = 0;

  /** Not public: the student's work, once the exercise is ready. */
  get progress(): Progress | undefined {
    return this.open?.attempt.progress;
  }

  /** Not public: whether another seed would give other numbers. */
  get hasOwnNumbers(): boolean {
    return Object.values(this.open?.attempt.variant.exercise.let ?? {}).some(isRandom);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    DescentExercise.assignment.add(this);
    if (this.starts > 0) return void this.followRecord();
    this.setAttribute('state', 'loading');
    this.hostClass = adaptToHost(this);
    void whenNearViewport(this).then(() => this.starts === 0 && this.start());
  }

  /** An element that is put back may have joined another assignment. */
  private async followRecord(): Promise<void> {
    const record = await DescentExercise.assignment.recordOf(this).catch(() => undefined);
    if (this.isConnected && record !== this.open?.record) this.start();
  }

  private start(): void {
    const start = ++this.starts;
    this.open = this.error = undefined;
    this.requestUpdate();
    this.load(start)
      .catch((error: unknown) => start === this.starts && (this.error = messageOf(error)))
      .finally(() => this.requestUpdate());
  }

  private async load(start: number): Promise<void> {
    const record = await DescentExercise.assignment.recordOf(this);
    if (start !== this.starts) return;
    const { revision, progress } = record.open({
      onReplace: () => this.start(),
      onNotice: () => this.requestUpdate(),
    });
    const { exercise } = revision;
    const [client, context, prose] = await Promise.all([
      connect(),
      loadContext(exercise),
      loadProse(),
    ]);
    if (start !== this.starts) return;

    let saved = JSON.stringify(progress);
    const attempt = new Attempt(pose(exercise, progress.seed, context), progress, () => {
      this.requestUpdate();
      // A slow check may end after other work has taken this one's place.
      if (start !== this.starts || saved === (saved = JSON.stringify(attempt.progress))) return;
      record.save(attempt.progress);
    });
    const answerFigure = exercise.figure && new AnswerFigure((answer) => attempt.setAnswer(answer));
    if (answerFigure) {
      const watch = new MutationObserver(() => this.reflectState());
      watch.observe(answerFigure.element, { attributeFilter: ['state', 'aria-busy'] });
    }
    const sheets = this.shadowRoot?.adoptedStyleSheets;
    if (!sheets?.includes(prose.sheet)) sheets?.unshift(prose.sheet);
    this.open = { client, prose, revision, record, attempt, answerFigure };
  }

  /** Not public. */
  declaredJson(): unknown {
    const script = this.querySelector(':scope > script[type="application/json"]');
    if (!script)
      throw new Error('The exercise needs its declaration in a <script type="application/json">.');
    try {
      return JSON.parse(script.textContent ?? '');
    } catch (error) {
      throw new Error(`The exercise's declaration is not valid JSON: ${messageOf(error)}`, {
        cause: error,
      });
    }
  }

  private async check(attempt: Attempt): Promise<void> {
    if (attempt.checking) return;
    const detail = await attempt.check();
    this.dispatchEvent(new CustomEvent('descent-check', { detail, bubbles: true, composed: true }));
  }

  private startAgain(record: WorkRecord): void {
    record.restart();
    this.renderRoot.querySelector('section')?.focus();
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (!changed.has('seed') || !this.hasUpdated) return;
    DescentExercise.assignment.add(this);
    if (this.starts > 0) this.start();
  }

  protected override render(): TemplateResult {
    // Until it is drawn it has no control to stop the Tab key, and so to bring it into view.
    return html`<section class=${this.hostClass} tabindex=${this.open || this.error ? -1 : 0} role="group" aria-labelledby="heading">${this.renderBody()}</section>`;
  }

  private renderBody(): TemplateResult {
    if (this.error) return renderError(this.error, () => this.start());
    if (!this.open) return html`<p class="loading" id="heading">Loading the exercise…</p>`;
    try {
      return this.renderOpen(this.open);
    } catch (error) {
      return renderError(messageOf(error), () => this.requestUpdate());
    }
  }

  private renderOpen(open: Open): TemplateResult {
    const { attempt, answerFigure, record } = open;
    const binding = attempt.variant.bindFigure(attempt.answer, attempt.finished);
    if (binding) answerFigure?.show(binding, attempt.variant.conceals && !attempt.finished);
    return renderExercise({
      ...open,
      label: this.label,
      points: record.shownPoints,
      isRetired: open.revision.isRetired,
      figure: answerFigure?.element,
      notice: record.notice,
      foot: [
        footButton('Download results', 'results', () =>
          DescentExercise.assignment.offerResults(this),
        ),
        embedButton(this),
      ],
      hasOwnNumbers: this.hasOwnNumbers,
      check: () => void this.check(attempt),
      startAgain: record.mayRestart ? () => this.startAgain(record) : undefined,
      redraw: () => this.requestUpdate(),
    });
  }

  protected override updated(): void {
    this.reflectState();
  }

  private reflectState(): void {
    const figure = this.open?.answerFigure?.element;
    const wasReady = this.getAttribute('state') === 'ready';
    const drawn = figure && !wasReady ? (figure.getAttribute('state') ?? 'loading') : 'ready';
    const busy = this.open?.attempt.checking || figure?.getAttribute('aria-busy') === 'true';
    this.setAttribute('state', this.error ? 'error' : this.open ? drawn : 'loading');
    this.setAttribute('aria-busy', String(busy));
  }
}

export function defineExercise(assignment: Assignment): void {
  DescentExercise.assignment = assignment;
  if (!customElements.get('descent-exercise'))
    customElements.define('descent-exercise', DescentExercise);
}

import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { isOpen } from '../../base/access';
import { whenNearViewport } from '../../base/dom/lazy-start';
import theme from '../../base/dom/theme.css';
import { messageOf } from '../../base/errors';
import { connect, type Client } from '../../engine/client';
import { adaptToHost, embedButton, footButton, isOnSite, presentButton } from '../host/host-page';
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
import { revisionsOf, type Revision } from './revisions';
import { renderError, renderExercise } from './template';
import { UnsavedRecord } from './unsaved-record';
import { pose } from './variant';
import type { WorkRecord } from './work-record';

interface Open {
  client: Client;
  prose: Prose;
  revision: Revision;
  record: WorkRecord;
  attempt: Attempt;
  answerFigure?: AnswerFigure;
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
  /** Set on a copy that is being presented, which belongs to no assignment. */
  private original?: DescentExercise;
  private unsaved?: Promise<WorkRecord>;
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

  /** Not public. Where the work may be graded, a copy would give free tries and the answer. */
  get isPresentable(): boolean {
    return isOnSite() && !this.hasAttribute('assignment');
  }

  /** Not public: the same question with the same numbers, unanswered. It saves and reports nothing. */
  unsavedCopy(): DescentExercise {
    return Object.assign(new DescentExercise(), { original: this, label: this.label });
  }

  /** Not public: does what the button does, where there is one. */
  showSolution(): void {
    const { attempt } = this.open ?? {};
    if (attempt && isOpen(attempt.variant.exercise.access.solution))
      attempt.update({ sawSolution: true });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.original) DescentExercise.assignment.add(this);
    if (this.starts > 0) return void this.followRecord();
    this.setAttribute('state', 'loading');
    this.hostClass = adaptToHost(this);
    void whenNearViewport(this).then(() => this.starts === 0 && this.start());
  }

  private record(): Promise<WorkRecord> {
    const { original } = this;
    if (!original) return DescentExercise.assignment.recordOf(this);
    return (this.unsaved ??= original.record().then(({ work, mayRestart }) => {
      const [current] = revisionsOf(original.declaredJson());
      return new UnsavedRecord(current, work.progress.seed, mayRestart);
    }));
  }

  /** An element that is put back may have joined another assignment. */
  private async followRecord(): Promise<void> {
    const record = await this.record().catch(() => undefined);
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
    const record = await this.record();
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
    if (this.original) return;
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
      isPresented: Boolean(this.original),
      foot: [
        footButton('Download results', 'results', () =>
          DescentExercise.assignment.offerResults(this),
        ),
        this.isPresentable ? presentButton(this) : nothing,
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

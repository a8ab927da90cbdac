import { LitElement, html, unsafeCSS, type TemplateResult } from 'lit';
import { parsed, whenNearViewport } from '../../base/dom/lazy-start';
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
import { freshProgress, type Progress } from './progress';
import { loadProse, type Prose } from './prose';
import { AnswerFigure } from './question/answer-figure';
import { revisionsOf, workToResume, type Revision, type SavedWork } from './revisions';
import { Store } from './store';
import { renderError, renderExercise } from './template';
import { pose } from './variant';

const randomSeed = (): string => (crypto.getRandomValues(new Uint32Array(1))[0] ?? 0).toString(36);

interface Open {
  client: Client;
  prose: Prose;
  revision: Revision;
  store: Store;
  attempt: Attempt;
  answerFigure?: AnswerFigure;
}

/** Gathers the work on all of a page's exercises. */
export interface Assignment {
  add(exercise: DescentExercise): void;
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
  static override properties = { seed: {}, label: {}, courseNotice: { state: true } };
  /** Not public: set by `defineExercise`. */
  static assignment: Assignment;

  seed: string | null = null;
  /** Words to stand above the title, such as "Exercise 2.1". */
  label: string | null = null;
  /** Not public: called when a try, a hint, the solution or a draft changes the progress. */
  onProgress?: (progress: Progress) => void;
  /** Not public: what is amiss with the course system's record. */
  courseNotice?: string;
  private hostClass = '';
  private open?: Open;
  private error?: string;
  private restored?: SavedWork;
  /** Counts the starts, so that a slow one gives way to a later one. It is 0 until its turn. */
  private starts = 0;

  /** Not public: the student's work, once the exercise is ready or has been restored. */
  get work(): SavedWork | undefined {
    const { open } = this;
    return this.restored ?? (open && { revision: open.revision, progress: open.attempt.progress });
  }

  /** Not public. */
  get progress(): Progress | undefined {
    return this.work?.progress;
  }

  /** Not public: whether another seed would give other numbers. */
  get hasOwnNumbers(): boolean {
    return Object.values(this.open?.attempt.variant.exercise.let ?? {}).some(isRandom);
  }

  /** Not public: takes up saved work, with its seed and its revision of the exercise. */
  restore(work: SavedWork): void {
    this.restored = work;
    if (this.starts > 0) this.start();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.starts > 0) return;
    this.setAttribute('state', 'loading');
    this.hostClass = adaptToHost(this);
    void parsed().then(() => DescentExercise.assignment.add(this));
    void whenNearViewport(this).then(() => this.starts === 0 && this.start());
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
    const revisions = revisionsOf(this.declaredJson());
    const work =
      this.restored ?? workToResume(revisions, (each) => new Store(each, this.seed).load());
    const revision = work?.revision ?? revisions[0];
    const { exercise } = revision;
    const [client, context, prose] = await Promise.all([
      connect(),
      loadContext(exercise),
      loadProse(),
    ]);
    if (start !== this.starts) return;

    const store = new Store(revision, this.seed);
    const progress =
      this.restored?.progress ?? store.load() ?? freshProgress(this.seed ?? randomSeed());
    let saved = JSON.stringify(progress);
    const attempt = new Attempt(pose(exercise, progress.seed, context), progress, () => {
      this.requestUpdate();
      if (saved === (saved = JSON.stringify(attempt.progress))) return;
      store.save(attempt.progress);
      this.onProgress?.(attempt.progress);
    });
    store.save(progress);
    const answerFigure = exercise.figure && new AnswerFigure((answer) => attempt.setAnswer(answer));
    if (answerFigure) {
      const watch = new MutationObserver(() => this.reflectState());
      watch.observe(answerFigure.element, { attributeFilter: ['state', 'aria-busy'] });
    }
    const sheets = this.shadowRoot?.adoptedStyleSheets;
    if (!sheets?.includes(prose.sheet)) sheets?.unshift(prose.sheet);
    this.restored = undefined;
    this.open = { client, prose, revision, store, attempt, answerFigure };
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

  private startAgain({ store }: Open): void {
    const progress = freshProgress(randomSeed());
    store.save(progress); // or a retired revision would be resumed at the next visit
    this.restore({ revision: revisionsOf(this.declaredJson())[0], progress });
    this.onProgress?.(progress);
    this.renderRoot.querySelector('section')?.focus();
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has('seed') && this.starts > 0) this.start();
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
    const { attempt, answerFigure, store } = open;
    const binding = attempt.variant.bindFigure(attempt.answer, attempt.finished);
    if (binding) answerFigure?.show(binding, attempt.variant.conceals && !attempt.finished);
    return renderExercise({
      ...open,
      label: this.label,
      isRetired: open.revision.isRetired,
      figure: answerFigure?.element,
      notice: this.courseNotice ?? store.notice,
      foot: [
        footButton('Download results', 'results', () =>
          DescentExercise.assignment.offerResults(this),
        ),
        embedButton(this),
      ],
      hasOwnNumbers: this.hasOwnNumbers,
      check: () => void this.check(attempt),
      startAgain: this.seed === null ? () => this.startAgain(open) : undefined,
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

import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Access } from '../../base/access';
import { loadAsset } from '../../base/dom/assets';
import { save, stemOf } from '../../base/dom/save';
import { messageOf } from '../../base/errors';
import { checked } from '../../base/schema';
import { counted, parseNumber } from '../../base/text/numbers';
import { assignmentSetup, type AssignmentPlan } from '../../course/embed/assignment';
import type { EmbedOpener } from '../../course/embed/embeddable';
import { selfContained } from '../../course/embed/file';
import { attachmentsFor } from '../../course/embed/required-scripts';
import { LONGEST_TITLE, MOST_DECLARATIONS } from '../../course/embed/setup';
import { idOf, loadExercises, type ListedExercise } from '../../course/grades/exercise-list';
import { pointsSchema, sumOfPoints } from '../../course/grades/points';
import { scormPackage } from '../../course/scorm/package';
import { loadProse, type Prose } from '../../elements/exercise/prose';
import { formStyles, typedIn } from '../../elements/forms/modal';
import { titleOf } from './exercise-title';
import styles from './teaching.css';

const tally = (count: number): string => counted(count, 'exercise');

function checkbox(label: unknown, isOn: boolean, set: (isOn: boolean) => void): TemplateResult {
  return html`<label class="check">
    <input type="checkbox" .checked=${live(isOn)} @change=${() => set(!isOn)} /><span>${label}</span>
  </label>`;
}

/** The instructor picks exercises, and takes them away as a SCORM package, a file or an embedding. */
export class AssignmentForm extends LitElement {
  static override styles = [...formStyles, unsafeCSS(styles)];

  private all?: ListedExercise[];
  private prose?: Prose;
  private readonly picked = new Set<ListedExercise>();
  private readonly offered = { hints: true, solution: true };
  private readonly typedPoints = new Map<ListedExercise, string>();
  private typedTitle = '';
  private status = '';

  protected override firstUpdated(): void {
    void this.report(async () => {
      [this.all, this.prose] = await Promise.all([loadExercises(), loadProse()]);
      this.shadowRoot?.adoptedStyleSheets.unshift(this.prose.sheet);
      return '';
    });
  }

  private async report(work: () => Promise<string>): Promise<void> {
    this.status = await work().catch(messageOf);
    this.requestUpdate();
  }

  private change(action: () => unknown): void {
    action();
    this.status = '';
    this.requestUpdate();
  }

  private get defaultTitle(): string {
    const pages = new Set([...this.picked].map(({ page }) => page.title));
    return pages.size === 1 ? `${[...pages][0]}: exercises` : 'Exercises';
  }

  private get inOrder(): ListedExercise[] {
    return this.all?.filter((each) => this.picked.has(each)) ?? [];
  }

  private pointsOf(exercise: ListedExercise): number {
    return parseNumber(this.typedPoints.get(exercise) ?? '1');
  }

  private plan(): AssignmentPlan {
    const picked = this.inOrder;
    if (picked.length === 0) throw new Error('Tick at least one exercise first.');
    if (picked.length > MOST_DECLARATIONS)
      throw new Error(`An assignment holds at most ${tally(MOST_DECLARATIONS)}.`);
    const shownIf = (isOffered: boolean): Access => (isOffered ? 'shown' : 'hidden');
    const { hints, solution } = this.offered;
    return {
      title: this.typedTitle.trim() || this.defaultTitle,
      theme: 'light',
      access: { hints: shownIf(hints), solution: shownIf(solution), restart: 'hidden' },
      exercises: picked.map((exercise) => ({
        declaration: exercise.declaration,
        points: checked(pointsSchema, this.pointsOf(exercise), `The points of ${exercise.label}`),
      })),
    };
  }

  private async embed(): Promise<string> {
    const plan = this.plan();
    const open = await loadAsset<EmbedOpener>('embed-dialog');
    await open(plan);
    return '';
  }

  private async download(extension: 'zip' | 'html'): Promise<string> {
    const setup = assignmentSetup(this.plan());
    const attachments = await attachmentsFor(setup);
    if (extension === 'zip')
      attachments.scripts.set('scorm', await loadAsset<string>('scorm-copy'));
    const file =
      extension === 'zip'
        ? new Blob([scormPackage(setup, attachments)], { type: 'application/zip' })
        : new Blob([selfContained(setup, attachments)], { type: 'text/html' });
    const name = `${stemOf(setup.title, 'exercises')}.${extension}`;
    save(file, name);
    const grade = extension === 'zip' ? ' In your course, set its maximum grade to 100.' : '';
    return `Made ${name}, with ${tally(setup.declarations.length)}.${grade}`;
  }

  private pick(exercises: ListedExercise[], isOn: boolean): void {
    this.change(() => exercises.forEach((each) => this.picked[isOn ? 'add' : 'delete'](each)));
  }

  private titleOf({ label, declaration }: ListedExercise): unknown {
    return this.prose && titleOf({ label, title: String(declaration.title) }, this.prose);
  }

  private renderExercise(exercise: ListedExercise): TemplateResult {
    const { label, declaration, page } = exercise;
    const href = `${encodeURIComponent(page.address)}#exercise-${idOf(exercise)}`;
    return html`<li>
      ${checkbox(this.titleOf(exercise), this.picked.has(exercise), (isOn) => this.pick([exercise], isOn))}
      <span class="hint">${declaration.kind}</span>
      <a href=${href} target="_blank" aria-label="Try ${label} in a new tab">Try</a>
    </li>`;
  }

  private renderPage(exercises: ListedExercise[], isAlone: boolean): TemplateResult {
    const { title, chapter } = (exercises[0] as ListedExercise).page;
    const count = exercises.filter((each) => this.picked.has(each)).length;
    return html`<details ?open=${isAlone}>
      <summary>
        <span class="name">${chapter === undefined ? '' : `${chapter}. `}${title}</span>
        <span class="hint ${count > 0 ? 'some' : ''}">${count > 0 ? `${count} of ` : ''}${tally(exercises.length)}</span>
      </summary>
      <ul aria-label=${title}>
        <li>${checkbox('All of them', count === exercises.length, (isOn) => this.pick(exercises, isOn))}</li>
        ${exercises.map((each) => this.renderExercise(each))}
      </ul>
    </details>`;
  }

  private renderPoints(): TemplateResult | typeof nothing {
    const row = (exercise: ListedExercise): TemplateResult => {
      const type = (event: Event): void =>
        this.change(() => this.typedPoints.set(exercise, typedIn(event)));
      return html`<li>
        <span>${this.titleOf(exercise)}</span>
        <input class="text" inputmode="decimal" aria-label="Points for ${exercise.label}"
          .value=${live(this.typedPoints.get(exercise) ?? '1')} @input=${type} />
      </li>`;
    };
    if (this.picked.size === 0) return nothing;
    return html`<div class="points">
      <span class="name" id="points">Points</span>
      <ul aria-labelledby="points">${this.inOrder.map(row)}</ul>
    </div>`;
  }

  private get summary(): string {
    const points = sumOfPoints(this.inOrder.map((exercise) => this.pointsOf(exercise)));
    const worth = points > 0 ? `, worth ${counted(points, 'point')}` : '';
    return this.all?.length ? `${tally(this.picked.size)} ticked${worth}.` : '';
  }

  private renderForm(all: ListedExercise[]): TemplateResult {
    if (all.length === 0) return html`<p class="notice">This site has no exercises yet.</p>`;
    const addresses = [...new Set(all.map(({ page }) => page.address))];
    const on = (address: string): ListedExercise[] =>
      all.filter(({ page }) => page.address === address);
    const offer = (label: string, help: 'hints' | 'solution'): TemplateResult =>
      checkbox(label, this.offered[help], (isOn) => this.change(() => (this.offered[help] = isOn)));
    const retitle = (event: Event): void => this.change(() => (this.typedTitle = typedIn(event)));
    return html`<div class="pages">${addresses.map((address) => this.renderPage(on(address), addresses.length === 1))}</div>
      ${this.renderPoints()}
      <label class="name">Title
        <input class="text" maxlength=${LONGEST_TITLE} placeholder=${this.defaultTitle} @input=${retitle} />
      </label>
      <div class="row">${offer('Offer hints', 'hints')}${offer('Offer worked solutions', 'solution')}</div>
      <div class="row">
        <button class="action main" @click=${() => this.report(() => this.download('zip'))}>Download the SCORM package</button>
        <button class="action" @click=${() => this.report(() => this.download('html'))}>Download as one HTML file</button>
        <button class="action" aria-haspopup="dialog" @click=${() => this.report(() => this.embed())}>Embed</button>
      </div>`;
  }

  protected override render(): TemplateResult {
    return html`<div class="form"><div class="stack">
      ${this.all ? this.renderForm(this.all) : nothing}
      <p class="hint" role="status">${this.status || this.summary}</p>
    </div></div>`;
  }
}

import { html, type TemplateResult } from 'lit';
import { save, stemOf } from '../../base/dom/save';
import { percent } from '../../base/text/numbers';
import { Modal, copyFrom, formStyles, typedIn } from '../../elements/forms/modal';
import type { ExerciseRecord } from './exercise-record';
import { weightedMean } from './points';
import { LONGEST_NAME, resultsOf, writeResults, type AssignmentWork } from './results';

export type ResultsOpener = (work: AssignmentWork, theme: string | null) => void;

function statusOf({ work: { progress }, score }: ExerciseRecord): string {
  if (progress.tries || progress.sawSolution) return percent(score);
  return progress.draft === undefined ? 'not begun' : 'not checked yet';
}

/** Where a student signs their work and takes it away. */
export class ResultsDialog extends Modal {
  static override styles = formStyles;

  private readonly signature: { name: string; studentId: string };
  private status = '';

  constructor(private readonly work: AssignmentWork) {
    super();
    const { student } = work;
    this.signature = { name: student?.name ?? '', studentId: student?.id ?? '' };
  }

  private text(): string {
    return writeResults(resultsOf(this.work, this.signature));
  }

  private async handOver(how: () => string | Promise<string>): Promise<void> {
    const isSigned = this.signature.name.trim() !== '';
    if (!isSigned) this.renderRoot.querySelector('input')?.focus();
    this.status = isSigned ? await how() : 'Type your name first.';
    this.requestUpdate();
  }

  private download(): string {
    const name = `${stemOf(`${this.signature.name} ${this.work.title}`, 'my')}-results.json`;
    save(new Blob([this.text()], { type: 'application/json' }), name);
    return `Made ${name}. Hand it in as it is.`;
  }

  protected heading(): string {
    return 'Your results';
  }

  private renderField(label: string, field: 'name' | 'studentId'): TemplateResult {
    const type = (event: Event): void => {
      this.signature[field] = typedIn(event);
      this.requestUpdate();
    };
    return html`<label class="name">${label}
      <input class="text" maxlength=${LONGEST_NAME} .value=${this.signature[field]} @input=${type} />
    </label>`;
  }

  protected body(): TemplateResult {
    const copy = (): Promise<string> =>
      copyFrom(this.renderRoot.querySelector('textarea') as HTMLTextAreaElement);
    const { title, records } = this.work;
    const total = weightedMean(records.map(({ score, placement }) => [score, placement.points]));
    return html`<div class="stack">
      <p class="row apart name"><span>${title}</span><span>${percent(total)}</span></p>
      <ul class="listing">
        ${records.map((record) => html`<li class="row apart"><span>${record.placement.label}</span><span>${statusOf(record)}</span></li>`)}
      </ul>
      ${this.renderField('Your name', 'name')}
      ${this.renderField('Student number (optional)', 'studentId')}
      <div class="row">
        <button class="action main" @click=${() => this.handOver(() => this.download())}>Download the file</button>
        <span class="hint" role="status">${this.status}</span>
      </div>
      <details class="fold">
        <summary>If nothing downloads</summary>
        <div class="stack">
          <p class="hint">Some course pages block downloads. Paste this into a plain text file, and hand that in.</p>
          <textarea class="text" readonly rows="4" aria-label="Your results as text" .value=${this.text()}></textarea>
          <div><button class="action" @click=${() => this.handOver(copy)}>Copy the text</button></div>
        </div>
      </details>
    </div>`;
  }
}

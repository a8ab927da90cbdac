import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { save } from '../../base/dom/save';
import { messageOf } from '../../base/errors';
import { counted, percent } from '../../base/text/numbers';
import { loadExercises, type ListedExercise } from '../../course/grades/exercise-list';
import { benchFor } from '../../elements/exercise/load-context';
import { formStyles } from '../../elements/forms/modal';
import { Ledger, type Row } from './grade-table';
import { handInsOf } from './submissions';
import styles from './teaching.css';

/** How long grading may keep the page's thread. */
const SLICE_MS = 30;

/** The instructor gives it a class's results files, and gets a table of grades. */
export class Gradebook extends LitElement {
  static override styles = [...formStyles, unsafeCSS(styles)];

  private ledger?: Ledger;
  /** Tasks take turns, since more files may come while some are being graded. */
  private queue = Promise.resolve();
  private tasks = 0;
  private rested = 0;
  private error = '';

  private async rest(): Promise<void> {
    if (performance.now() - this.rested < SLICE_MS) return;
    this.requestUpdate();
    await new Promise((resume) => setTimeout(resume));
    this.rested = performance.now();
  }

  private enqueue(task: (ledger: Ledger) => unknown): void {
    const restedBench: typeof benchFor = (declaration) =>
      this.rest().then(() => benchFor(declaration));
    this.tasks++;
    this.error = '';
    this.requestUpdate();
    this.queue = this.queue
      .then(async () => task((this.ledger ??= new Ledger(await loadExercises(), restedBench))))
      .catch((error: unknown) => (this.error = messageOf(error)))
      .then(() => {
        this.tasks--;
        this.requestUpdate();
      });
  }

  private take(files: File[]): void {
    this.enqueue(async (ledger) => {
      for (const file of files) {
        for await (const handIn of handInsOf(file))
          await ledger.add(handIn).then(() => this.rest());
      }
    });
  }

  private renderIntake(): TemplateResult {
    const choose = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      this.take([...(input.files ?? [])]);
      input.value = '';
    };
    const drop = (event: DragEvent): void => {
      event.preventDefault();
      this.take([...(event.dataTransfer?.files ?? [])]);
    };
    return html`<label class="drop" @dragover=${(event: Event) => event.preventDefault()} @drop=${drop}>
      <input type="file" multiple @change=${choose} />
      <span class="action">Choose results files</span>
      <span class="hint">or drop them here, loose or in a zip</span>
    </label>`;
  }

  private renderRow(ledger: Ledger, row: Row, columns: ListedExercise[]): TemplateResult {
    const total = ledger.totalOf(row, columns);
    const cell = (column: ListedExercise): TemplateResult => {
      const grade = row.grades.get(column);
      const text = grade?.score === undefined ? (grade ? '?' : '–') : percent(grade.score);
      return html`<td class=${grade?.note ? 'noted' : ''}>${text}</td>`;
    };
    const notes = ledger.notesOn(row);
    return html`<tbody>
      <tr>
        <th scope="row" title=${row.file}><bdi>${row.results.name || row.file}</bdi> <span class="hint">${row.results.studentId}</span></th>
        <td class="name">${total === undefined ? '?' : percent(total)}</td>
        ${columns.map(cell)}
      </tr>
      ${notes.length > 0 ? html`<tr><td class="notes" colspan=${columns.length + 2}><p class="hint">${notes.join(' ')}</p></td></tr>` : nothing}
    </tbody>`;
  }

  private renderGrades(ledger: Ledger): TemplateResult {
    const { columns, rows, waiting } = ledger;
    const runCode = (): void =>
      this.enqueue(async () => {
        while (waiting.length > 0) await ledger.runNext();
      });
    const download = (): void =>
      this.enqueue(() => save(new Blob([ledger.csv()], { type: 'text/csv' }), 'grades.csv'));
    return html`<div class="grades" role="region" aria-label="Grades" tabindex="0">
        <table>
          <thead><tr>
            <th scope="col">Student</th><th scope="col">Total</th>
            ${columns.map(({ label, declaration }) => html`<th scope="col" title=${String(declaration.id)}>${label.replace('Exercise ', '')}</th>`)}
          </tr></thead>
          ${rows.map((row) => this.renderRow(ledger, row, columns))}
        </table>
      </div>
      ${
        waiting.length > 0
          ? html`<div class="notice row apart">
              <span>${counted(waiting.length, 'program')} to grade. Each runs apart from this page, with no network and a time limit.</span>
              <button class="action" @click=${runCode}>Run the students’ code</button>
            </div>`
          : nothing
      }
      <div class="row">
        <button class="action main" @click=${download}>Download the CSV</button>
        <button class="action" @click=${() => this.enqueue(() => (this.ledger = undefined))}>Clear</button>
      </div>`;
  }

  private get status(): string {
    if (this.tasks > 0) return 'Grading…';
    const { rows = [], faults = [] } = this.ledger ?? {};
    const unread = faults.length > 0 ? ` ${counted(faults.length, 'file')} could not be read:` : '';
    return this.ledger ? `${counted(rows.length, 'file')} graded.${unread}` : '';
  }

  protected override render(): TemplateResult {
    const { ledger } = this;
    return html`<div class="form"><div class="stack">
      ${this.renderIntake()}
      <p role="status">${this.error || this.status}</p>
      ${
        ledger?.faults.length
          ? html`<ul class="faults">${ledger.faults.map(({ file, fault }) => html`<li class="fault"><b>${file}</b>: ${fault}</li>`)}</ul>`
          : nothing
      }
      ${ledger?.rows.length ? this.renderGrades(ledger) : nothing}
    </div></div>`;
  }
}

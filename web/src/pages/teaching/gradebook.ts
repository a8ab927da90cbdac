import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { save } from '../../base/dom/save';
import { messageOf } from '../../base/errors';
import { counted, percent } from '../../base/text/numbers';
import { loadExercises, type ListedExercise } from '../../course/grades/exercise-list';
import { loadContext } from '../../elements/exercise/load-context';
import { formStyles } from '../../elements/forms/modal';
import type { ClassGrades } from '../gradebook/class-grades';
import { GradeTable, type Row } from './grade-table';
import { submissionsOf } from './submissions';
import styles from './teaching.css';

/** How long grading may keep the page's thread. */
const SLICE_MS = 30;

/** The instructor gives it a class's results files, and gets a table of grades. */
export class Gradebook extends LitElement {
  static override styles = [...formStyles, unsafeCSS(styles)];

  private gradeTable?: GradeTable;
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

  private enqueue(task: (gradeTable: GradeTable) => unknown): void {
    const restedBench: typeof loadContext = (declaration) =>
      this.rest().then(() => loadContext(declaration));
    this.tasks++;
    this.error = '';
    this.requestUpdate();
    this.queue = this.queue
      .then(async () =>
        task((this.gradeTable ??= new GradeTable(await loadExercises(), restedBench))),
      )
      .catch((error: unknown) => (this.error = messageOf(error)))
      .then(() => {
        this.tasks--;
        this.requestUpdate();
      });
  }

  private take(files: File[]): void {
    this.enqueue(async (gradeTable) => {
      for (const file of files) {
        for await (const submission of submissionsOf(file))
          await gradeTable.add(submission).then(() => this.rest());
      }
    });
  }

  private renderFilePicker(): TemplateResult {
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

  private renderRow(gradeTable: GradeTable, row: Row, columns: ListedExercise[]): TemplateResult {
    const total = gradeTable.totalOf(row, columns);
    const cell = (column: ListedExercise): TemplateResult => {
      const grade = row.grades.get(column);
      const text = grade?.score === undefined ? (grade ? '?' : '–') : percent(grade.score);
      return html`<td class=${grade?.note ? 'noted' : ''}>${text}</td>`;
    };
    const notes = gradeTable.notesOn(row);
    return html`<tbody>
      <tr>
        <th scope="row" title=${row.file}><bdi>${row.results.name || row.file}</bdi> <span class="hint">${row.results.studentId}</span></th>
        <td class="name">${total === undefined ? '?' : percent(total)}</td>
        ${columns.map(cell)}
      </tr>
      ${notes.length > 0 ? html`<tr><td class="notes" colspan=${columns.length + 2}><p class="hint">${notes.join(' ')}</p></td></tr>` : nothing}
    </tbody>`;
  }

  private renderGrades(gradeTable: GradeTable): TemplateResult {
    const { columns, rows, waiting } = gradeTable;
    const classGrades: ClassGrades = {
      title: rows[0]?.results.title ?? '',
      points: columns.length,
      students: rows.map((row) => ({
        ...row.results,
        file: row.file,
        total: gradeTable.totalOf(row),
      })),
    };
    const runCode = (): void =>
      this.enqueue(async () => {
        while (waiting.length > 0) await gradeTable.runNext();
      });
    const download = (): void =>
      this.enqueue(() => save(new Blob([gradeTable.csv()], { type: 'text/csv' }), 'grades.csv'));
    return html`<div class="grades" role="region" aria-label="Grades" tabindex="0">
        <table>
          <thead><tr>
            <th scope="col">Student</th><th scope="col">Total</th>
            ${columns.map(({ label, declaration }) => html`<th scope="col" title=${String(declaration.id)}>${label.replace('Exercise ', '')}</th>`)}
          </tr></thead>
          ${rows.map((row) => this.renderRow(gradeTable, row, columns))}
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
        <button class="action" @click=${() => this.enqueue(() => (this.gradeTable = undefined))}>Clear</button>
      </div>
      <descent-gradebook-panel .grades=${classGrades}></descent-gradebook-panel>`;
  }

  private get status(): string {
    if (this.tasks > 0) return 'Grading…';
    const { rows = [], faults = [] } = this.gradeTable ?? {};
    const unread = faults.length > 0 ? ` ${counted(faults.length, 'file')} could not be read:` : '';
    return this.gradeTable ? `${counted(rows.length, 'file')} graded.${unread}` : '';
  }

  protected override render(): TemplateResult {
    const { gradeTable } = this;
    return html`<div class="form"><div class="stack">
      ${this.renderFilePicker()}
      <p role="status">${this.error || this.status}</p>
      ${
        gradeTable?.faults.length
          ? html`<ul class="faults">${gradeTable.faults.map(({ file, fault }) => html`<li class="fault"><b>${file}</b>: ${fault}</li>`)}</ul>`
          : nothing
      }
      ${gradeTable?.rows.length ? this.renderGrades(gradeTable) : nothing}
    </div></div>`;
  }
}

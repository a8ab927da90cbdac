import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { save, stemOf } from '../../base/dom/save';
import { messageOf } from '../../base/errors';
import { counted } from '../../base/text/numbers';
import { loadExercises } from '../../course/grades/exercise-list';
import { loadContext } from '../../elements/exercise/load-context';
import { loadProse, type Prose } from '../../elements/exercise/prose';
import { filePicker, filePickerStyles } from '../../elements/forms/file-picker';
import { formStyles } from '../../elements/forms/modal';
import type { ClassGrades } from '../gradebook/class-grades';
import type { GradeTable } from './grade-table';
import { Grader } from './grader';
import { renderGrades } from './grades-view';
import grading from './grading.css';
import { renderStatistics } from './statistics-view';
import { submissionsOf } from './submissions';
import styles from './teaching.css';

/** How long grading may keep the page's thread. */
const SLICE_MS = 30;
const PICKER = {
  label: 'Choose results files',
  hint: 'or drop them here, loose or in a zip',
  multiple: true,
};

const summaryOf = ({ rows, columns, points }: GradeTable): string =>
  `${counted(rows.length, 'file')} · ${counted(columns.length, 'exercise')} · ${counted(points, 'point')}`;

function classGradesOf(table: GradeTable): ClassGrades {
  const students = table.rows.map((row) => {
    const { name, studentId, saved } = row.results;
    return { name, studentId, saved, file: row.file, total: table.totalOf(row) };
  });
  return { title: table.title, points: table.points, students };
}

/** The instructor gives it a class's results files, and gets a table of grades. */
export class GradingPanel extends LitElement {
  static override styles = [...formStyles, filePickerStyles, unsafeCSS(styles), unsafeCSS(grading)];

  private grader?: Grader;
  private prose?: Prose;
  /** As they stood when the last task ended. */
  private tables: GradeTable[] = [];
  /** The key of the table that the instructor has chosen. */
  private chosen?: string;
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

  private async newGrader(): Promise<Grader> {
    const [exercises, prose] = await Promise.all([loadExercises(), loadProse()]);
    if (!this.prose) this.shadowRoot?.adoptedStyleSheets.unshift(prose.sheet);
    this.prose = prose;
    return new Grader(exercises, (declaration) => this.rest().then(() => loadContext(declaration)));
  }

  private enqueue(task: (grader: Grader) => unknown): void {
    this.tasks++;
    this.error = '';
    this.requestUpdate();
    this.queue = this.queue
      .then(async () => task((this.grader ??= await this.newGrader())))
      .catch((error: unknown) => (this.error = messageOf(error)))
      .then(() => {
        this.tasks--;
        this.tables = this.grader?.tables() ?? [];
        this.requestUpdate();
      });
  }

  private take(files: File[]): void {
    this.enqueue(async (grader) => {
      for (const file of files) {
        for await (const submission of submissionsOf(file))
          await grader.add(submission).then(() => this.rest());
      }
    });
  }

  private renderChoice(shown: GradeTable): TemplateResult {
    const { tables } = this;
    const option = (table: GradeTable): TemplateResult => {
      const choose = (): void => {
        this.chosen = table.key;
        this.requestUpdate();
      };
      return html`<label class="check">
        <input type="radio" name="assignment" .checked=${live(table === shown)} @change=${choose} />
        <span><bdi>${table.title || 'No title'}</bdi> <span class="hint">${summaryOf(table)}</span></span>
      </label>`;
    };
    return html`<div class="notice" role="radiogroup" aria-labelledby="assignments">
      <span id="assignments">The files are of ${tables.length} assignments, each graded by itself.</span>
      ${tables.map(option)}
    </div>`;
  }

  private renderPending(grader: Grader, table: GradeTable): TemplateResult {
    const { waiting } = grader;
    const unknown = grader.unknown.filter(({ row }) => table.rows.includes(row));
    const runCode = (): void =>
      this.enqueue(async () => {
        while (waiting.length > 0) await grader.runNext().then(() => this.rest());
      });
    const programs = html`<div class="notice row apart">
      <span>${counted(waiting.length, 'program')} to grade. Each runs apart from this page, with no network and a time limit.</span>
      <button class="action" @click=${runCode}>Run the students’ code</button>
    </div>`;
    const advice = html`<p class="notice">
      For ${counted(unknown.length, 'answer')}, this site does not have what the student was asked. Give this page the
      HTML file or SCORM package that you handed out, or keep the earlier exercise in your course’s list
      <code>retired</code>.
    </p>`;
    return html`${unknown.length > 0 ? advice : nothing}${waiting.length > 0 ? programs : nothing}`;
  }

  private renderTable(grader: Grader, table: GradeTable, prose: Prose): TemplateResult {
    const name = `${stemOf(`${table.title} grades`, 'grades')}.csv`;
    const download = (): void =>
      this.enqueue(() => save(new Blob([table.csv()], { type: 'text/csv' }), name));
    return html`${this.tables.length > 1 ? this.renderChoice(table) : nothing}
      <h3><bdi>${table.title || 'No title'}</bdi> <span class="hint">${summaryOf(table)}</span></h3>
      ${renderGrades(table)} ${this.renderPending(grader, table)}
      <div class="row">
        <button class="action main" @click=${download}>Download the CSV</button>
        <button class="action" @click=${() => this.enqueue(() => (this.grader = undefined))}>Clear</button>
      </div>
      <descent-gradebook-panel .grades=${classGradesOf(table)}></descent-gradebook-panel>
      ${renderStatistics(table, prose)}`;
  }

  private get status(): string {
    if (this.tasks > 0) return 'Grading…';
    if (!this.grader) return '';
    const { files, faults, sources } = this.grader;
    const read = sources.length > 0 ? ` Exercises were read from ${sources.join(', ')}.` : '';
    const unread = faults.length > 0 ? ` ${counted(faults.length, 'file')} could not be read:` : '';
    return `${counted(files.length, 'file')} graded.${read}${unread}`;
  }

  protected override render(): TemplateResult {
    const { grader, tables, prose } = this;
    const table = tables.find(({ key }) => key === this.chosen) ?? tables[0];
    // While a task runs, the page only says so: a large class's table takes long to draw.
    const grades = guard([tables, table], () =>
      grader && table && prose ? this.renderTable(grader, table, prose) : nothing,
    );
    return html`<div class="form"><div class="stack">
      ${filePicker(PICKER, (files) => this.take(files))}
      <p role="status">${this.error || this.status}</p>
      ${
        grader?.faults.length
          ? html`<ul class="faults">${grader.faults.map(({ file, fault }) => html`<li class="fault"><b>${file}</b>: ${fault}</li>`)}</ul>`
          : nothing
      }
      ${grades}
    </div></div>`;
  }
}

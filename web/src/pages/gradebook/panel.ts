import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { loadAsset } from '../../base/dom/assets';
import { save, stemOf } from '../../base/dom/save';
import { messageOf } from '../../base/errors';
import { counted } from '../../base/text/numbers';
import { filePicker, filePickerStyles } from '../../elements/forms/file-picker';
import { formStyles } from '../../elements/forms/modal';
import type { ClassGrades } from './class-grades';
import { columnFields, hasNames, identityFields } from './column-fields';
import type { Layout } from './layout';
import { conflictingGrades, doubtfulFiles, duplicateFiles, outcomes } from './lists';
import styles from './panel.css';
import type * as Sheets from '../../tables/gradebook-sheet';
import { summaryOf } from './summary';
import { Transfer, type Choices, type Grading, type Plan } from './transfer';

const SYSTEMS: Record<Layout['system'], { name: string; nextStep: string }> = {
  canvas: { name: 'a Canvas gradebook', nextStep: 'In Canvas, open Grades and press Import.' },
  moodle: {
    name: 'a Moodle gradebook',
    nextStep:
      'In Moodle, open Grades, Import, CSV file. Identify users by email address, and map this column to its grade item.',
  },
  'moodle-worksheet': {
    name: 'a Moodle grading worksheet',
    nextStep: 'In the Moodle assignment, choose Upload grading worksheet.',
  },
  unknown: { name: 'a table', nextStep: '' },
};

interface Export {
  name: string;
  transfer: Transfer;
  write: typeof Sheets.writeSheet;
}

/** The instructor gives it a course system's gradebook, and gets it back with a column filled in. */
export class GradebookPanel extends LitElement {
  static override styles = [...formStyles, filePickerStyles, unsafeCSS(styles)];
  static override properties = { grades: { attribute: false } };

  declare grades?: ClassGrades;

  private loaded?: Export;
  /** Of two files that are being read, the one given last counts. */
  private reading?: File;
  private fault = '';
  private lastDownload?: { choices: Choices; message: string };
  private classListedFor?: string;

  private readonly changed = (): void => {
    this.lastDownload = undefined;
    this.requestUpdate();
  };

  /** A file that cannot be read leaves the present export and its choices as they are. */
  private async take([file, ...others]: File[]): Promise<void> {
    if (!file) return;
    [this.reading, this.fault] = [file, ''];
    this.requestUpdate();
    try {
      if (others.length > 0)
        throw new Error('It came with other files. Give one export at a time.');
      const { readSheet, writeSheet } = (await loadAsset<() => typeof Sheets>('table-reader'))();
      const transfer = new Transfer(await readSheet(file));
      if (this.reading !== file) return;
      this.loaded = { name: file.name, transfer, write: writeSheet };
    } catch (error) {
      if (this.reading !== file) return;
      const why =
        error instanceof DOMException ? 'It is a folder, or cannot be opened.' : messageOf(error);
      this.fault = `${file.name} could not be read. ${why}`;
    }
    this.reading = undefined;
    this.changed();
  }

  private download({ name, transfer, write }: Export, plan: Plan, grading: Grading): void {
    const made = `${stemOf(name.replace(/\.\w+$/, ''), 'gradebook')}-filled.csv`;
    save(new Blob([write(transfer.download(plan, grading))], { type: 'text/csv' }), made);
    const unsettled =
      plan.unsettled > 0 ? `, without ${counted(plan.unsettled, 'unsettled file')}` : '';
    const message = `Made ${made} with ${counted(grading.graded.length, 'grade')}${unsettled}. ${SYSTEMS[transfer.layout.system].nextStep}`;
    this.lastDownload = { choices: plan.choices, message };
    this.requestUpdate();
  }

  private renderPlan(loaded: Export, grades: ClassGrades): TemplateResult {
    const { changed, lastDownload } = this;
    const plan = loaded.transfer.plan(grades);
    const { grading } = plan;
    const wholeClass = {
      students: loaded.transfer.roster.students,
      listedFor: this.classListedFor,
      listFor: (fileKey: string): void => {
        this.classListedFor = fileKey;
        this.requestUpdate();
      },
    };
    return html`${columnFields(loaded.transfer, plan, changed)}
      ${doubtfulFiles(plan, wholeClass, changed)} ${duplicateFiles(plan, changed)}
      ${conflictingGrades(plan, changed)} ${outcomes(plan)}
      ${
        grading
          ? html`<p class="notice summary">${summaryOf(plan, grading)}</p>
              <div class="row">
                <button class="action main" @click=${() => this.download(loaded, plan, grading)}>Download the gradebook</button>
              </div>`
          : nothing
      }
      <p class="made" aria-live="polite">${lastDownload?.choices === plan.choices ? lastDownload.message : ''}</p>`;
  }

  private get status(): string {
    if (this.reading) return `Reading ${this.reading.name}…`;
    if (!this.loaded) return '';
    const { layout, sheet } = this.loaded.transfer;
    const students = counted(layout.studentRows.length, 'student');
    return [
      `${this.loaded.name} is ${SYSTEMS[layout.system].name} of ${students}.`,
      ...sheet.notices,
    ].join(' ');
  }

  protected override render(): TemplateResult {
    const { loaded, grades, fault } = this;
    return html`<div class="form"><div class="stack">
      <h3>Fill in your gradebook</h3>
      ${filePicker(
        {
          label: 'Choose a gradebook export',
          hint: 'or drop it here: CSV or .xlsx, from Canvas or Moodle',
        },
        (files) => void this.take(files),
      )}
      ${fault ? html`<p class="fault" role="alert">${fault}</p>` : nothing}
      <p class="loaded" aria-live="polite">${this.status}</p>
      ${loaded ? identityFields(loaded.transfer, this.changed) : nothing}
      ${loaded && grades && hasNames(loaded.transfer) ? this.renderPlan(loaded, grades) : nothing}
    </div></div>`;
  }
}

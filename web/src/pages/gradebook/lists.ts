// The panel's lists: what the instructor has to settle, and who gets which grade.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { counted, percent } from '../../base/text/numbers';
import { menu, type Item } from '../../elements/forms/fields';
import { isNumber } from '../../tables/cells';
import {
  LEFT_OUT,
  lastSaved,
  type DoubtfulFile,
  type Duplicate,
  type ResultsFile,
} from './pairing';
import type { Doubt, Student } from './roster';
import type { Conflict, Plan } from './transfer';

const DOUBTS: Record<Doubt, string> = {
  'shared-id': 'More than one student has this id.',
  'id-against-name': 'The id is one student’s, and the name is another’s.',
  'unlike-name': 'The student with this id has a different name.',
  'unlike-id': 'The student with this name has a different id.',
  namesakes: 'More than one student has this name.',
  nobody: 'Nobody in the gradebook has this name or id.',
};

const CANVAS_MARKS = new Map([
  ['EX', ' (excused)'],
  ['N/A', ' (not assigned, or hidden)'],
]);

/** The row tells apart namesakes who have no ids. */
const idsOf = ({ ids, row }: Student): string => ids.join(', ') || `row ${row + 1}`;
const labelOf = (student: Student): string => `${student.name} (${idsOf(student)})`;
const totalOf = ({ total }: ResultsFile): string =>
  total === undefined ? 'ungraded' : percent(total);

const named = (student: Student): TemplateResult =>
  html`<bdi>${student.name}</bdi> <bdi class="hint">${idsOf(student)}</bdi>`;

function savedAt({ saved }: ResultsFile): string {
  const time = new Date(saved);
  return /^\d{4}-/.test(saved) && !Number.isNaN(time.getTime())
    ? time.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })
    : saved;
}

function section(title: string, items: unknown, button: unknown = nothing): TemplateResult {
  return html`<section>
    <div class="row apart"><h4>${title}</h4>${button}</div>
    <ul class="listing">${items}</ul>
  </section>`;
}

/** Only one file's menu lists the whole class: 500 menus of 500 students would stall the page. */
export interface WholeClass {
  students: Student[];
  listedFor?: string;
  listFor: (fileKey: string) => void;
}

export function doubtfulFiles(plan: Plan, wholeClass: WholeClass, changed: () => void): unknown {
  const { students, listedFor, listFor } = wholeClass;
  const item = (doubtful: DoubtfulFile): TemplateResult => {
    const { file, doubt, candidates, choice } = doubtful;
    const others = file.key === listedFor ? students : typeof choice === 'object' ? [choice] : [];
    const option =
      (group: string) =>
      (student: Student): Item => ({ value: String(student.row), label: labelOf(student), group });
    const items = [
      { value: '', label: 'Choose the student…' },
      { value: LEFT_OUT, label: 'Leave this file out' },
      ...candidates.map(option('Possible matches')),
      ...others.filter((each) => !candidates.includes(each)).map(option('The class')),
    ];
    const choose = (value: string): void => {
      const student = students.find(({ row }) => String(row) === value);
      plan.choices.pairing.chooseStudent(doubtful, value === LEFT_OUT ? value : student);
      changed();
    };
    const chosen = typeof choice === 'object' ? String(choice.row) : (choice ?? '');
    return html`<li class=${choice ? 'case' : 'case unsettled'}>
      <div>
        <bdi>${file.name}</bdi> <bdi class="hint">${file.studentId}</bdi>
        <p class="hint"><bdi>${file.file}</bdi>, ${totalOf(file)}</p>
        <p class="hint">${doubt ? DOUBTS[doubt] : 'Your choice stands.'}</p>
      </div>
      <div @focusin=${() => listFor(file.key)} @pointerdown=${() => listFor(file.key)}>
        ${menu(`Student for ${file.file}`, items, chosen, choose)}
      </div>
    </li>`;
  };
  return plan.doubtful.length > 0
    ? section(
        'Whose file is this?',
        repeat(plan.doubtful, ({ file }) => file.key, item),
      )
    : nothing;
}

export function duplicateFiles({ duplicates, choices }: Plan, changed: () => void): unknown {
  const item = (duplicate: Duplicate): TemplateResult => {
    const { student, files, choice } = duplicate;
    const option = (value: NonNullable<Duplicate['choice']>, label: unknown): TemplateResult => {
      const choose = (): void => {
        choices.pairing.chooseFile(duplicate, value);
        changed();
      };
      return html`<label class="check">
        <input type="radio" name="file-${student.row}" .checked=${live(value === choice)} @change=${choose} /><span>${label}</span>
      </label>`;
    };
    return html`<li class=${choice ? '' : 'unsettled'}><fieldset>
      <legend>${named(student)}</legend>
      ${files.map((file) => option(file, html`${totalOf(file)} <span class="hint"><bdi>${file.file}</bdi>, saved ${savedAt(file)}</span>`))}
      ${option(LEFT_OUT, 'Leave these files out')}
    </fieldset></li>`;
  };
  const takeLast = (): void => {
    for (const each of duplicates)
      choices.pairing.chooseFile(each, each.choice ?? lastSaved(each.files));
    changed();
  };
  return duplicates.length > 0
    ? section(
        'Which file counts?',
        repeat(duplicates, ({ student }) => student.row, item),
        html`<button class="link" @click=${takeLast}>Take the last saved where none is chosen</button>`,
      )
    : nothing;
}

export function conflictingGrades({ grading, choices }: Plan, changed: () => void): unknown {
  const { conflicts = [] } = grading ?? {};
  const item = ({ key, student, old, grade, isReplaced }: Conflict): TemplateResult => {
    const toggle = (): void => {
      if (!choices.replaced.delete(key)) choices.replaced.add(key);
      changed();
    };
    return html`<li><label class="check">
      <input type="checkbox" .checked=${live(isReplaced)} @change=${toggle} />
      <span>Replace <b>${old}</b>${CANVAS_MARKS.get(old)} with <b>${grade}</b> for ${named(student)}</span>
    </label></li>`;
  };
  // An excuse or a letter is somebody's decision, so each is replaced on its own.
  const numeric = conflicts.filter(({ old }) => isNumber(old));
  const replaceAll = (): void => {
    for (const { key } of numeric) choices.replaced.add(key);
    changed();
  };
  return conflicts.length > 0
    ? section(
        'Replace the grade that is there?',
        repeat(conflicts, ({ student }) => student.row, item),
        numeric.length > 1
          ? html`<button class="link" @click=${replaceAll}>Replace all that are numbers</button>`
          : nothing,
      )
    : nothing;
}

function folded(title: string, items: TemplateResult[]): unknown {
  return items.length > 0
    ? html`<details><summary>${title}</summary><ul class="listing">${items}</ul></details>`
    : nothing;
}

export function outcomes({ grading, ungraded, withoutFile }: Plan): TemplateResult {
  const { graded = [] } = grading ?? {};
  const item = (student: Student, note: unknown = nothing): TemplateResult =>
    html`<li class="row apart"><span>${named(student)}</span>${note}</li>`;
  return html`<div class="outcomes">
    ${folded(
      `${counted(graded.length, 'student')} with a grade`,
      graded.map(({ student, file, by, grade }) =>
        item(
          student,
          html`<span><span class="hint"><bdi>${file.file}</bdi>, by ${by}</span> <b>${grade}</b></span>`,
        ),
      ),
    )}
    ${folded(
      `${counted(ungraded.length, 'student')} whose total is not graded yet`,
      ungraded.map(({ student, file }) =>
        item(student, html`<bdi class="hint">${file.file}</bdi>`),
      ),
    )}
    ${folded(
      `${counted(withoutFile.length, 'student')} with no file`,
      withoutFile.map((student) => item(student)),
    )}
  </div>`;
}

// The table of an assignment's grades.

import { html, nothing, type TemplateResult } from 'lit';
import { percent } from '../../base/text/numbers';
import { shortLabel } from './exercise-title';
import type { Column, GradeTable, GradedFile } from './grade-table';

function renderRow(table: GradeTable, row: GradedFile): TemplateResult {
  const total = table.totalOf(row);
  const cell = (column: Column): TemplateResult => {
    const grade = table.gradeAt(row, column);
    const text = grade?.score === undefined ? (grade ? '?' : '–') : percent(grade.score);
    return html`<td class=${grade?.note ? 'noted' : ''}>${text}</td>`;
  };
  const notes = table.notesOn(row);
  return html`<tbody>
    <tr>
      <th scope="row" title=${row.file}><bdi>${row.results.name || row.file}</bdi> <span class="hint">${row.results.studentId}</span></th>
      <td class="name">${total === undefined ? '?' : percent(total)}</td>
      ${table.columns.map(cell)}
    </tr>
    ${notes.length > 0 ? html`<tr><td class="notes" colspan=${table.columns.length + 2}><p class="hint">${notes.join(' ')}</p></td></tr>` : nothing}
  </tbody>`;
}

export function renderGrades(table: GradeTable): TemplateResult {
  const isWeighted = table.columns.some(({ points }) => points !== 1);
  const heading = (text: string, points: number, title?: string): TemplateResult =>
    html`<th scope="col" title=${title ?? nothing}>${text}${isWeighted ? html`<span class="hint">${points} pt</span>` : nothing}</th>`;
  return html`<div class="grades" role="region" aria-label="Grades" tabindex="0">
    <table>
      <thead><tr>
        <th scope="col">Student</th>${heading('Total', table.points)}
        ${table.columns.map(({ label, points, id }) => heading(shortLabel(label), points, id))}
      </tr></thead>
      ${table.rows.map((row) => renderRow(table, row))}
    </table>
  </div>`;
}

// Where the student works: the cases with their figure, the editor, and what there is to look up.

import { html, nothing, type TemplateResult } from 'lit';
import { AnswerFigure } from '../question/answer-figure';
import type { Form } from '../question/kind';
import { HELPERS } from '../sandbox/helper-list';
import { REFUSED, policyAllowsSandbox } from '../sandbox/sandbox';
import { caseFigure } from './case-figure';
import { fails, type TestReport } from './checker';
import { CodeBox } from './code-box';
import { causeOf } from './feedback';
import { listing, renderRunLog } from './run-log';
import type { Case, Task } from './task';

function renderReference({ loop }: Task, { inline }: Form<string>): TemplateResult {
  const helper = ([name, [parameters, meaning]]: [string, readonly [string, string]]) =>
    html`<dt><code>${name}(${parameters})</code></dt>
      <dd>${inline(meaning)}</dd>`;
  return html`<details>
      <summary>Functions that you can use</summary>
      <p>
        A vector is an array, and a matrix an array of rows. Besides <code>Math</code> and
        <code>console.log</code> there are:
      </p>
      <dl>${Object.entries(HELPERS).map(helper)}</dl>
    </details>
    <details>
      <summary>The loop that calls your code</summary>
      ${listing('The loop', loop)}
    </details>`;
}

export class EditorPanel {
  private readonly answerFigure = new AnswerFigure(() => undefined);
  private readonly box: CodeBox;
  private form?: Form<string>;
  private report?: TestReport;
  /** The index of the case on show. */
  private chosen = 0;

  constructor(
    private readonly task: Task,
    private readonly starter: string,
  ) {
    const names = { 'aria-label': `Your code for ${task.name}`, 'aria-describedby': 'keys' };
    this.box = new CodeBox(names, (code) => this.form?.setAnswer(code));
  }

  render(form: Form<string>, report: TestReport | undefined): TemplateResult {
    if (report !== this.report) this.chosen = Math.max(0, report?.results.findIndex(fails) ?? 0);
    [this.form, this.report] = [form, report];
    const { task, chosen } = this;
    const result = report?.results[chosen];
    const fault = result && report.code === form.answer ? causeOf(result) : undefined;
    this.box.update(form.answer, fault?.line);
    this.answerFigure.show(
      { declaration: caseFigure(result ?? (task.cases[chosen] as Case), task.by) },
      false,
    );

    return html`<div class="editor-panel">
      <div class="runs">${this.renderCases(form)}${this.answerFigure.element}</div>
      <div class="writing">
        ${policyAllowsSandbox() ? nothing : html`<p class="error">${REFUSED}</p>`}
        ${this.renderEditor(form)} ${result ? renderRunLog(task, result) : nothing}
        ${renderReference(task, form)}
      </div>
    </div>`;
  }

  private renderEditor(form: Form<string>): TemplateResult {
    const checkOnCtrlEnter = (event: KeyboardEvent): void => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form.check();
    };
    return html`<div @keydown=${checkOnCtrlEnter}>${this.box.element}</div>
      <div class="under-code">
        <span id="keys">Ctrl or ⌘ + Enter checks. Tab leaves the editor.</span>
        <button @click=${() => form.setAnswer(this.starter)}>Reset the code</button>
      </div>`;
  }

  private renderCases(form: Form<string>): TemplateResult {
    const button = ({ label }: Case, index: number): TemplateResult => {
      const result = this.report?.results[index];
      const [look, sign] = !result ? [] : fails(result) ? ['fails', '✗'] : ['passes', '✓'];
      const choose = (): void => {
        this.chosen = index;
        form.redraw();
      };
      return html`<button aria-pressed=${index === this.chosen} @click=${choose}>
        ${label}${look ? html` <span class=${look} role="img" aria-label=${look}>${sign}</span>` : nothing}
      </button>`;
    };
    return html`<div class="cases" role="group" aria-label="Cases">${this.task.cases.map(button)}</div>`;
  }
}

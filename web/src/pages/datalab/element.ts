import { LitElement, html, nothing, render, unsafeCSS, type TemplateResult } from 'lit';
import { messageOf } from '../../base/errors';
import plot from '../../base/plot/plot.css';
import controls from '../../elements/figure/controls.css';
import figure from '../../elements/figure/figure.css';
import fields from '../../elements/forms/fields.css';
import { connect } from '../../engine/client';
import { Typeset } from '../playground/typeset';
import { ColumnsPanel } from './columns-panel';
import { CurveResults } from './curve-results';
import { curveColumns } from './curve-steps';
import curveStyles from './curve.css';
import { acceptTables } from './drop-target';
import { DataLabModel } from './model';
import { modelPanel } from './model-panel';
import { preview } from './preview';
import { Race } from './race';
import { Results } from './results';
import resultStyles from './results.css';
import { sourcePanel } from './source-panel';
import { fitFaults, tableFault, progress } from './status';
import steps from './steps.css';

interface Parts {
  model: DataLabModel;
  columns: ColumnsPanel;
  results: Results;
  race: Race;
  curve: CurveResults;
}

/** `<descent-data-lab>`: three steps down the side, and the table and its fit beside them. */
export class DescentDataLab extends LitElement {
  static override styles = [figure, controls, plot, fields, steps, resultStyles, curveStyles].map(
    unsafeCSS,
  );

  private parts?: Parts;
  private startFault?: string;
  private width = 0;
  private readonly typeset = new Typeset();
  /** Drawn by itself, since a wide table's plots are too dear to redraw at each tick. */
  private readonly progressBox = document.createElement('div');
  private readonly resizes = new ResizeObserver(([entry]) => {
    const width = Math.floor(entry?.contentRect.width ?? 0);
    if (width === this.width) return;
    this.width = width;
    requestAnimationFrame(() => this.requestUpdate());
  });

  protected override firstUpdated(): void {
    connect().then(
      (client) => {
        const model = new DataLabModel(
          client,
          () => this.requestUpdate(),
          () => this.drawProgress(),
        );
        const [columns, results] = [new ColumnsPanel(model), new Results(model)];
        const curve = new CurveResults(model.curve, client, model.redraw);
        this.parts = { model, columns, results, race: new Race(model), curve };
        this.append(this.typeset.element);
        acceptTables(model.tableSource, (isOver) => this.toggleAttribute('dropping', isOver));
      },
      (error: unknown) => {
        this.startFault = messageOf(error);
        this.requestUpdate();
      },
    );
  }

  private drawProgress(): void {
    if (this.parts) render(progress(this.parts.model), this.progressBox);
  }

  protected override updated(): void {
    this.drawProgress();
    const tex = this.parts?.model.curve.curve?.tex;
    if (tex) this.typeset.show(tex);
    const fitSection = this.renderRoot.querySelector('.fit-results');
    if (fitSection) this.resizes.observe(fitSection);
    const state = this.startFault ? 'error' : this.parts && this.width ? 'ready' : 'loading';
    this.setAttribute('state', state);
    this.setAttribute('aria-busy', String(this.parts?.model.busy ?? !this.startFault));
  }

  protected override render(): TemplateResult {
    if (this.startFault) return html`<p class="error" role="alert">${this.startFault}</p>`;
    if (!this.parts) return html`<div class="loading">Loading the data lab…</div>`;
    const { model, columns, results, race, curve } = this.parts;
    const { tableSource, shown, fitsCurve } = model;
    return html`<div class="workspace">
        <div class="steps">${sourcePanel(tableSource)}${fitsCurve ? curveColumns(model.curve) : columns.render()}${modelPanel(model)}</div>
        <div class="main-area">
          <div class="table">${tableFault(tableSource)}${tableSource.table ? preview(model, tableSource.table) : nothing}</div>
          <section class="fit-results ${model.isStale ? 'outdated' : ''}" aria-label="The fit">
            ${fitFaults(model)}
            ${fitsCurve && this.width ? curve.render(this.width) : nothing}
            ${shown && this.width ? [results.render(shown, this.width), race.render(shown, this.width)] : nothing}
          </section>
        </div>
      </div>
      ${this.progressBox}
      <div class="target">Drop the table to read it</div>`;
  }
}

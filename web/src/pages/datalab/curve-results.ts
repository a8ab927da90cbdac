// A curve's fit: the plots to step through, and the parameters with their standard errors.

import { html, nothing, type TemplateResult } from 'lit';
import { literal } from '../../base/text/markup';
import { counted, num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import { saveRows } from '../../elements/export';
import { renderTable } from '../../elements/figure/numbers-drawer';
import { checkbox } from '../../elements/forms/fields';
import type { Client } from '../../engine/client';
import type { Result } from '../../engine/types/api';
import { sceneOf } from '../../scene/build-scene';
import { readDeclaration } from '../../scene/declaration';
import type { Scene } from '../../scene/scene';
import { notesOnErrors } from '../../tables/curve';
import { views } from '../../views';
import { formulaPanel, startSliders } from './curve-formula-panel';
import type { CurveModel, FittedCurve } from './curve-model';
import type { Rows } from './exports';
import { Stepper } from './stepper';

function parameterRows({ problem }: FittedCurve, { x, standardErrors = [] }: Result): Rows {
  const rows = problem.parameters.map((name, j) => [name, x[j] ?? NaN, standardErrors[j] ?? NaN]);
  return [['parameter', 'estimate', 'standard error'], ...rows];
}

function residualRows({ problem, predictors, response }: FittedCurve, fitted: number[]): Rows {
  const { rowNumbers, data, y, sigma } = problem;
  const residuals = y.map((value, i) => value - (fitted[i] ?? NaN));
  const columns = [
    rowNumbers,
    ...Object.values(data),
    y,
    fitted,
    residuals,
    ...(sigma ? [sigma] : []),
  ];
  return [
    ['row', ...predictors, response, 'fitted', 'residual', ...(sigma ? ['sigma'] : [])],
    ...fitted.map((_, i) => columns.map((column) => column[i] ?? NaN)),
  ];
}

/** An estimate shows at least the digits that its standard error leaves certain. */
function parameterTable(
  { problem }: FittedCurve,
  { x, standardErrors = [] }: Result,
): TemplateResult {
  const rows = problem.parameters.map((name, j) => {
    const [estimate = NaN, error = NaN] = [x[j], standardErrors[j]];
    const certain = Math.ceil(Math.log10(Math.abs(estimate) / error));
    const digits = certain > 4 && certain < 13 ? certain + 2 : 6;
    return [literal(name), num(estimate, digits), Number.isNaN(error) ? 'none' : num(error)];
  });
  const columns = ['parameter', 'estimate', 'standard error'];
  return renderTable({ title: 'Estimates', columns, rows, current: -1 });
}

/** How closely the curve fits. */
function summary({ problem, response }: FittedCurve, { f, standardErrors = [] }: Result): string {
  const rows = problem.y.length;
  const total = problem.sigma ? '$χ^2$' : 'the residual sum of squares';
  const opening = `Over ${rows} rows of ${literal(response)}, ${total} is ${num(f, 4)}.`;
  if (standardErrors.includes(Infinity)) return opening;
  const freedom = rows - standardErrors.filter(Number.isFinite).length;
  const each = problem.sigma
    ? `the reduced $χ^2$ is ${num(f / freedom)}, which should be near 1 if the model and $σ$ are right`
    : `the residual standard deviation is ${num(Math.sqrt(f / freedom))}`;
  return `${opening} With ${counted(freedom, 'degree')} of freedom, ${each}.`;
}

export class CurveResults {
  private readonly stepper: Stepper;
  private log = false;

  constructor(
    private readonly model: CurveModel,
    private readonly client: Client,
    private readonly redraw: () => void,
  ) {
    this.stepper = new Stepper(() => this.scene(), redraw);
  }

  render(width: number): TemplateResult {
    const { model } = this;
    const scene = this.scene();
    const setLog = (log: boolean): void => {
      this.log = log;
      this.redraw();
    };
    return html`${formulaPanel(model)}${startSliders(model)}
      <div class="curve">
        ${scene ? this.stepper.render(scene, width, model.isStale) : nothing}
        ${this.allowsLog() ? checkbox('Logarithmic axis', this.log, setLog) : nothing}
      </div>
      ${model.shown ? this.estimates(model.shown) : nothing}`;
  }

  private allowsLog(): boolean {
    const [x, ...others] = Object.values(this.model.shown?.problem.data ?? {});
    return others.length === 0 && Boolean(x?.every((value) => value > 0));
  }

  private scene(): Scene | undefined {
    const { shown } = this.model;
    if (!shown) return undefined;
    const { key, problem, predictors, response } = shown;
    const runs = [{ ...shown.run, columns: [...predictors, response] }];
    const log = this.log && this.allowsLog();
    const panels = [
      { view: 'curve-fit', width: 0.58, height: 300, start: true, log },
      { view: 'residuals', width: 0.42, height: 240, log },
    ];
    const figureRuns = {
      planned: runs,
      runs,
      lead: 0,
      // The dashed curve follows a slider at once, however long the fit takes.
      spec: { ...shown.run.spec, start: this.model.startOf(problem.parameters) },
      problemKey: key,
      facts: { dimension: problem.parameters.length, methods: [], variables: problem.parameters },
      names: [],
    };
    return sceneOf(figureRuns, this.stepper.at, {
      client: this.client,
      declaration: readDeclaration({ spec: {}, views: panels }, views),
      set: () => {},
      seek: this.stepper.seek,
    });
  }

  private estimates(fitted: FittedCurve): unknown {
    const { result } = fitted.run.trace;
    if (!result || result.status === 'undefined-at-start') return nothing;
    const { isStale, task } = this.model;
    const predicted = (): number[] =>
      this.client.engine.ask('predict', { problem: fitted.problem, x: result.x });
    const button = (name: string, rows: () => Rows): TemplateResult =>
      html`<button class="action" aria-label="Export ${name} as CSV" ?disabled=${isStale || !task.result}
        @click=${() => saveRows(rows(), `curve-${name}.csv`)}>${name}</button>`;
    const warnings = [
      ...(result.status === 'converged'
        ? []
        : ['The fit has not converged, so these may not be the best values. Try another start.']),
      ...notesOnErrors(fitted, result),
    ];
    return html`<div class="heading part">
        <h3>Parameters</h3>
        <div class="buttons exports">
          <span class="hint">Export as CSV</span>
          ${button('parameters', () => parameterRows(fitted, result))}
          ${button('residuals', () => residualRows(fitted, predicted()))}
        </div>
      </div>
      <div class="estimates ${isStale ? 'outdated' : ''}">
        ${parameterTable(fitted, result)}
        <div class="words">
          <p class="sentence">${rich(summary(fitted, result))}</p>
          ${warnings.map((warning) => html`<p class="fault">${warning}</p>`)}
          <p class="hint">
            The standard errors come from the scatter of the residuals, as in SciPy’s <code>curve_fit</code>.
            ${fitted.problem.sigma ? 'Only the ratios of σ affect them.' : ''}
          </p>
        </div>
      </div>`;
  }
}

// The path, the cross-validation curve and the coefficients.

import { html, nothing, type TemplateResult } from 'lit';
import { literal } from '../../base/text/markup';
import { num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import { saveRows } from '../../elements/export';
import { renderDrawer, renderTable } from '../../elements/figure/numbers-drawer';
import type { Variable } from '../../tables/variables';
import { PanelRenderer, type DrawnPanels } from '../../views/renderer';
import { convention } from './convention';
import { coefficientRows, curveRows, pathRows, type Rows } from './exports';
import type { FitResults } from './fits';
import type { DataLabModel } from './model';
import { sceneFor, solutionRun } from './scenes';
import type { Run } from './task';

const GAP = 28;
const HEIGHT = 310;
const MOST_BARS = 20;
const MOST_TABULATED = 40;

const EXPORTS: Record<string, (fitResults: FitResults) => Rows | undefined> = {
  coefficients: coefficientRows,
  path: pathRows,
  'cross-validation': curveRows,
};

/** What a run has to say for itself, unless it converged. */
function caveat(run: Run | undefined, name: string): unknown {
  const { status, message } = run?.trace.result ?? {};
  if (!status || status === 'converged') return nothing;
  return html`<p class="fault">${name}: ${message}</p>`;
}

/** With three or more classes, a fit tells only one of them from the rest. */
function oneAgainstRest({ design }: FitResults, variables: Variable[]): string {
  const count = variables.find(({ name }) => name === design.response)?.classes.length ?? 0;
  if (design.positive === undefined || count < 3) return '';
  return `${literal(design.response)} has ${count} classes, so one was fitted against the rest: “${literal(design.positive)}” against the other ${count - 1} together. `;
}

/** The numbers that judge the λ on show. */
function verdict({ fit, validation, design, model }: FitResults): string {
  const curve = validation?.trace.result?.crossValidation;
  const weights = fit?.trace.result?.weights;
  if (!fit || !weights) return '';
  if (design.y.every((value) => value === design.y[0]))
    return `${literal(design.response)} is the same in every row, so the intercept alone predicts it.`;
  const used = model === 'lasso' ? `keeps ${weights.filter(Boolean).length} of` : 'uses';
  const columns = `${weights.length} ${weights.length === 1 ? 'column' : 'columns'}`;
  const opening = `At $λ$ = ${num(fit.lambda)} the fit ${used} ${columns} to predict ${literal(design.response)} from ${design.X.rows} rows.`;
  const k = curve?.lambdas.indexOf(fit.lambda) ?? -1;
  if (!curve || k < 0) return opening;
  const rate = curve.errorRate?.[k];
  const score =
    rate === undefined
      ? `On held-out rows its mean squared error is ${num(curve.mean[k] ?? NaN)}.`
      : `In an average fold it gives the wrong class to ${num(100 * rate, 2)}% of the held-out rows.`;
  const isLast = k > 0 && k === curve.lambdas.length - 1 && fit.lambda === curve.bestLambda;
  return `${opening} ${score}${isLast ? ' This is the smallest $λ$ tried: the penalty does not seem to help.' : ''}`;
}

function coefficientTable(fitResults: FitResults): unknown {
  const [, ...rows] = coefficientRows(fitResults) ?? [];
  if (rows.length === 0) return nothing;
  const sizeOf = (row: Rows[number]): number => Math.abs(row.at(-2) as number);
  const intercept = rows.splice(-1);
  const isLong = rows.length > MOST_BARS;
  if (isLong) rows.sort((a, b) => sizeOf(b) - sizeOf(a));
  return renderTable({
    title: `Coefficients in the data’s units${isLong ? ', strongest first' : ''}`,
    columns: ['column', 'weight'],
    rows: [...intercept, ...rows].map(([name, weight]) => [literal(String(name)), weight ?? NaN]),
    current: -1,
  });
}

export class Results {
  private readonly renderers = new Map<string, PanelRenderer>();
  private drawerOpen = false;

  constructor(private readonly model: DataLabModel) {}

  render(fitResults: FitResults, width: number): TemplateResult {
    const { path, validation, fit, design, standardize } = fitResults;
    const half = width < 640 ? width : Math.floor((width - GAP) / 2);
    const count = design.X.columns;
    const solution = fit ? [solutionRun(fit)] : [];
    const draw = (needed: Run | undefined, view: { view: string; [option: string]: unknown }) => {
      const backdrops = [path, validation].flatMap((run) =>
        run ? { ...run, backdrop: true } : [],
      );
      return needed && this.draw(fitResults, [...solution, ...backdrops], view, half);
    };
    const bars = Math.min(count, MOST_BARS);
    const kind = standardize ? 'weights of the standardized columns' : 'weights';
    const panels = [
      draw(path, {
        view: 'path',
        title: `The path: ${kind}`,
        height: HEIGHT,
        most: half < 400 ? 10 : 14,
      }),
      draw(validation, {
        view: 'cross-validation',
        title: 'Cross-validation: held-out loss ± one standard error',
        height: HEIGHT,
      }),
      draw(fit, {
        view: 'weights',
        title: `${bars < count ? `The ${bars} largest` : 'All'} ${kind}`,
        height: 56 + 22 * Math.max(3, bars),
        most: bars,
      }),
    ];
    const panel = (k: number, name: string): unknown =>
      panels[k]?.plots ??
      html`<p class="empty" .style=${`width: ${half}px`}>${name} will appear here.</p>`;
    const openDrawer = (open: boolean): void => {
      this.drawerOpen = open;
      this.model.redraw();
    };
    // The path of a wide table is for its export: here it would be thousands of cells a row.
    const tabulated = panels.slice(count > MOST_TABULATED ? 1 : 0, 2);
    const tables = this.drawerOpen ? tabulated.flatMap((each) => each?.tables() ?? []) : undefined;

    return html`<div class="plots">${panel(0, 'The path')}${panel(1, 'The cross-validation curve')}</div>
      <div class="words">
        <p class="sentence" aria-live="polite">${rich(oneAgainstRest(fitResults, this.model.variables) + verdict(fitResults))}</p>
        ${caveat(fit, 'The fit')}${caveat(path, 'The path')}${caveat(validation, 'Cross-validation')}
        ${panels.map((each) => (each?.error ? html`<p class="error">${each.error.message}</p>` : nothing))}
      </div>
      ${renderDrawer([], tables, openDrawer)}
      <div class="heading part"><h3>Coefficients</h3>${this.exportButtons(fitResults)}</div>
      <div class="plots coefficients" .style=${`--half: ${half}px; --bars: ${Math.min(13, Math.max(3, bars))}`}>
        ${panel(2, 'The coefficients')}${coefficientTable(fitResults)}
      </div>
      ${fit ? convention(fitResults, fit.lambda) : nothing}`;
  }

  private draw(
    fitResults: FitResults,
    runs: Run[],
    view: { view: string },
    width: number,
  ): DrawnPanels {
    const renderer = this.renderers.get(view.view) ?? new PanelRenderer(this.model.redraw);
    this.renderers.set(view.view, renderer);
    const set = (_: string, lambda: unknown): void => this.model.change({ lambda: Number(lambda) });
    const letters = width < 400 ? 17 : 23;
    return renderer.draw(sceneFor(this.model, fitResults, runs, { view, letters, set }), width);
  }

  /** A file is offered only while it answers the choices on show. */
  private exportButtons(fitResults: FitResults): TemplateResult {
    const { fits, isStale } = this.model;
    const tasks = [fits.fit, fits.path, fits.validation];
    const buttons = Object.entries(EXPORTS).map(([name, rowsOf], k) => {
      const save = (): void =>
        saveRows(rowsOf(fitResults) ?? [], `${fitResults.model}-${name}.csv`);
      return html`<button class="action" aria-label="Export ${name} as CSV"
        ?disabled=${isStale || !tasks[k]?.result} @click=${save}>${name}</button>`;
    });
    return html`<div class="buttons exports"><span class="hint">Export as CSV</span>${buttons}</div>`;
  }
}

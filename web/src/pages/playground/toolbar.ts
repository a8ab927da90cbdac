// The switches above the plots.

import { html, nothing, type TemplateResult } from 'lit';
import { stripMarkup } from '../../base/text/markup';
import { checkbox, menu, segments } from '../../elements/forms/fields';
import type { PlaygroundModel, Shown } from './model';
import { variableNames } from './settings-panel';

/** Choosing the variable of the other axis swaps the two. */
function sliceMenus(model: PlaygroundModel, shown: Shown): TemplateResult {
  const { axes } = shown.state;
  const items = variableNames(shown).map((name, i) => ({
    value: String(i),
    label: stripMarkup(name),
  }));
  const choose = (k: 0 | 1, variable: number): void => {
    const other = axes[1 - k] === variable ? axes[k] : (axes[1 - k] as number);
    model.place({ axes: k === 0 ? [variable, other] : [other, variable], window: undefined });
  };
  const axis = (k: 0 | 1, label: string): TemplateResult =>
    menu(label, items, String(axes[k]), (value) => choose(k, Number(value)));
  return html`<div class="slice">Slice ${axis(0, 'Variable across')} by ${axis(1, 'Variable up')}</div>`;
}

export function toolbar(model: PlaygroundModel, shown: Shown): TemplateResult {
  const { start, view, by, inner, table } = shown.state;
  const hasInnerSteps = start.length === 1 || view === 'contours';
  const views = { contours: 'Contours', surface: '3-D surface', starts: 'Map of starts' };
  return html`<div class="toolbar">
    <div class="switches">
      ${start.length > 1 ? segments('Main plot', views, view, (view) => model.change({ view })) : nothing}
      ${start.length > 2 ? sliceMenus(model, shown) : nothing}
      ${hasInnerSteps ? checkbox('Inner steps', inner, (inner) => model.change({ inner })) : nothing}
      
    </div>
    <div class="switches">
      ${segments('Convergence', { iteration: 'By iteration', evaluations: 'By evaluations' }, by, (by) => model.change({ by }))}
      ${checkbox('Table', table, (table) => model.change({ table }))}
    </div>
  </div>`;
}

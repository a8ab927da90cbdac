// Steps 2 and 3 for a curve: the response and its standard deviations, and the model's bounds.

import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { field, menu, optionalBox } from '../../elements/forms/fields';
import { COMMON_CURVES } from './common-curves';
import type { CurveModel } from './curve-model';

const MOST_LISTED = 1000;

export function curveColumns(model: CurveModel): TemplateResult {
  const items = model.numeric
    .map(({ name }) => ({ value: name, label: name }))
    .filter(({ value }, j) => j < MOST_LISTED || value === model.response);
  const sigmas = [{ value: '', label: 'all equal' }, ...items];
  const label = 'Standard deviation $σ$';
  return html`<section class="columns for-curve">
    <h2><span class="step">2</span> Columns</h2>
    <div class="fields">
      ${field(
        'Response',
        menu('Response', items, model.response, (response) => model.change({ response })),
      )}
      ${field(
        label,
        menu(label, sigmas, model.sigma ?? '', (to) => model.change({ sigma: to || undefined })),
      )}
      <p class="hint">A row with a larger σ counts for less.</p>
    </div>
  </section>`;
}

function boundsOf(model: CurveModel, name: string): TemplateResult {
  const box = (side: 'lower' | 'upper', label: string, whenEmpty: string): TemplateResult =>
    optionalBox(`${label} bound of ${name}`, model.parameter(name)[side], whenEmpty, (to) =>
      model.setParameter(name, { [side]: to }),
    );
  return html`<div class="bound">
    ${box('lower', 'Lower', '−∞')}<span>≤</span><span class="text" title=${name}>${name}</span><span>≤</span>${box('upper', 'Upper', '∞')}
  </div>`;
}

export function curveFields(model: CurveModel): TemplateResult {
  const common = Object.keys(COMMON_CURVES).map((value) => ({ value, label: value }));
  const items = [{ value: '', label: 'Start from a common model…', disabled: true }, ...common];
  const { boundsFault, curve } = model;
  return html`<p class="hint">Fits a formula that you type, by least squares.</p>
    ${menu('Common models', items, model.common, (label) => model.takeCommon(label))}
    <div class="bounds" role="group" aria-label="Bounds">
      ${curve ? html`<span>Bounds, if you need any</span>` : nothing}
      ${repeat(curve?.problem.parameters ?? [], String, (name) => boundsOf(model, name))}
    </div>
    ${boundsFault ? html`<p class="fault" role="alert">${boundsFault}</p>` : nothing}`;
}

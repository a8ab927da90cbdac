// Step 3: the model and its penalty.

import { html, nothing, type TemplateResult } from 'lit';
import { rounded } from '../../base/text/numbers';
import { checkbox, field, menu, optionalBox, segments } from '../../elements/forms/fields';
import { sliderTrack } from '../../views/parts/inputs';
import { curveFields } from './curve-steps';
import type { DataLabModel } from './model';
import { MODELS, type ModelName } from './models';

const LABEL = 'Penalty $λ$';
const RULES = { bestLambda: 'Best', oneStandardErrorLambda: 'One standard error' };
const FOLDS = ['3', '5', '10', '20'].map((value) => ({ value, label: value }));

function lambdaField(model: DataLabModel): TemplateResult {
  const set = (lambda?: number): void => model.change({ lambda: lambda ?? 'bestLambda' });
  const value = model.fits.lambda;
  const lambdas = model.shown?.path?.trace.result?.path?.lambdas ?? [];
  const [max = 100, min = 1e-4] = lambdas.length > 1 ? [lambdas[0], lambdas.at(-1)] : [];
  const track = sliderTrack(
    {
      type: 'slider',
      label: LABEL,
      value: value ?? model.shown?.fit?.lambda ?? max,
      min,
      max,
      log: true,
      whole: false,
      falling: true,
      marks: [],
      changesFor: (to) => ({ to }),
    },
    ({ to }) => set(to as number),
  );
  const isTyped = typeof model.choices.lambda === 'number';
  // A λ from cross-validation is only a placeholder, so that its arrival cannot undo any typing.
  const whenEmpty = value === undefined ? 'auto' : String(rounded(value, 3));
  const box = optionalBox(LABEL, isTyped ? value : undefined, whenEmpty, set);
  return field(LABEL, box, html`<div class="under">${track}</div>`);
}

function linearFields(model: DataLabModel): TemplateResult {
  const { model: name, lambda, standardize, folds } = model.choices;
  const isNegative = typeof lambda === 'number' && lambda < 0;
  return html`
      <p class="hint">${MODELS[name].about}</p>
      ${lambdaField(model)}
      ${isNegative ? html`<p class="fault" role="alert">λ must be at least 0.</p>` : nothing}
      <span>Take λ from cross-validation</span>
      ${segments('λ from cross-validation', RULES, lambda as keyof typeof RULES, (to) => model.change({ lambda: to }))}
      ${field(
        'Folds',
        menu('Folds', FOLDS, String(folds), (to) => model.change({ folds: Number(to) })),
      )}
      ${checkbox('Standardize the columns', standardize, (to) => model.change({ standardize: to }))}`;
}

export function modelPanel(model: DataLabModel): TemplateResult {
  const linear = Object.fromEntries(
    Object.entries(MODELS).map(([each, { label }]) => [each, label]),
  ) as Record<ModelName, string>;
  const name = model.fitsCurve ? 'curve' : model.choices.model;
  return html`<section class="model">
    <h2><span class="step">3</span> Model</h2>
    <div class="fields">
      ${segments('Model', { ...linear, curve: 'Curve' }, name, (to) => to !== name && model.chooseModel(to))}
      ${model.fitsCurve ? curveFields(model.curve) : linearFields(model)}
    </div>
  </section>`;
}

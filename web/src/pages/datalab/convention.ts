import { html, nothing, type TemplateResult } from 'lit';
import { num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import type { FitResults } from './fits';
import { modelOf } from './models';

/** What λ means here, and how to get the same fit elsewhere. */
export function convention(
  { model, design, standardize }: FitResults,
  lambda: number,
): TemplateResult {
  const { objective, sklearn, glmnet } = modelOf(model);
  const fit = { lambda, standardize, rows: design.X.rows };
  const row = (library: string, [rule, call]: [string, string?]): TemplateResult =>
    html`<dt>${library}</dt><dd><span>${rich(rule)}</span>${call ? html`<code>${call}</code>` : nothing}</dd>`;
  const columns = standardize ? 'standardized columns' : 'columns in their own units';
  return html`<section class="convention" aria-label="What λ means">
    <dl>
      <dt>Here</dt>
      <dd><span>${rich(`The fit minimizes ${objective}, on ${columns}; $n$ = ${fit.rows} and $λ$ = ${num(lambda, 7)}.`)}</span></dd>
      ${row('scikit-learn', sklearn(fit))}${row('glmnet', glmnet(fit))}
    </dl>
  </section>`;
}

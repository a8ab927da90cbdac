// What is under way, with the means to stop it; and what went wrong.

import { html, nothing, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { importOptions } from './import-panel';
import type { DataLabModel } from './model';
import type { TableSource } from './table-source';

function progressBar(activity: string, share: number | undefined, cancel: () => void) {
  return html`<div class="progress">
    <span role="status">${activity}…</span>
    <progress aria-label=${activity} value=${ifDefined(share || undefined)}></progress>
    <button class="action" @click=${cancel}>Cancel</button>
  </div>`;
}

/** It floats over the page, so that it is seen from anywhere and moves nothing. */
export function progress(model: DataLabModel): TemplateResult | typeof nothing {
  const { reading } = model.tableSource;
  const task = model.tasks.find(({ state }) => state === 'running');
  if (reading)
    return progressBar(`Reading ${reading.name}`, reading.share, () => model.tableSource.cancel());
  return task ? progressBar(task.activity, task.share, () => model.cancel()) : nothing;
}

export function tableFault(tableSource: TableSource): TemplateResult | typeof nothing {
  const { fault, table } = tableSource;
  if (!fault) return nothing;
  return html`<div class="error">
    <p role="alert">${fault.message} ${table ? 'The previous table is kept.' : ''}</p>
    <button class="link" @click=${() => tableSource.cancel()}>Dismiss</button>
    ${fault.upload ? importOptions(tableSource, fault.upload, 'Try reading it another way') : nothing}
  </div>`;
}

/** The core names a field by its path in a spec, which means nothing here. */
function plain(error: string): string {
  return error
    .replace(/^(problem\.lambda|method\.lambdas) must (all )?/, 'λ must ')
    .replace(/^problem\.X/, 'The table')
    .replace(/^problem\.y/, 'The response');
}

export function fitFaults(model: DataLabModel): TemplateResult {
  const { tasks } = model;
  const errors = new Set([model.fault, ...tasks.map(({ error }) => error && plain(error))]);
  const cancelled = tasks.find(({ state }) => state === 'cancelled');
  return html`${[...errors].map((error) => (error ? html`<p class="error" role="alert">${error}</p>` : nothing))}
    ${
      cancelled
        ? html`<div class="question">
          <p role="status">${cancelled.activity} was cancelled. ${!model.fitsCurve && model.fits.lambda === undefined ? 'To fit at one λ only, type it in.' : ''}</p>
          <button class="action" @click=${() => model.resume()}>Start again</button>
        </div>`
        : nothing
    }`;
}

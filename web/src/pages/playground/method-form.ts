// Which form of a method runs: the textbook's, or the default one with its heuristics.

import { html, nothing, type TemplateResult } from 'lit';
import { fold, segments } from '../../elements/forms/fields';
import type { Catalogue, Heuristic } from '../../engine/types/catalogue';
import { heuristicsOf } from '../../scene/options';
import type { MethodChoice } from './state';

const FORMS = { textbook: 'Textbook form', default: 'Default form' };

/** `set` is given no value for the default form, which a link then leaves unsaid. */
export function formChoice(
  catalogue: Catalogue,
  { name, textbook }: MethodChoice,
  set: (textbook?: true) => void,
): TemplateResult {
  if (heuristicsOf(catalogue, name).length === 0)
    return html`<p class="form hint">Textbook form, its only one</p>`;
  const chosen = textbook === true ? 'textbook' : 'default';
  return html`<div class="form">
    ${segments('Form', FORMS, chosen, (form) => set(form === 'textbook' || undefined))}
  </div>`;
}

export function heuristicsFold(heuristics: Heuristic[]): TemplateResult | typeof nothing {
  if (heuristics.length === 0) return nothing;
  return fold(
    'Heuristics',
    heuristics.map(({ label }) => label).join(', '),
    heuristics.map(
      ({ label, description }) =>
        html`<p class="hint heuristic"><b>${label}</b> ${description}</p>`,
    ),
  );
}

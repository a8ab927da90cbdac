import { html, type TemplateResult } from 'lit';
import { QUOTE } from '../../elements/exercise/language/quoting';
import type { Prose } from '../../elements/exercise/prose';

export const shortLabel = (label: string): string => label.replace('Exercise ', '');

/** An exercise's number and title. The values that a title quotes are each student's own. */
export function titleOf(
  { label, title = '' }: { label: string; title?: string },
  prose: Prose,
): TemplateResult {
  return html`<span class="hint">${shortLabel(label)}</span> ${prose.inline(title.replace(QUOTE, '…'))}`;
}

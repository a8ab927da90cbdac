// The words under the plots: one sentence for the moment, and why each run ended.

import { html, nothing, type TemplateResult } from 'lit';
import { literal } from '../../base/text/markup';
import { typeset } from '../../base/text/mathml';
import { num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import type { Scene, ShownRun } from '../../scene/scene';
import { narrate } from '../../views/narration/narrate';

function hasEnded({ trace, position }: ShownRun): boolean {
  return trace.result !== undefined && position === trace.events.length - 1;
}

/** The core writes plain text, with 1e-6 for a power of ten and f for the function. */
function prettify(message: string): string {
  return literal(message)
    .replace(/-?\d(\.\d+)?e-?\d+|(?<= )-\d[\d.]*\d|0\.000\d+/g, (number) => num(Number(number), 15))
    .replace(/(?<= )[fx](?=[ ,.])/g, '$$$&$$');
}

function stopReason(run: ShownRun): TemplateResult | typeof nothing {
  const { result } = run.trace;
  if (!result || !hasEnded(run)) return nothing;
  // A crowded slide leaves out the details.
  const [outcome = '', ...details] = prettify(result.message).split(/(?=: )/);
  return html`<span class="stop-reason" data-status=${result.status}>${rich(outcome)}<span class="details">${rich(details.join(''))}</span></span>`;
}

function runLine(scene: Scene, run: ShownRun): TemplateResult {
  return html`<li>
    <button
      class="key"
      .style="--colour: ${run.colour}"
      title="Step through this run"
      aria-pressed=${run === scene.lead}
      @click=${() => scene.set('lead', scene.runs.indexOf(run))}
    ><svg width="28" height="8" aria-hidden="true"><path d="M1 4h26" stroke-dasharray=${run.dashes} /></svg>${rich(run.label)}</button>
    ${hasEnded(run) ? stopReason(run) : html`<span class="waiting">Under way.</span>`}
  </li>`;
}

/** All that `renderNarration` says, as markup. */
export function sentencesOf(scene: Scene, remarks: string[]): string[] {
  const racing = scene.runs.filter((run) => !run.backdrop);
  const by = (run: ShownRun, words: string): string =>
    racing.length > 1 ? `${run.label}: ${words}` : words;
  return [
    ...(scene.lead ? [by(scene.lead, narrate(scene, scene.lead))] : []),
    ...remarks,
    ...racing.filter(hasEnded).map((run) => by(run, prettify(run.trace.result?.message ?? ''))),
  ];
}

/** `remarks` are the views' own sentences. */
export function renderNarration(scene: Scene, remarks: string[]): TemplateResult {
  const { lead } = scene;
  const racing = scene.runs.filter((run) => !run.backdrop);
  const isRace = racing.length > 1;
  const runLabel =
    isRace && lead
      ? html`<span class="run-label" .style="color: ${lead.colour}">${rich(lead.label)}</span> `
      : nothing;
  return html`<div class="words">
    ${lead && html`<p class="sentence">${runLabel}${typeset(narrate(scene, lead))}</p>`}
    ${remarks.map((sentence) => html`<p class="sentence">${typeset(sentence)}</p>`)}
    ${
      isRace
        ? html`<ul class="runs">${racing.map((run) => runLine(scene, run))}</ul>`
        : lead && html`<p class="verdict">${lead.trace.result ? stopReason(lead) : 'Working…'}</p>`
    }
  </div>`;
}

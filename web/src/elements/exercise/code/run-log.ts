// A run in numbers: the call that went wrong, what the code printed, and every step.

import { html, nothing, type TemplateResult } from 'lit';
import { wordsOf } from '../language/quoting';
import type { CaseResult } from './checker';
import { causeOf, digitsToTell } from './feedback';
import type { Task } from './task';

/** A part that can scroll must be reachable by keyboard. */
export function listing(label: string, text: string): TemplateResult {
  return html`<pre class="listing" tabindex="0" role="region" aria-label=${label}>${text}</pre>`;
}

function titled(title: string, lines: string[]): TemplateResult | typeof nothing {
  if (lines.length === 0) return nothing;
  return html`<p class="listing-title">${title}</p>
    ${listing(title, lines.join('\n'))}`;
}

function renderSteps({ points, run, firstWrongStep }: CaseResult): TemplateResult {
  const digits = firstWrongStep
    ? digitsToTell(points[firstWrongStep - 1], run.points[firstWrongStep - 1])
    : 4;
  const row = (x: number[], k: number): TemplateResult => {
    const yours = run.points[k];
    return html`<tr class=${k + 1 === firstWrongStep ? 'first-wrong' : ''}>
      <th scope="row">${k + 1}${k + 1 === firstWrongStep ? ' ✗' : ''}</th>
      <td>${wordsOf(x, digits)}</td>
      <td>${yours ? wordsOf(yours, digits) : 'not reached'}</td>
    </tr>`;
  };
  return html`<details>
    <summary>Both runs, step by step</summary>
    <table class="steps">
      <tr>
        <th scope="col">Step</th>
        <th scope="col">The core</th>
        <th scope="col">Your code</th>
      </tr>
      ${points.map(row)}
    </table>
  </details>`;
}

export function renderRunLog({ name, parameters }: Task, result: CaseResult): TemplateResult {
  const { run, wrongCall, firstWrongStep } = result;
  const inputs = (wrongCall?.call ?? (causeOf(result) && run.unfinished))?.inputs ?? [];
  const given = inputs.flatMap((text, i) => (text ? `${parameters[i] ?? '…'} = ${text}` : []));
  return html`${titled(`In step ${wrongCall?.call.step ?? firstWrongStep}, ${name} was given`, given)}
  ${titled('Your code printed', run.output)} ${renderSteps(result)}`;
}

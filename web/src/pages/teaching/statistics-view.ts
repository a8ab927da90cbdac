// A bar for each exercise of how the class did, and the commonest mistake.

import { html, nothing, type TemplateResult } from 'lit';
import { counted, percent } from '../../base/text/numbers';
import type { Prose } from '../../elements/exercise/prose';
import { OUTCOMES, statisticsOf, type Outcome, type Statistics } from './exercise-statistics';
import { titleOf } from './exercise-title';
import type { Column, GradeTable } from './grade-table';

/** Of mistakes that are equally common. */
const MOST_SHOWN = 2;

function renderMistakes({ erring, commonest }: Statistics, prose: Prose): unknown {
  if (erring === 0) return nothing;
  const [first] = commonest;
  if (!first) {
    return html`<p class="hint">No known mistake explains the wrong answers that the files hold.</p>`;
  }
  const heading =
    commonest.length > 1 ? 'Commonest mistakes, each made' : 'Commonest mistake, made';
  const others = commonest.length - MOST_SHOWN;
  return html`<div class="mistakes">
    <p class="hint">${heading} by ${first.count} of the ${counted(erring, 'student')} with a wrong try. The feedback was:</p>
    ${commonest.slice(0, MOST_SHOWN).map(({ text }) => html`<div class="mistake">${prose.blocks(text)}</div>`)}
    ${others > 0 ? html`<p class="hint">And ${others} more, as common.</p>` : nothing}
  </div>`;
}

function renderExercise(column: Column, statistics: Statistics, prose: Prose): TemplateResult {
  const { mean, outcomes } = statistics;
  const shown = (Object.entries(outcomes) as [Outcome, number][]).filter(([, count]) => count > 0);
  const words = shown.map(([outcome, count]) => `${OUTCOMES[outcome]}: ${count}.`).join(' ');
  return html`<li>
    <div class="heading">
      <span>${titleOf(column, prose)}</span>
      <span class="hint">${mean === undefined ? '' : `mean ${percent(mean)}`}</span>
    </div>
    <div class="outcomes" role="img" aria-label=${words}>
      ${shown.map(([outcome, count]) => html`<span class=${outcome} .style=${`flex-grow: ${count}`}>${count}</span>`)}
    </div>
    ${renderMistakes(statistics, prose)}
  </li>`;
}

export function renderStatistics(table: GradeTable, prose: Prose): TemplateResult {
  const all = table.columns.map((column) => [column, statisticsOf(table, column)] as const);
  const met = (Object.keys(OUTCOMES) as Outcome[]).filter((outcome) =>
    all.some(([, { outcomes }]) => outcomes[outcome] > 0),
  );
  return html`<section class="statistics stack" aria-labelledby="statistics">
    <h3 id="statistics">How the class did</h3>
    <p class="row hint" aria-hidden="true">
      ${met.map((outcome) => html`<span><i class="swatch ${outcome}"></i>${OUTCOMES[outcome]}</span>`)}
    </p>
    <ul class="stack">${all.map(([column, statistics]) => renderExercise(column, statistics, prose))}</ul>
  </section>`;
}

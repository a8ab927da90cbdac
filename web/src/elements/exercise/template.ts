// The looks of an exercise: the question, the figure, the answer, and what is said about it.

import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { guarded } from '../../base/access';
import { percent } from '../../base/text/numbers';
import type { Client } from '../../engine/client';
import { isCrash } from '../../engine/wasm/crash';
import type { Sitting } from './attempt';
import type { Prose } from './prose';
import type { Form, Verdict } from './question/kind';

export interface Sheet {
  client: Client;
  prose: Prose;
  sitting: Sitting;
  label: string | null;
  figure?: HTMLElement;
  notice?: string;
  /** The buttons that take the work, or the exercise, elsewhere. */
  foot: unknown;
  hasOwnNumbers: boolean;
  check(): void;
  /** Absent where the seed is the page's to give. */
  startAgain?(): void;
  redraw(): void;
}

function standing({ progress, score, finished, worth }: Sitting): TemplateResult | typeof nothing {
  if (progress.mark === 1) return html`<p class="standing solved">Solved · ${percent(score)}</p>`;
  if (finished) return html`<p class="standing">Solution seen · ${percent(score)}</p>`;
  if (score > 0) return html`<p class="standing">${percent(score)} so far</p>`;
  return worth < 1 ? html`<p class="standing">Now worth ${percent(worth)}</p>` : nothing;
}

function renderVerdict({ mark, feedback, free }: Verdict, prose: Prose): TemplateResult {
  const [look, opening] = free
    ? ['open', '']
    : mark === 1
      ? ['right', '**Right.**']
      : ['wrong', mark > 0 ? '**Partly right.**' : '**Not right.**'];
  return html`<div class="verdict ${look}">${prose.blocks(`${opening} ${feedback}`)}</div>`;
}

function renderActions(sheet: Sheet): TemplateResult {
  const { sitting, startAgain } = sheet;
  const { progress, finished, variant } = sitting;
  const left = variant.hints.length - progress.hints;
  const hint = (): void => void (left > 0 && sitting.update({ hints: progress.hints + 1 }));
  const solve = (): void => sitting.update({ sawSolution: true });
  const { access } = variant.exercise;
  // A used-up button stays where it is, so that the keyboard does not lose its place.
  return html`<div class="actions">
    <button class="primary" aria-disabled=${sitting.checking} @click=${sheet.check}>Check</button>
    ${
      variant.hints.length > 0
        ? guarded(
            access.hints,
            html`<button aria-disabled=${left <= 0} @click=${hint}>${progress.hints === 0 ? 'Hint' : left > 0 ? 'Next hint' : 'No more hints'}</button>`,
          )
        : nothing
    }
    ${guarded(access.solution, html`<button aria-disabled=${progress.sawSolution} @click=${solve}>${finished ? 'Show the solution' : 'Give up and show the solution'}</button>`)}
    ${
      finished && startAgain
        ? guarded(
            access.restart,
            html`<button @click=${startAgain}>${sheet.hasOwnNumbers ? 'Try new numbers' : 'Start again'}</button>`,
          )
        : nothing
    }
  </div>`;
}

function renderHelp({ sitting: { variant, progress }, prose }: Sheet): TemplateResult {
  const { hints, solution, question } = variant;
  const answer = question.shownAnswer ? `\n\n**Answer:** ${question.shownAnswer}` : '';
  return html`<div aria-live="polite">
    ${hints
      .slice(0, progress.hints)
      .map(
        (hint, i) =>
          html`<div class="aside hint"><span class="tag">Hint ${i + 1} of ${hints.length}</span>${prose.blocks(hint)}</div>`,
      )}
    ${
      progress.sawSolution
        ? html`<div class="aside solution"><span class="tag">Solution</span>${prose.blocks(solution + answer)}</div>`
        : nothing
    }
  </div>`;
}

export function renderError(message: string, retry: () => void): TemplateResult {
  return html`<div class="error" role="alert">
    <p id="heading">${message}</p>
    ${isCrash(message) ? html`<div class="actions"><button @click=${retry}>Try again</button></div>` : nothing}
  </div>`;
}

export function renderSheet(sheet: Sheet): TemplateResult {
  const { sitting, prose, label, notice } = sheet;
  const { variant, verdict, finished, answer } = sitting;
  const form: Form<unknown> = {
    client: sheet.client,
    answer,
    setAnswer: (to) => sitting.setAnswer(to),
    check: sheet.check,
    verdict,
    finished,
    blocks: prose.blocks,
    inline: prose.inline,
    redraw: sheet.redraw,
  };
  // A sandboxed frame submits no forms, so Enter is handled here.
  const checkOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing || !(event.target instanceof HTMLInputElement))
      return;
    event.preventDefault();
    sheet.check();
  };
  return html`<div class="text">
      <header>
        <div id="heading" role="heading" aria-level="3">
          <span class="tag">${label ?? 'Exercise'}</span> <span class="title">${prose.inline(variant.title)}</span>
        </div>
        ${standing(sitting)}
      </header>
      <div class="prompt">${prose.blocks(variant.prompt)}</div>
    </div>
    ${sheet.figure ?? nothing}
    <div class="answer" @keydown=${checkOnEnter}>${variant.question.render(form)}</div>
    <div class="text">
      <p class="rule" id="rule">${prose.inline(variant.question.rule ?? '')}</p>
      ${renderActions(sheet)}
      <div role="status">${verdict ? keyed(sitting.checks, renderVerdict(verdict, prose)) : nothing}</div>
      ${renderHelp(sheet)}
      ${notice ? html`<p class="notice">${notice}</p>` : nothing}
      <div class="foot">${sheet.foot}</div>
    </div>`;
}

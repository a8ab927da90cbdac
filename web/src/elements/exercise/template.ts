// The looks of an exercise: the question, the figure, the answer, and what is said about it.

import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { guarded, isOpen } from '../../base/access';
import { counted, percent } from '../../base/text/numbers';
import type { Client } from '../../engine/client';
import { isCrash } from '../../engine/wasm/crash';
import type { Attempt } from './attempt';
import type { Prose } from './prose';
import type { Form, Verdict } from './question/kind';

export interface ExerciseProps {
  client: Client;
  prose: Prose;
  attempt: Attempt;
  label: string | null;
  points?: number;
  /** Whether the student is at work on an earlier revision of the exercise. */
  isRetired: boolean;
  /** Whether it is shown to a class, which has no score and takes no work away. */
  isPresented: boolean;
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

const restartLabel = ({ hasOwnNumbers }: ExerciseProps): string =>
  hasOwnNumbers ? 'Try new numbers' : 'Start again';

function renderRetirement(props: ExerciseProps): TemplateResult {
  const { finished, variant } = props.attempt;
  const mayRestart = finished && props.startAgain && isOpen(variant.exercise.access.restart);
  return html`<p class="notice retired">
    This exercise has been revised. You keep the version that you began, and your score on it.
    ${mayRestart ? `“${restartLabel(props)}” opens the new version.` : nothing}
  </p>`;
}

function renderStatus({
  progress,
  score,
  finished,
  worth,
}: Attempt): TemplateResult | typeof nothing {
  if (progress.mark === 1)
    return html`<p class="score-status solved">Solved · ${percent(score)}</p>`;
  if (finished) return html`<p class="score-status">Solution seen · ${percent(score)}</p>`;
  if (score > 0) return html`<p class="score-status">${percent(score)} so far</p>`;
  return worth < 1 ? html`<p class="score-status">Now worth ${percent(worth)}</p>` : nothing;
}

function renderVerdict({ mark, feedback, free }: Verdict, prose: Prose): TemplateResult {
  const [look, opening] = free
    ? ['open', '']
    : mark === 1
      ? ['right', '**Right.**']
      : ['wrong', mark > 0 ? '**Partly right.**' : '**Not right.**'];
  return html`<div class="verdict ${look}">${prose.blocks(`${opening} ${feedback}`)}</div>`;
}

function renderActions(props: ExerciseProps): TemplateResult {
  const { attempt, startAgain } = props;
  const { progress, finished, variant } = attempt;
  const left = variant.hints.length - progress.hints;
  const hint = (): void => void (left > 0 && attempt.update({ hints: progress.hints + 1 }));
  const solve = (): void => attempt.update({ sawSolution: true });
  const { access } = variant.exercise;
  // A used-up button stays where it is, so that the keyboard does not lose its place.
  return html`<div class="actions">
    <button class="primary" aria-disabled=${attempt.checking} @click=${props.check}>Check</button>
    ${
      variant.hints.length > 0
        ? guarded(
            access.hints,
            html`<button aria-disabled=${left <= 0} @click=${hint}>${progress.hints === 0 ? 'Hint' : left > 0 ? 'Next hint' : 'No more hints'}</button>`,
          )
        : nothing
    }
    ${guarded(access.solution, html`<button aria-disabled=${progress.sawSolution} @click=${solve}>${finished || props.isPresented ? 'Show the solution' : 'Give up and show the solution'}</button>`)}
    ${
      finished && startAgain
        ? guarded(
            access.restart,
            html`<button @click=${startAgain}>${restartLabel(props)}</button>`,
          )
        : nothing
    }
  </div>`;
}

function renderHelp({ attempt: { variant, progress }, prose }: ExerciseProps): TemplateResult {
  const { hints, solution, question } = variant;
  const { access } = variant.exercise;
  const answer = question.shownAnswer ? `\n\n**Answer:** ${question.shownAnswer}` : '';
  return html`<div aria-live="polite">
    ${hints
      .slice(0, isOpen(access.hints) ? progress.hints : 0)
      .map(
        (hint, i) =>
          html`<div class="aside hint"><span class="tag">Hint ${i + 1} of ${hints.length}</span>${prose.blocks(hint)}</div>`,
      )}
    ${
      progress.sawSolution && isOpen(access.solution)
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

export function renderExercise(props: ExerciseProps): TemplateResult {
  const { attempt, prose, label, points, notice } = props;
  const { variant, verdict, finished, answer } = attempt;
  const form: Form<unknown> = {
    client: props.client,
    answer,
    setAnswer: (to) => attempt.setAnswer(to),
    check: props.check,
    verdict,
    finished,
    blocks: prose.blocks,
    inline: prose.inline,
    redraw: props.redraw,
  };
  // A sandboxed frame submits no forms, so Enter is handled here.
  const checkOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing || !(event.target instanceof HTMLInputElement))
      return;
    event.preventDefault();
    props.check();
  };
  return html`<div class="text">
      <header>
        <div id="heading" role="heading" aria-level="3">
          <span class="tag">${label ?? 'Exercise'}${points === undefined ? '' : ` · ${counted(points, 'point')}`}</span> <span class="title">${prose.inline(variant.title)}</span>
        </div>
        ${props.isPresented ? nothing : renderStatus(attempt)}
      </header>
      ${props.isRetired ? renderRetirement(props) : nothing}
      <div class="prompt">${prose.blocks(variant.prompt)}</div>
    </div>
    ${props.figure ?? nothing}
    <div class="answer" @keydown=${checkOnEnter}>${variant.question.render(form)}</div>
    <div class="text">
      <p class="rule" id="rule">${prose.inline(variant.question.rule ?? '')}</p>
      ${renderActions(props)}
      <div role="status">${verdict ? keyed(attempt.checks, renderVerdict(verdict, prose)) : nothing}</div>
      ${renderHelp(props)}
      ${notice ? html`<p class="notice">${notice}</p>` : nothing}
      ${props.isPresented ? nothing : html`<div class="foot">${props.foot}</div>`}
    </div>`;
}

import { html, type TemplateResult } from 'lit';
import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { literal, stripMarkup } from '../../base/text/markup';
import { digitsToTell, num } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import type { Evaluation } from '../../engine/types/api';
import { variableName, type Scene } from '../../scene/scene';
import { defineView } from '../framework/view';
import { chosenStep, differencesAt } from '../parts/differences';
import { STEPS, plotErrors } from './error-curves';
import styles from './gradient-check.css';

const PASS_BELOW = 1e-6;
const CLAIM_HEIGHT = 32;

interface Check {
  /** Markup. */
  name: string;
  formula: string;
  claimed: number;
  estimate: number;
  gap: number;
  /** Why the formula cannot be read. */
  fault?: string;
}

/** Relative for large slopes, and absolute for those near zero. */
function disagreement(a: number, b: number): number {
  return Math.abs(a - b) / Math.max(1, Math.abs(a), Math.abs(b));
}

function evaluate({ client, spec }: Scene, formula: string): { claimed: number; fault?: string } {
  try {
    return {
      claimed: client.engine.ask<Evaluation>('evaluate', { problem: { formula }, x: spec.start }).f,
    };
  } catch (error) {
    return { claimed: NaN, fault: messageOf(error).replace(/^problem\.formula/, 'its formula') };
  }
}

function sentence({ name, claimed, estimate, gap, fault }: Check): string {
  if (fault) return `${name} cannot be checked: ${literal(fault)}`;
  if (gap < PASS_BELOW) return `${name} agrees with the central difference, ${num(estimate, 4)}.`;
  const digits = digitsToTell(claimed, estimate) + 1;
  return `${name} is claimed to be ${num(claimed, digits)}, but the central difference is ${num(estimate, digits)}.`;
}

function renderClaim(
  { name, formula, gap, fault }: Check,
  set: (formula: string) => void,
): TemplateResult {
  const passes = gap < PASS_BELOW;
  return html`<div class="claim">
    <span>${rich(`${name} =`)}</span>
    <input
      class="number"
      type="text"
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      aria-label=${stripMarkup(name)}
      aria-invalid=${Boolean(fault)}
      .value=${formula}
      @input=${({ target }: Event) => set((target as HTMLInputElement).value)}
    />
    <span class="mark ${passes ? 'passes' : ''}">${passes ? 'passes' : 'fails'}</span>
  </div>`;
}

/** Partial derivatives that the reader can edit, each held against central differences at the start. */
export const gradientCheck = defineView({
  options: { claims: v.array(v.string()) },
  styles,

  draw(panel) {
    const { scene, options, cache, setOption } = panel;
    if (options.claims.length !== scene.facts.dimension)
      throw new Error(
        `The gradient-check view needs a claim for each of ${scene.facts.dimension} variables.`,
      );
    const centralAt = (steps: number[]): number[][] =>
      differencesAt(scene, steps).gradients.central?.estimates ?? [];
    const sweep = cache.keep('sweep', [scene.problemKey, String(scene.spec.start)], () =>
      centralAt(STEPS),
    );
    const [here = []] = centralAt([chosenStep(scene) ?? 1e-5]);

    const checks = options.claims.map((formula, i): Check => {
      const claim = evaluate(scene, formula);
      const estimate = here[i] ?? NaN;
      const name = `$∂f/∂${variableName(scene, i).slice(1)}`;
      return { ...claim, name, formula, estimate, gap: disagreement(claim.claimed, estimate) };
    });
    const curves = checks.map(({ name, claimed, gap }, i) => ({
      label: name,
      colour: `var(--run-${(i + 1) % 6})`,
      errors: sweep.map((estimates) => disagreement(claimed, estimates[i] ?? NaN)),
      current: gap,
      labelAt: i % 2 === 0 ? 1e-9 : 1e-3,
    }));
    const height = Math.max(220, panel.height - CLAIM_HEIGHT * checks.length);

    return {
      title: 'Disagreement with central differences',
      picture: html`${plotErrors({ ...panel, height }, [1e-14, 10], curves)}
      ${checks.map((check, i) => renderClaim(check, (formula) => setOption(`claims.${i}`, formula)))}`,
      remark: checks.map(sentence).join(' '),
      table: () => ({
        title: 'The check',
        columns: ['', 'claimed', 'central difference', 'disagreement'],
        rows: checks.map(({ name, claimed, estimate, gap }) => [name, claimed, estimate, gap]),
        current: -1,
      }),
    };
  },
});

import { scaleLinear, scaleLog } from 'd3-scale';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { stripMarkup } from '../../base/text/markup';
import { num, parseNumber, rounded } from '../../base/text/numbers';
import { rich } from '../../base/text/rich';
import type { Changes, Choice, Control, Slider } from '../../scene/controls';

const NOTCHES = 200;

type Apply = (changes: Changes) => void;

/** Text that is no number is left in the box and flagged, so that it can be mended. */
export function numberBox(
  label: string,
  value: number,
  set: (value: number) => void,
): TemplateResult {
  const commit = ({ target }: Event): void => {
    const box = target as HTMLInputElement;
    const typed = parseNumber(box.value);
    box.setCustomValidity(Number.isNaN(typed) ? 'Type a number, such as 0.25, 1e-3 or 2/11.' : '');
    if (box.reportValidity()) set(typed);
  };
  const short = rounded(value, 6);
  const text = short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
  return html`<input
    class="number"
    type="text"
    spellcheck="false"
    autocomplete="off"
    aria-label=${stripMarkup(label)}
    .value=${text}
    @change=${commit}
  />`;
}

export function sliderTrack(control: Slider, apply: Apply): TemplateResult {
  const { label, value, min, max, log, whole } = control;
  const notches = whole && !log ? Math.min(NOTCHES, max - min) : NOTCHES;
  const scale = (log ? scaleLog() : scaleLinear())
    .domain(control.falling ? [max, min] : [min, max])
    .range([0, notches])
    .clamp(true);
  const notch = Math.round(scale(Math.max(min, value)));
  // A narrow range far from zero needs more digits for its notches to differ.
  const narrowness = log ? 1 : Math.max(Math.abs(min), Math.abs(max)) / (max - min);
  const digits = Math.min(15, 3 + Math.max(0, Math.floor(Math.log10(narrowness))));
  const set = (to: number): void => apply(control.changesFor(to));
  const slide = ({ target }: Event): void => {
    const moved = (target as HTMLInputElement).valueAsNumber;
    const to = whole ? Math.round(scale.invert(moved)) : rounded(scale.invert(moved), digits);
    // One notch may be less than one unit, and an arrow key must still move.
    const nudged = value + (control.falling ? notch - moved : moved - notch);
    set(whole && to === value && Math.abs(moved - notch) === 1 ? nudged : to);
  };
  const marks = control.marks.filter(({ at }) => at >= min && at <= max);
  return html`<div class="track">
    <input
      type="range"
      max=${notches}
      .style="--filled: ${notch / notches}"
      aria-label="${stripMarkup(label)}, slider"
      aria-valuetext=${num(value, digits)}
      .value=${live(String(notch))}
      @input=${slide}
    />
    ${
      control.marks.length > 0
        ? html`<div class="marks">
          ${marks.map(
            (mark) =>
              html`<button
                .style="left: ${(100 * scale(mark.at)) / notches}%"
                title="Set to ${num(mark.at)}"
                @click=${() => set(mark.at)}
              >${rich(mark.label)}</button>`,
          )}
        </div>`
        : nothing
    }
  </div>`;
}

function slider(control: Slider, apply: Apply): TemplateResult {
  return html`<div class="control slider">
    <span class="name">${rich(control.label)}</span>
    ${numberBox(control.label, control.value, (to) => apply(control.changesFor(to)))}
    ${sliderTrack(control, apply)}
  </div>`;
}

function choice({ label, choices }: Choice, apply: Apply): TemplateResult {
  return html`<div class="control choice" role="group" aria-label=${stripMarkup(label)}>
    <span class="name">${rich(label)}</span>
    <div class="segments">
      ${choices.map(
        (each) =>
          html`<button aria-pressed=${each.chosen} @click=${() => apply(each.changes)}>${rich(each.label)}</button>`,
      )}
    </div>
  </div>`;
}

export function renderControl(control: Control, apply: Apply): TemplateResult {
  return control.type === 'slider' ? slider(control, apply) : choice(control, apply);
}

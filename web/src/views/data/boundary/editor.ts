// Dragging, adding and removing the cases that a spec lists.

import { html, svg, type TemplateResult } from 'lit';
import type { Frame, Pixel } from '../../../base/plot/frame';
import { handle, tidy } from '../../../base/plot/handle';
import { dot } from '../../../base/plot/marks';
import { pointerPixel } from '../../../base/plot/plot';
import type { Panel } from '../../framework/view';

interface Listed {
  X: number[][];
  y: number[];
}

/** Radians. Cases added by the button go round a spiral, so that none hides another. */
const GOLDEN_ANGLE = 2.4;

/** `marks` go on top of the plot, and `buttons` under it. */
export function caseEditor(
  { scene, cache, handles }: Panel,
  frame: Frame,
): { marks: TemplateResult; buttons: TemplateResult } {
  // The scene's own spec lags behind an edit until the new runs are in.
  const { X, y } = scene.declaration.spec.problem as Listed;
  const negative = y.includes(-1) ? -1 : 0;
  const tool = cache.keep('tool', [], () => ({ positive: true, chosen: Infinity }));
  const chosen = Math.min(tool.chosen, y.length - 1);
  const choose = (change: Partial<typeof tool>): void => {
    Object.assign(tool, change);
    scene.seek(scene.moment); // nothing in the declaration changes, so this is what redraws
  };
  const write = (cases: Listed): void => {
    scene.set('problem.X', cases.X);
    scene.set('problem.y', cases.y);
  };

  const add = ([across, down]: Pixel): void => {
    const row = [tidy(frame.x, frame.x.invert(across)), tidy(frame.y, frame.y.invert(down))];
    tool.chosen = y.length;
    write({ X: [...X, row], y: [...y, tool.positive ? 1 : negative] });
  };
  const addNearMiddle = (): void => {
    const [angle, reach] = [GOLDEN_ANGLE * y.length, 8 * Math.sqrt(y.length)];
    const [across, down] = [(frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2];
    add(frame.clamp([across + reach * Math.cos(angle), down + reach * Math.sin(angle)]));
  };
  const remove = (index: number): void => {
    if (y.length > 1) write({ X: X.toSpliced(index, 1), y: y.toSpliced(index, 1) });
  };
  const removeByKey = (event: KeyboardEvent, index: number): void => {
    if (event.key !== 'Delete' && event.key !== 'Backspace') return;
    event.preventDefault();
    // Only the last handle leaves the page, and it must not take the focus with it.
    const group = event.currentTarget as Element;
    if (index === y.length - 1)
      group.previousElementSibling?.querySelector<SVGElement>('.handle')?.focus();
    remove(index);
  };

  const [across = 0, up = 0] = X[chosen] ?? [];
  const marks = svg`
    <rect
      class="surface pointable"
      x=${frame.left}
      y=${frame.top}
      width=${frame.right - frame.left}
      height=${frame.bottom - frame.top}
      @click=${(event: MouseEvent) => add(pointerPixel(event))}
    />
    ${dot(frame.clamp(frame.at(across, up)), { style: 'chosen', colour: 'var(--accent)', radius: 12 })}
    ${X.map(
      (value, i) => svg`<g
        class="case"
        @focusin=${() => choose({ chosen: i })}
        @keydown=${(event: KeyboardEvent) => removeByKey(event, i)}
      >${handle(handles, frame, { label: `Case ${i + 1}`, value, set: (to) => scene.set(`problem.X.${i}`, to) })}</g>`,
    )}`;

  const classButton = (positive: boolean, text: string): TemplateResult =>
    html`<button aria-pressed=${tool.positive === positive} @click=${() => choose({ positive })}>${text}</button>`;
  const buttons = html`<div class="case-tools">
    <div class="segments" role="group" aria-label="Label of new cases">
      <span>A click adds</span>${classButton(true, 'label 1')}${classButton(false, negative ? 'label −1' : 'label 0')}
    </div>
    <div class="segments">
      <button @click=${addNearMiddle}>Add a case</button>
      <button aria-disabled=${y.length === 1} @click=${() => remove(chosen)}>Remove case ${chosen + 1}</button>
    </div>
  </div>`;
  return { marks, buttons };
}

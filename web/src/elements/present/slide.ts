import { isOpen } from '../../base/access';
import type { Stride } from '../../scene/timeline';
import type { DescentExercise } from '../exercise/element';
import type { DescentFigure } from '../figure/element';
import { handleKey } from '../figure/transport';
import { ExerciseLayout } from './exercise-layout';
import { FigureLayout } from './figure-layout';
import { isExercise, type Source } from './sources';

/** The figure as the reader has left it, or as it is declared if it has yet to start. */
function copyOf(source: DescentFigure): DescentFigure {
  const { model } = source;
  const text = model
    ? JSON.stringify({ ...model.declaration, at: model.at })
    : (source.querySelector(':scope > script')?.textContent ?? '');
  const copy = document.createElement('descent-figure') as DescentFigure;
  copy.append(Object.assign(document.createElement('script'), { type: 'application/json', text }));
  return copy;
}

/** A copy of one figure or exercise, laid out to fill the screen. */
export class Slide {
  readonly element: Source;
  private readonly layout: FigureLayout | ExerciseLayout;
  private wasStepped = false;

  constructor(readonly source: Source) {
    if (isExercise(source)) {
      this.element = source.unsavedCopy();
      this.layout = new ExerciseLayout(this.element);
    } else {
      this.element = copyOf(source);
      this.layout = new FigureLayout(this.element, { addsPseudocode: true });
    }
    this.element.setAttribute('loading', 'eager');
  }

  /** Such as "Figure 3.1". An exercise shows its own. */
  get label(): string {
    return this.source.querySelector('.caption > b')?.textContent?.replace(/\.\s*$/, '') ?? '';
  }

  get exercise(): DescentExercise | undefined {
    return isExercise(this.element) ? this.element : undefined;
  }

  /** The layout of its figure, unless stepping is locked or would give something away. */
  private get steppable(): FigureLayout | undefined {
    const layout = this.layout instanceof FigureLayout ? this.layout : this.layout.figureLayout;
    if (!layout || layout.figure.offsetWidth === 0 || layout.figure.hasAttribute('still'))
      return undefined;
    return isOpen(layout.figure.model?.declaration.transport) ? layout : undefined;
  }

  /**
   * Gives false where there is no step left to take. A run that opened at its end is first taken
   * back to its start, and one that `repeats` always is.
   */
  step(count: 1 | -1, stride: Stride, repeats: boolean): boolean {
    if (this.element.getAttribute('state') === 'loading') return true; // too soon to tell
    const layout = this.steppable;
    const scene = layout?.figure.model?.scene();
    const stepper = scene?.timeline
      ? { step: scene.moment, last: scene.timeline.last, go: scene.seek }
      : layout?.stepper;
    if (!stepper) return false;
    const { step, last, go } = stepper;
    const rewinds = count > 0 && step === last && (repeats || !this.wasStepped);
    const next = scene?.timeline?.move(step, stride, count) ?? step + count;
    const to = rewinds ? 0 : Math.max(0, Math.min(last, next));
    this.wasStepped = true;
    layout?.figure.player.pause();
    go(to);
    return to !== step;
  }

  /** The figure's own keys, for when the focus is outside it. */
  handleKey(event: KeyboardEvent): void {
    const figure = this.steppable?.figure;
    const scene = figure?.model?.scene();
    if (figure && scene) handleKey(event, scene, figure.player);
  }

  /** Leaves the page's figure as its copy now stands. */
  writeBack(): void {
    const { source, element } = this;
    if (isExercise(source) || isExercise(element) || !source.model || !element.model) return;
    source.model.at = element.model.at;
    source.model.replace(element.model.declaration);
  }
}

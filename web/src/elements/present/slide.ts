import { isOpen } from '../../base/access';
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
  private wasStepped = false;

  constructor(readonly source: Source) {
    if (isExercise(source)) {
      const copy = (this.element = source.unsavedCopy());
      copy.addController(new ExerciseLayout(copy));
    } else {
      const copy = (this.element = copyOf(source));
      copy.addController(new FigureLayout(copy, { addsPseudocode: true }));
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

  /** Its figure, if that has a run which may be stepped. */
  private get steppable(): DescentFigure | undefined {
    const { element } = this;
    const figure = isExercise(element)
      ? element.renderRoot.querySelector<DescentFigure>('descent-figure:not([still])')
      : element;
    const scene = figure?.model?.scene();
    const isShown = figure && figure.offsetWidth > 0;
    return isShown && scene?.timeline?.last && isOpen(scene.declaration.transport)
      ? figure
      : undefined;
  }

  /**
   * Gives false where there is no step left to take. A run that opened at its end is first taken
   * back to its start, and one that `repeats` always is.
   */
  step(count: 1 | -1, byIteration: boolean, repeats: boolean): boolean {
    if (this.element.getAttribute('state') === 'loading') return true; // too soon to tell
    const figure = this.steppable;
    const scene = figure?.model?.scene();
    if (!figure || !scene?.timeline) return false;
    const { timeline, moment } = scene;
    const rewinds = count > 0 && moment === timeline.last && (repeats || !this.wasStepped);
    const to = rewinds ? 0 : timeline.move(moment, byIteration ? 'iteration' : 'event', count);
    this.wasStepped = true;
    figure.player.pause();
    scene.seek(to);
    return to !== moment;
  }

  /** The figure's own keys, for when the focus is outside it. */
  handleKey(event: KeyboardEvent): void {
    const figure = this.steppable;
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

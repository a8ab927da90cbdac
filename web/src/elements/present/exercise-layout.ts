// Fits an exercise to a slide: its words in the largest type that fits, beside its figure.

import type { ReactiveController } from 'lit';
import { endOfDrag } from '../../base/dom/pointer';
import type { DescentExercise } from '../exercise/element';
import type { DescentFigure } from '../figure/element';
import styles from './exercise.css';
import { FigureLayout } from './figure-layout';
import { adopt, sheetOf } from './styles';

const sheet = sheetOf(styles);

/** The size of the type, and the share of the width that a figure leaves to the words. */
interface Step {
  type: number;
  share: number;
}

const stepsAt = (share: number, types: number[]): Step[] => types.map((type) => ({ type, share }));

const WORDS_ALONE = stepsAt(1, [24, 22, 20, 19, 18, 17, 16, 15, 14, 13.5]);
/** For an upright phone. */
const ABOVE_FIGURE = stepsAt(1, [17, 16, 15, 14]);

/** Ever tighter. In the end the figure gives way. */
function stepsFor(section: Element, figure: DescentFigure | null): Step[] {
  if (!figure) return WORDS_ALONE;
  const share = section.querySelector('.code-box') ? 0.56 : figure.matches('.single') ? 0.44 : 0.38;
  return [
    ...stepsAt(share, [19, 18, 17, 16]),
    ...stepsAt(Math.min(0.6, share + 0.08), [16, 15, 14]),
    ...stepsAt(0.6, [13.5]),
    ...WORDS_ALONE,
  ];
}

export class ExerciseLayout implements ReactiveController {
  figureLayout?: FigureLayout;
  /** The editor and the fonts arrive late, and change the size of the words without an update. */
  private readonly resizes = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));

  constructor(private readonly exercise: DescentExercise) {
    exercise.addController(this);
  }

  hostConnected(): void {
    adopt(this.exercise, sheet);
    this.exercise.requestUpdate();
  }

  hostDisconnected(): void {
    this.resizes.disconnect();
  }

  hostUpdated(): void {
    const { exercise } = this;
    const figure = exercise.renderRoot.querySelector<DescentFigure>('descent-figure');
    // Pseudocode that the author left out might give the answer away.
    if (figure && !figure.drawPanels)
      this.figureLayout = new FigureLayout(figure, { addsPseudocode: false });
    for (const box of [
      exercise,
      ...exercise.renderRoot.querySelectorAll('.text, .answer, .writing'),
    ])
      this.resizes.observe(box);
    this.fit();
  }

  private fit(): void {
    const { exercise } = this;
    const section = exercise.renderRoot.querySelector('section');
    if (!section || !exercise.isConnected) return;
    // The figure must not move under the pointer.
    const drag = endOfDrag();
    if (drag) return void drag.then(() => this.fit());
    const figure = section.querySelector<DescentFigure>('descent-figure');
    const mayScroll = [...section.querySelectorAll('.text, .answer, .equation, .parsed')];
    const isNarrow = exercise.offsetWidth < 600;
    exercise.toggleAttribute('narrow', isNarrow);
    const fits = (isNarrow ? ABOVE_FIGURE : stepsFor(section, figure)).some(({ type, share }) => {
      section.style.setProperty('--type', `${type}px`);
      section.style.setProperty('--words', `${100 * share}%`);
      exercise.toggleAttribute('beside', share < 1);
      const isTooWide = mayScroll.some((box) => box.scrollWidth > box.clientWidth + 4);
      return !isTooWide && section.offsetHeight <= exercise.offsetHeight;
    });
    exercise.toggleAttribute('scrolls', !fits);
  }
}

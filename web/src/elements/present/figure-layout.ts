// Fits a figure to the box that a slide gives it. The plots get whatever height the rest leaves.

import type { ReactiveController } from 'lit';
import { isOpen } from '../../base/access';
import type { PanelOptions } from '../../scene/panel';
import type { Scene } from '../../scene/scene';
import type { Stepper } from '../../views/framework/view';
import { GAP, layOut, type Size } from '../../views/layout';
import type { DrawnPanels, PanelRenderer } from '../../views/renderer';
import type { DescentFigure } from '../figure/element';
import styles from './figure.css';
import { PseudocodeWindow } from './pseudocode-window';
import { canvasDensity } from './scale';
import { adopt, sheetOf } from './styles';

const sheet = sheetOf(styles);

/** What is given up, in this order, to keep the plots at least so high. */
const SAVINGS = [
  { name: 'long-pseudocode', height: 290 },
  { name: 'details-of-endings', height: 275 },
  { name: 'other-endings', height: 235 },
  { name: 'table', height: 215 },
  { name: 'added-pseudocode', height: 215 },
] as const;
type Saving = (typeof SAVINGS)[number]['name'];

/** Of all the plots together. Below it, the figure scrolls instead. */
const LEAST_HEIGHT = 120;
/** Of a plot that has another above or below it. */
const GOOD_PLOT_HEIGHT = 120;
const LEAST_COLUMN_WIDTH = 215;
/** The most that the widest plot's height may be to its width. */
const TALLEST = 1.25;
/** Of the width, for pseudocode that stands beside a single plot. */
const SIDE_SHARE = 0.42;
/** Nine lines or six, for pseudocode that stands under the plots. */
const [LONG_PSEUDOCODE, SHORT_PSEUDOCODE] = [182, 122];

const isPseudocode = ({ view }: PanelOptions): boolean => view === 'pseudocode';

/** The height of panels that fill their rows, from their area. */
const heightOf = (sizes: Size[], width: number): number =>
  sizes.reduce((sum, size) => sum + size.height * (size.width + GAP), 0) / (width + GAP);

export class FigureLayout implements ReactiveController {
  /** That of the latest drawing. */
  stepper?: Stepper;
  private readonly pseudocode = new PseudocodeWindow();
  private readonly resizes = new ResizeObserver(() => requestAnimationFrame(this.redraw));
  private readonly redraw = (): void => this.figure.requestUpdate();
  /** The box that `height` and `savings` were found for. */
  private box = '';
  /** It only ever falls, so that the plots do not jump as the sentences come and go. */
  private height = 0;
  private shortestPlot = Infinity;
  private savings = 0;

  constructor(
    readonly figure: DescentFigure,
    private readonly options: { addsPseudocode: boolean },
  ) {
    figure.drawPanels = (scene, renderer) => this.draw(scene, renderer);
    figure.addController(this);
  }

  hostConnected(): void {
    adopt(this.figure, sheet);
    this.resizes.observe(this.figure);
    document.fonts.addEventListener('loadingdone', this.restart);
  }

  hostDisconnected(): void {
    this.resizes.disconnect();
    document.fonts.removeEventListener('loadingdone', this.restart);
  }

  private readonly restart = (): void => {
    this.box = '';
    this.redraw();
  };

  private saves(saving: Saving): boolean {
    return SAVINGS.findIndex(({ name }) => name === saving) < this.savings;
  }

  private viewsOf({ declaration: { views, transport }, lead }: Scene): PanelOptions[] {
    const adds =
      this.options.addsPseudocode &&
      !this.saves('added-pseudocode') &&
      lead &&
      isOpen(transport) &&
      !views.some(isPseudocode);
    // The C++ cannot be read from the back of a hall.
    return (adds ? [...views, { view: 'pseudocode' }] : views).map((view) =>
      isPseudocode(view) ? { ...view, source: false } : view,
    );
  }

  private draw(scene: Scene, renderer: PanelRenderer): DrawnPanels {
    const { figure } = this;
    const box = `${figure.offsetWidth} ${figure.offsetHeight}`;
    if (box !== this.box) [this.box, this.height, this.savings] = [box, figure.offsetHeight, 0];

    const views = this.viewsOf(scene);
    const whole = Math.max(LEAST_COLUMN_WIDTH, figure.clientWidth - 1); // it may be rounded up
    const isNarrow = whole < 600;
    const columns = views.filter((view) => !isPseudocode(view) && !view.under).length;
    const isBeside = !isNarrow && columns === 1 && views.some(isPseudocode);
    const width = isBeside ? Math.floor(whole * (1 - SIDE_SHARE)) : whole;
    figure.toggleAttribute('narrow', isNarrow);
    figure.toggleAttribute('beside', isBeside);
    figure.dataset.without = SAVINGS.slice(0, this.savings)
      .map(({ name }) => name)
      .join(' ');
    figure.style.setProperty('--plots-width', `${width}px`);
    const declaration = { ...scene.declaration, views };
    const panels = renderer.draw({ ...scene, declaration }, width, (plots) =>
      this.sizesOf(plots, width),
    );
    this.stepper = panels.stepper;
    return panels;
  }

  private sizesOf(plots: PanelOptions[], width: number): (Size | undefined)[] {
    const others = plots.filter(({ view }) => view !== 'table');
    const shown = this.saves('table') && others.length > 0 ? others : plots;
    const columns = Math.min(3, shown.filter(({ under }) => !under).length);
    const stacks = width < columns * LEAST_COLUMN_WIDTH;
    const natural = layOut(shown, width, stacks);
    const widest = Math.max(...natural.map((size) => size.width));
    if (!stacks) this.height = Math.min(this.height, TALLEST * widest);
    const share = Math.max(LEAST_HEIGHT, this.height) / heightOf(natural, width);
    const density = canvasDensity();
    const sizes = natural.map((size) => ({
      ...size,
      height: Math.floor(share * size.height),
      density,
    }));
    this.shortestPlot = Math.min(...sizes.map(({ height }) => height));
    return plots.map((plot) => sizes[shown.indexOf(plot)]);
  }

  /** A change is drawn before the browser paints, so the search is never seen. */
  hostUpdated(): void {
    const { figure } = this;
    const content = figure.renderRoot.querySelector<HTMLElement>('.figure');
    if (!content || figure.offsetHeight === 0) return;
    const code = content.querySelector<HTMLElement>('[data-view="pseudocode"]');
    if (code)
      this.pseudocode.reserve(
        code,
        this.saves('long-pseudocode') ? SHORT_PSEUDOCODE : LONG_PSEUDOCODE,
      );

    const excess = content.offsetHeight - figure.offsetHeight;
    const height = Math.max(LEAST_HEIGHT, this.height - Math.max(0, excess));
    const shortest = (this.shortestPlot * height) / this.height;
    const saving = SAVINGS[this.savings];
    if (excess > 0 && saving && (height < saving.height || shortest < GOOD_PLOT_HEIGHT)) {
      this.savings++;
      this.height = figure.offsetHeight;
      return this.redraw();
    }
    if (height < this.height) {
      this.height = height;
      return this.redraw();
    }
    figure.toggleAttribute('scrolls', excess > 0);
    if (code) this.pseudocode.follow(code);
  }
}

import { valueAt } from '../../../base/paths';
import { readDeclaration, type Declaration } from '../../../scene/declaration';
import { views } from '../../../views';
import type { DescentFigure } from '../../figure/element';
import type { FigureModel } from '../../figure/model';
import { withValues } from './figure-edits';
import type { Board } from './kind';

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const runsOf = ({ spec, runs, data }: Declaration): unknown => [spec, runs, data];

/** An exercise's `<descent-figure>`, which follows the answer and reports the student's moves. */
export class Easel {
  readonly element = document.createElement('descent-figure') as DescentFigure;
  private board?: Board<unknown>;
  private model?: FigureModel;
  private shown?: Declaration;
  private steering = false;

  constructor(private readonly onAnswer: (answer: unknown) => void) {
    this.element.setAttribute('loading', 'eager'); // the exercise has waited its turn
    this.element.onModelChange = (model) => this.follow(model);
  }

  /** A `still` figure has no transport and no narration. */
  show(board: Board<unknown>, still: boolean): void {
    const isNew = !same(board.declaration, this.board?.declaration);
    this.board = board;
    this.element.toggleAttribute('still', still);
    this.element.classList.toggle('single', [board.declaration.views].flat().length === 1);
    if (this.model) return this.steer(this.model, isNew);
    const script = Object.assign(document.createElement('script'), { type: 'application/json' });
    script.textContent = JSON.stringify(withValues(board.declaration, board.values));
    this.element.replaceChildren(script);
  }

  private wanted(): Declaration {
    const { declaration, values } = this.board as Board<unknown>;
    return withValues(readDeclaration(declaration, views), values);
  }

  private steer(model: FigureModel, afresh: boolean): void {
    const { values = {}, read } = this.board as Board<unknown>;
    // What is graded must be what is shown, so a drag that is no part of the answer is undone.
    const strayed = read && !same(runsOf(model.declaration), runsOf(this.wanted()));
    const lags = Object.entries(values).some(
      ([at, to]) => !same(valueAt(model.declaration, at), to),
    );
    this.steering = true;
    if (afresh) model.at = this.wanted().at;
    if (afresh || strayed) model.replace(this.wanted());
    else if (lags) model.replace(withValues(model.declaration, values));
    this.steering = false;
    this.shown = model.declaration;
  }

  private follow(model: FigureModel): void {
    if (this.steering || model.declaration === this.shown) return;
    const isFirst = !this.model;
    this.model = model;
    if (isFirst) return this.steer(model, true);
    this.shown = model.declaration;
    if (this.board?.read) this.onAnswer(this.board.read(model.declaration));
  }
}

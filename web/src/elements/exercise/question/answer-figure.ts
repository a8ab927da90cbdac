import { valueAt } from '../../../base/paths';
import { readDeclaration, type Declaration } from '../../../scene/declaration';
import { views } from '../../../views';
import type { DescentFigure } from '../../figure/element';
import type { FigureModel } from '../../figure/model';
import { withValues } from './figure-edits';
import type { FigureBinding } from './kind';

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const runsOf = ({ spec, runs, data }: Declaration): unknown => [spec, runs, data];

/** An exercise's `<descent-figure>`, which follows the answer and reports the student's moves. */
export class AnswerFigure {
  readonly element = document.createElement('descent-figure') as DescentFigure;
  private binding?: FigureBinding<unknown>;
  private model?: FigureModel;
  private shown?: Declaration;
  private isSyncing = false;

  constructor(private readonly onAnswer: (answer: unknown) => void) {
    this.element.setAttribute('loading', 'eager'); // the exercise has waited its turn
    this.element.onModelChange = (model) => this.follow(model);
  }

  /** A `still` figure has no transport and no narration. */
  show(binding: FigureBinding<unknown>, still: boolean): void {
    const isNew = !same(binding.declaration, this.binding?.declaration);
    this.binding = binding;
    this.element.toggleAttribute('still', still);
    this.element.classList.toggle('single', [binding.declaration.views].flat().length === 1);
    if (this.model) return this.sync(this.model, isNew);
    const script = Object.assign(document.createElement('script'), { type: 'application/json' });
    script.textContent = JSON.stringify(withValues(binding.declaration, binding.values));
    this.element.replaceChildren(script);
  }

  private wanted(): Declaration {
    const { declaration, values } = this.binding as FigureBinding<unknown>;
    return withValues(readDeclaration(declaration, views), values);
  }

  private sync(model: FigureModel, afresh: boolean): void {
    const { values = {}, read } = this.binding as FigureBinding<unknown>;
    // What is graded must be what is shown, so a drag that is no part of the answer is undone.
    const strayed = read && !same(runsOf(model.declaration), runsOf(this.wanted()));
    const lags = Object.entries(values).some(
      ([at, to]) => !same(valueAt(model.declaration, at), to),
    );
    this.isSyncing = true;
    if (afresh) model.at = this.wanted().at;
    if (afresh || strayed) model.replace(this.wanted());
    else if (lags) model.replace(withValues(model.declaration, values));
    this.isSyncing = false;
    this.shown = model.declaration;
  }

  private follow(model: FigureModel): void {
    if (this.isSyncing || model.declaration === this.shown) return;
    const isFirst = !this.model;
    this.model = model;
    if (isFirst) return this.sync(model, true);
    this.shown = model.declaration;
    if (this.binding?.read) this.onAnswer(this.binding.read(model.declaration));
  }
}

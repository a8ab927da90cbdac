import { DescentFigure } from '../../elements/figure/element';
import type { FigureModel } from '../../elements/figure/model';
import { readDeclaration, type Declaration } from '../../scene/declaration';
import { views } from '../../views';
import { changesIn, declarationOf } from './declaration';
import type { PlaygroundModel, Shown } from './model';
import { drawnAxes, fitWindow } from './window';

/** Keeps a figure and the playground in step, whichever of them the student changes. */
export class FigureSync {
  readonly figure = new DescentFigure();
  private sent: Declaration;
  private isSending = false;

  constructor(
    private readonly playground: PlaygroundModel,
    private shown: Shown,
    private readonly onScene: () => void,
  ) {
    const declared = declarationOf(shown.state, shown.race);
    this.sent = readDeclaration(declared, views);
    const script = Object.assign(document.createElement('script'), { type: 'application/json' });
    script.append(JSON.stringify(declared));
    this.figure.append(script);
    this.figure.onModelChange = (model) => this.isSending || this.receive(model);
  }

  send(): void {
    const { model } = this.figure;
    const { shown } = this.playground;
    if (!model || !shown || shown === this.shown) return;
    const rewinds = shown.state.at === 'end' && this.shown.state.at !== 'end';
    this.shown = shown;
    const next = readDeclaration(declarationOf(shown.state, shown.race, model.declaration), views);
    const essence = (of: Declaration): string => JSON.stringify({ ...of, at: 0 });
    this.sent = essence(next) === essence(model.declaration) ? model.declaration : next;
    this.isSending = true;
    if (this.sent === next) model.replace(next);
    if (rewinds) model.seek(Infinity);
    this.isSending = false;
    if (!model.busy) this.fit(model);
  }

  private receive(model: FigureModel): void {
    this.onScene();
    const changes = changesIn(model.declaration, this.sent, this.shown.race);
    this.sent = model.declaration;
    if (Object.keys(changes).length > 0) this.playground.place(changes);
    this.send(); // whatever was changed while the figure was loading
    if (model.at !== this.playground.state.at) this.playground.seek(model.at);
    if (!model.busy) this.fit(model);
  }

  private fit(model: FigureModel): void {
    const scene = this.playground.fitDue && !model.error && model.scene();
    if (!scene) return;
    const { state } = this.shown;
    this.playground.fitted(fitWindow(scene, drawnAxes(state), state.window));
  }
}

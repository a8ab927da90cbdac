// Several solvers on the same problem, with the lectures' transport and narration.

import { html, nothing, type TemplateResult } from 'lit';
import { Announcer } from '../../elements/figure/announcer';
import { renderNarration, sentencesOf } from '../../elements/figure/narration';
import { renderDrawer } from '../../elements/figure/numbers-drawer';
import { Player } from '../../elements/figure/player';
import { handleKey, renderTransport } from '../../elements/figure/transport';
import { checkbox, segments } from '../../elements/forms/fields';
import { heuristicsOf } from '../../scene/options';
import type { Scene } from '../../scene/scene';
import { PanelRenderer } from '../../views/renderer';
import type { FitResults } from './fits';
import type { DataLabModel } from './model';
import { MODELS } from './models';
import { sceneFor } from './scenes';

const MEASURES = { iteration: 'By iteration', evaluations: 'By evaluations' };

/** Names what each solver adds to the algorithm in its lecture. */
function renderHeuristics({ client, runs }: Scene): TemplateResult | typeof nothing {
  const sentences = runs.flatMap(({ label, spec, trace }) => {
    const added = heuristicsOf(client.catalogue, spec.method.name, trace.heuristics);
    return added.length > 0 ? `${label}: ${added.map((each) => each.label).join(', ')}.` : [];
  });
  if (sentences.length === 0) return nothing;
  return html`<p class="hint heuristics">The solvers run in their default forms, with these heuristics. ${sentences.join(' ')}</p>`;
}

export class Race {
  private readonly renderer: PanelRenderer;
  private readonly player: Player;
  private readonly announcer = new Announcer();
  private by: keyof typeof MEASURES = 'iteration';
  private lead = 0;
  private at: number | 'end' = 'end';
  private drawerOpen = false;

  constructor(private readonly model: DataLabModel) {
    this.renderer = new PanelRenderer(model.redraw);
    this.player = new Player(() => this.scene(), model.redraw);
  }

  render(fitResults: FitResults, width: number): TemplateResult {
    const { model } = this;
    const { solvers, model: name } = model.choices;
    const offered: string[] = MODELS[name].solvers;
    const toggle = (solver: string, isOn: boolean): void =>
      model.change({
        solvers: offered.filter((each) => (each === solver ? isOn : solvers.includes(each))),
      });
    const scene = solvers.length > 0 ? this.scene() : undefined;
    const waiting = model.fits.mayRace(fitResults)
      ? html`<p class="empty">${solvers.length > 0 ? 'The race starts once the fit is in.' : 'Tick a solver.'}</p>`
      : html`<p class="empty"><button class="action" @click=${() => model.askForRace()}>Race them on this large table</button></p>`;
    return html`<section class="race" aria-label="Solvers">
      <div class="heading part">
        <h3>Compare solvers</h3>
        ${segments('Progress', MEASURES, this.by, (by) => this.update({ by }))}
      </div>
      <div class="solvers">
        ${offered.map((each) => checkbox(model.fits.labelOf(each), solvers.includes(each), (isOn) => toggle(each, isOn)))}
      </div>
      ${scene ? [this.renderScene(scene, width), renderHeuristics(scene)] : waiting}
    </section>`;
  }

  private update(changes: object): void {
    Object.assign(this, changes);
    this.model.redraw();
  }

  private scene(): Scene | undefined {
    const fitResults = this.model.shown;
    if (!fitResults?.race.length) return undefined;
    const scene: Scene = sceneFor(this.model, fitResults, fitResults.race, {
      view: { view: 'convergence', by: this.by, height: 280 },
      letters: 60,
      lead: this.lead < fitResults.race.length ? this.lead : 0,
      at: this.at,
      set: (_, lead) => this.update({ lead, at: 'end' }),
      seek: (to) =>
        this.update({ at: to >= (scene.timeline?.last ?? 0) ? 'end' : Math.max(0, to) }),
    });
    return scene;
  }

  private renderScene(scene: Scene, width: number): TemplateResult {
    const { plots, remarks, tables, error } = this.renderer.draw(scene, width);
    this.announcer.follow(sentencesOf(scene, remarks), !this.player.playing);
    return html`<div class="figure ${this.model.fits.race.state === 'cancelled' ? 'stale' : ''}" tabindex="-1"
      @keydown=${(event: KeyboardEvent) => handleKey(event, scene, this.player)}>
      ${error ? html`<p class="error">${error.message}</p>` : nothing}
      <div class="plots">${plots}</div>
      ${renderTransport(scene, this.player)}
      <div class="narration">${renderNarration(scene, remarks)}</div>
      ${this.announcer.element}
      ${renderDrawer([], this.drawerOpen ? tables() : undefined, (drawerOpen) => this.update({ drawerOpen }))}
    </div>`;
  }
}

// Several solvers on the same problem, with the lectures' transport and narration.

import { html, nothing, type TemplateResult } from 'lit';
import { checkbox, segments } from '../../elements/forms/fields';
import { heuristicsOf } from '../../scene/options';
import type { Scene } from '../../scene/scene';
import type { FitResults } from './fits';
import type { DataLabModel } from './model';
import { MODELS } from './models';
import { sceneFor } from './scenes';
import { Stepper } from './stepper';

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
  private readonly stepper: Stepper;
  private by: keyof typeof MEASURES = 'iteration';
  private lead = 0;

  constructor(private readonly model: DataLabModel) {
    this.stepper = new Stepper(() => this.scene(), model.redraw);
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
      ${scene ? [this.stepper.render(scene, width, model.fits.race.state === 'cancelled'), renderHeuristics(scene)] : waiting}
    </section>`;
  }

  private update(changes: object): void {
    Object.assign(this, changes);
    this.model.redraw();
  }

  private scene(): Scene | undefined {
    const fitResults = this.model.shown;
    if (!fitResults?.race.length) return undefined;
    return sceneFor(this.model, fitResults, fitResults.race, {
      view: { view: 'convergence', by: this.by, height: 280 },
      letters: 60,
      lead: this.lead < fitResults.race.length ? this.lead : 0,
      at: this.stepper.at,
      set: (_, lead) => {
        this.stepper.at = 'end';
        this.update({ lead });
      },
      seek: this.stepper.seek,
    });
  }
}

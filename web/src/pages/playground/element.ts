import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { messageOf } from '../../base/errors';
import { parseNumber } from '../../base/text/numbers';
import controls from '../../elements/figure/controls.css';
import figure from '../../elements/figure/figure.css';
import fields from '../../elements/forms/fields.css';
import { present } from '../../elements/host/host-page';
import { asksToPresent } from '../../elements/present/address';
import { connect, type Client } from '../../engine/client';
import { isAnchor, readAddress, writeAddress, writeAddressSoon } from './address';
import { FigureSync } from './figure-sync';
import { functionPanel } from './function-panel';
import { openingState } from './gallery';
import layout from './layout.css';
import { methodsPanel } from './methods-panel';
import { PlaygroundModel } from './model';
import { settingsPanel } from './settings-panel';
import { Sharing } from './sharing';
import { toolbar } from './toolbar';
import { Typeset } from './typeset';

/** `<descent-playground>`: one figure, its controls, and the page's address. */
export class DescentPlayground extends LitElement {
  static override styles = [figure, controls, fields, layout].map(unsafeCSS);

  private model?: PlaygroundModel;
  private figureSync?: FigureSync;
  private readonly typeset = new Typeset();
  private readonly sharing = new Sharing(() => this.requestUpdate());
  private linkFault?: string;
  private startFault?: string;
  private isPresentingDue = asksToPresent();

  protected override firstUpdated(): void {
    this.append(this.typeset.element);
    connect().then(
      (client) => {
        this.open(client);
        addEventListener('hashchange', () => this.follow(client));
      },
      (error: unknown) => {
        this.startFault = messageOf(error);
        this.requestUpdate();
      },
    );
  }

  private follow(client: Client): void {
    if (!isAnchor()) this.open(client);
    else if (this.model?.shown) writeAddress(this.model.shown.state);
  }

  /** A link that cannot be read leaves on show whatever was there. */
  private open(client: Client): void {
    const { state, fault } = readAddress();
    this.linkFault = fault;
    this.figureSync = undefined;
    const kept = fault ? this.model?.state : undefined;
    const model = new PlaygroundModel(client, state ?? kept ?? openingState(), () => {
      if (model === this.model) this.refresh(model);
    });
    this.model = model;
    this.refresh(model);
  }

  private refresh(model: PlaygroundModel): void {
    this.requestUpdate();
    this.sharing.forget();
    if (!model.shown) return;
    this.figureSync ??= new FigureSync(model, model.shown, () => this.requestUpdate());
    this.figureSync.send();
    this.typeset.show(model.shown.parsed.tex);
    if (!model.isChanged) return;
    this.linkFault = undefined;
    writeAddressSoon(model.shown.state);
  }

  protected override render(): unknown {
    const { model, linkFault, startFault } = this;
    if (startFault) return html`<p class="error" role="alert">${startFault}</p>`;
    if (!model) return html`<div class="loading">Loading the playground…</div>`;
    const notice = html`<p class="error" role="alert">${linkFault} It stays in the address bar until you change something below.</p>`;
    return html`${model.shown && this.figureSync ? this.sharing.render(model.shown.state, this.figureSync.figure) : nothing}
      ${linkFault ? notice : nothing}${keyed(model, this.renderWorkspace(model))}`;
  }

  /** For a link that asks for it, once the window has been fitted to the runs. */
  private presentWhenReady(): void {
    const figure = this.figureSync?.figure;
    if (this.linkFault) this.isPresentingDue = false; // it would cover the message
    if (!this.isPresentingDue || !figure?.model?.scene() || figure.model.busy) return;
    this.isPresentingDue = false;
    present(figure).catch(() => undefined); // its button will say why
  }

  protected override updated(): void {
    this.presentWhenReady();
    // A box that was flagged for its text may since have been filled by a slider or an example.
    for (const box of this.renderRoot.querySelectorAll<HTMLInputElement>('.number:invalid')) {
      if (!box.value || !Number.isNaN(parseNumber(box.value))) box.setCustomValidity('');
    }
  }

  private renderWorkspace(model: PlaygroundModel): TemplateResult {
    const { shown } = model;
    return html`<div class="workspace">
      ${functionPanel(model)}
      ${
        shown
          ? html`${methodsPanel(model, shown, this.figureSync?.figure.model?.scene())}
            <section class="main-area" aria-label="Plots">${toolbar(model, shown)}${this.figureSync?.figure}</section>
            ${settingsPanel(model, shown)}`
          : html`<div class="main-area loading">The plots will appear once the function can be read.</div>`
      }
    </div>`;
  }
}

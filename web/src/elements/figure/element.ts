import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { guarded, isOpen } from '../../base/access';
import { whenNearViewport } from '../../base/dom/lazy-start';
import { isPrinting } from '../../base/dom/printing';
import { messageOf } from '../../base/errors';
import { isCrash } from '../../engine/wasm/crash';
import { resolveControl, type Changes } from '../../scene/controls';
import { readDeclaration } from '../../scene/declaration';
import { restricted } from '../../scene/locks';
import type { Scene } from '../../scene/scene';
import { views } from '../../views';
import { layOut, squeezed, type Compaction } from '../../views/layout';
import { renderControl } from '../../views/parts/inputs';
import { PanelRenderer, type DrawnPanels } from '../../views/renderer';
import { adaptToHost, embedButton, presentButton } from '../host/host-page';
import { Announcer } from './announcer';
import { renderCaption } from './caption';
import { addViews, loadDependencies, viewStyles } from './dependencies';
import { FigureModel } from './model';
import { renderNarration, sentencesOf } from './narration';
import { folded, renderDrawer } from './numbers-drawer';
import { Player } from './player';
import { styleSheets } from './styles';
import { handleKey, renderTransport } from './transport';

/** Once print.css has shrunk it, this fills the 680 px between the margins of A4 and of Letter. */
const PRINTED_WIDTH = 798;

/**
 * `<descent-figure>`: its declaration is the JSON of a child `<script type="application/json">`,
 * and its other children are the caption. The `state` attribute is loading, ready or error.
 */
export class DescentFigure extends LitElement {
  static override styles = [...styleSheets.map(unsafeCSS), viewStyles];

  /** Not public: the project's own pages control a figure through it. */
  model?: FigureModel;
  /** Not public: called when the model's declaration, runs or moment change. */
  onModelChange?: (model: FigureModel) => void;
  /** Not public: set by the page inside an iframe. */
  compaction: Compaction = { plots: 1 };
  /** Not public: set by a presentation, which chooses the views and their sizes. */
  drawPanels?: (scene: Scene, renderer: PanelRenderer) => DrawnPanels;
  private readonly redraw = (): void => this.requestUpdate();
  private readonly renderer = new PanelRenderer(this.redraw);
  /** Not public. */
  readonly player = new Player(() => this.model?.scene(), this.redraw);
  private readonly announcer = new Announcer();
  private readonly resizes = new ResizeObserver(([entry]) => {
    const width = Math.floor(entry?.contentRect.width ?? 0);
    if (width > 0 && width !== this.width) requestAnimationFrame(this.redraw);
    this.width = width || this.width;
  });
  private readonly visibility = new IntersectionObserver((entries) => {
    if (!entries.at(-1)?.isIntersecting && this.player.playing) this.player.pause();
  });
  /** As wide as the room inside the figure, whatever padding it has. */
  private readonly ruler = document.createElement('div');
  private width = 640;
  private hostClass = '';
  private started = false;
  private startError?: string;
  private shownError?: string;
  private drawerOpen = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this.ruler);
    this.visibility.observe(this);
    for (const name of ['beforeprint', 'afterprint']) addEventListener(name, this.redraw);
    this.model?.replace(this.model.declaration); // it may have been moved in mid-run
    if (this.started) return;
    this.started = true;
    this.hostClass = adaptToHost(this);
    this.setAttribute('state', 'loading');
    this.start().catch((error: unknown) => {
      this.startError = messageOf(error);
      this.redraw();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.visibility.disconnect();
    for (const name of ['beforeprint', 'afterprint']) removeEventListener(name, this.redraw);
    this.player.pause();
    this.model?.stop();
    this.renderer.stop();
  }

  private async start(): Promise<void> {
    await whenNearViewport(this);
    const json = this.declaredJson();
    const client = await loadDependencies(json);
    this.model = new FigureModel(client, readDeclaration(json, views), () => {
      this.redraw();
      if (this.model) this.onModelChange?.(this.model);
    });
  }

  private declaredJson(): unknown {
    const script = this.querySelector(':scope > script[type="application/json"]');
    if (!script)
      throw new Error('The figure needs its declaration in a <script type="application/json">.');
    try {
      return JSON.parse(script.textContent ?? '');
    } catch (error) {
      throw new Error(`The figure's declaration is not valid JSON: ${messageOf(error)}`, {
        cause: error,
      });
    }
  }

  protected override render(): TemplateResult {
    this.shownError = this.startError ?? this.model?.error;
    const scene = this.isConnected ? this.model?.scene() : undefined;
    const body = scene ? this.renderScene(scene) : this.renderError();
    const caption = !this.compaction.folded && this.model && renderCaption(this.model.declaration);
    // Until it is drawn it has no control to stop the Tab key, and so to bring it into view.
    return html`<figure class=${this.hostClass} tabindex=${body === nothing ? 0 : -1}>
      ${this.ruler}
      ${body === nothing ? html`<div class="loading">Loading the figure…</div>` : body}
      <figcaption>${caption ? html`<p class="caption">${caption}</p>` : nothing}<slot></slot></figcaption>
    </figure>`;
  }

  protected override updated(): void {
    const drawn =
      this.model?.scene() && (this.getAttribute('state') !== 'loading' || !this.renderer.busy);
    this.mark('state', this.shownError ? 'error' : drawn ? 'ready' : 'loading');
    this.mark('aria-busy', String(Boolean(this.model?.busy) || this.renderer.busy));
  }

  /** Setting even the same value again would wake the host page's observers in every frame. */
  private mark(attribute: string, value: string): void {
    if (this.getAttribute(attribute) !== value) this.setAttribute(attribute, value);
  }

  private renderError(): TemplateResult | typeof nothing {
    if (!this.shownError) return nothing;
    const retry = (): void => {
      this.renderer.stop();
      this.model?.replace(this.model.declaration);
    };
    return html`<p class="error" role="alert">
      ${this.shownError}
      ${isCrash(this.shownError) ? html`<button class="retry" @click=${retry}>Try again</button>` : nothing}
    </p>`;
  }

  private renderControls(scene: Scene): unknown[] {
    const apply = (changes: Changes): void => {
      for (const [path, value] of Object.entries(changes)) scene.set(path, value);
    };
    const context = { ...scene, catalogue: scene.client.catalogue };
    return scene.declaration.controls.flatMap(({ access }, index) => {
      try {
        return guarded(access, renderControl(resolveControl(index, context), apply));
      } catch (error) {
        // After a choice, the scene lags behind the declaration until the new runs are in.
        if (!this.model?.busy) this.shownError ??= messageOf(error);
        return [];
      }
    });
  }

  private renderScene(scene: Scene): TemplateResult {
    const controls = this.renderControls(scene);
    const width = isPrinting() ? Math.min(this.width, PRINTED_WIDTH) : this.width;
    const panels =
      this.drawPanels?.(restricted(scene), this.renderer) ??
      this.renderer.draw(restricted(scene), width, (plots) =>
        layOut(plots, width).map((size) => squeezed(size, this.compaction.plots)),
      );
    const { transport } = scene.declaration;
    const caption = this.compaction.folded && renderCaption(scene.declaration);
    const foldsAsides = this.compaction.folded === 'all' && panels.asides.length > 0;
    if (!this.model?.busy) this.shownError ??= panels.error?.message;
    const isAtRest = !this.player.playing && !this.model?.busy && !this.renderer.busy;
    this.announcer.follow(sentencesOf(scene, panels.remarks), isAtRest);
    const openDrawer = (open: boolean): void => {
      this.drawerOpen = open;
      this.redraw();
    };
    return html`<div
      class="figure ${this.shownError ? 'stale' : ''}"
      tabindex="-1"
      @keydown=${(event: KeyboardEvent) => isOpen(transport) && handleKey(event, scene, this.player)}
    >
      <div class="controls">${controls}</div>
      ${this.renderError()}
      <div class="plots">${panels.plots}</div>
      ${guarded(transport, renderTransport(scene, this.player))}
      <div class="narration">${renderNarration(scene, panels.remarks)}${foldsAsides ? nothing : panels.asides}</div>
      ${this.announcer.element}
      ${foldsAsides ? folded('Pseudocode', panels.asides) : nothing}
      ${caption ? folded('Caption', caption) : nothing}
      <div class="foot-buttons">${presentButton(this)}${embedButton(this)}</div>
      ${renderDrawer(panels.handles, this.drawerOpen ? panels.tables() : undefined, openDrawer)}
    </div>`;
  }
}

export function defineFigure(): void {
  addViews(views);
  if (!customElements.get('descent-figure')) customElements.define('descent-figure', DescentFigure);
}

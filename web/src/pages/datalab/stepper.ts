// Runs with the lectures' plots, transport and narration, as a figure shows them.

import { html, nothing, type TemplateResult } from 'lit';
import { Announcer } from '../../elements/figure/announcer';
import { renderNarration, sentencesOf } from '../../elements/figure/narration';
import { renderDrawer } from '../../elements/figure/numbers-drawer';
import { Player } from '../../elements/figure/player';
import { handleKey, renderTransport } from '../../elements/figure/transport';
import type { Scene } from '../../scene/scene';
import { PanelRenderer } from '../../views/renderer';

export class Stepper {
  /** The moment on show. */
  at: number | 'end' = 'end';
  private readonly renderer: PanelRenderer;
  private readonly player: Player;
  private readonly announcer = new Announcer();
  private drawerOpen = false;

  constructor(
    private readonly scene: () => Scene | undefined,
    private readonly redraw: () => void,
  ) {
    this.renderer = new PanelRenderer(redraw);
    this.player = new Player(scene, redraw);
  }

  readonly seek = (to: number): void => {
    this.at = to >= (this.scene()?.timeline?.last ?? 0) ? 'end' : Math.max(0, to);
    this.redraw();
  };

  render(scene: Scene, width: number, isStale: boolean): TemplateResult {
    const { plots, remarks, tables, error } = this.renderer.draw(scene, width);
    this.announcer.follow(sentencesOf(scene, remarks), !this.player.playing);
    const openDrawer = (open: boolean): void => {
      this.drawerOpen = open;
      this.redraw();
    };
    return html`<div class="figure ${isStale ? 'stale' : ''}" tabindex="-1"
      @keydown=${(event: KeyboardEvent) => handleKey(event, scene, this.player)}>
      ${error ? html`<p class="error">${error.message}</p>` : nothing}
      <div class="plots">${plots}</div>
      ${renderTransport(scene, this.player)}
      <div class="narration">${renderNarration(scene, remarks)}</div>
      ${this.announcer.element}
      ${renderDrawer([], this.drawerOpen ? tables() : undefined, openDrawer)}
    </div>`;
  }
}

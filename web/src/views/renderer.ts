import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../base/errors';
import type { Handles } from '../base/plot/handle';
import { named } from '../base/schema';
import { rich } from '../base/text/rich';
import type { PanelOptions } from '../scene/panel';
import type { Scene } from '../scene/scene';
import { PanelCache } from './framework/cache';
import { legend } from './framework/legend';
import type { Drawing, Stepper, Table } from './framework/view';
import { views } from './index';
import { layOut, type Size } from './layout';

/** Every view of a figure, drawn once. */
export interface DrawnPanels {
  plots: TemplateResult[];
  /** Views that stand beside the narration rather than above the transport. */
  asides: TemplateResult[];
  remarks: string[];
  handles: Handles;
  stepper?: Stepper;
  tables(): Table[];
  /** The first view that could not be drawn, and why. */
  error?: { view: number; message: string };
}

/** Draws a figure's views, and keeps each one's cache. */
export class PanelRenderer {
  private readonly caches = new Map<string, PanelCache>();

  constructor(private readonly redraw: () => void) {}

  get busy(): boolean {
    return [...this.caches.values()].some((cache) => cache.busy);
  }

  stop(): void {
    for (const cache of this.caches.values()) cache.stop();
    this.caches.clear();
  }

  /** A plot to which `sizesOf` gives no size is left out. */
  draw(
    scene: Scene,
    width: number,
    sizesOf = (plots: PanelOptions[]): (Size | undefined)[] => layOut(plots, width),
  ): DrawnPanels {
    const all = scene.declaration.views;
    const viewOf = (options: PanelOptions) => named(views, options.view, 'view');
    const plots = all.filter((options) => !viewOf(options).aside);
    const sizes = sizesOf(plots);
    const drawings: Drawing[] = [];
    const panels: DrawnPanels = {
      plots: [],
      asides: [],
      remarks: [],
      handles: Object.assign([], { access: scene.declaration.dragging }),
      tables: () => drawings.flatMap((drawing) => drawing.table?.() ?? []),
    };

    all.forEach((options, index) => {
      const size = sizes[plots.indexOf(options)];
      if (!size && plots.includes(options)) return;
      const drawing = this.attempt(panels, index, () =>
        viewOf(options).draw({
          scene,
          options,
          ...(size ?? { width, height: 0 }),
          cache: this.cacheOf(`${index} ${options.view}`),
          handles: panels.handles,
          setOption: (name, value) => scene.set(`views.${index}.${name}`, value),
        }),
      );
      drawings.push(drawing);
      panels.stepper ??= drawing.stepper;
      if (drawing.remark) panels.remarks.push(drawing.remark);
      const title = options.title ?? drawing.title;
      const panel = html`<div class="panel" data-view=${options.view} .style=${size ? `width: ${size.width}px` : ''}>
        ${title ? html`<div class="title">${rich(title)}</div>` : nothing}${drawing.picture}${legend(drawing.legend ?? [])}
      </div>`;
      const above = size && options.under && panels.plots.pop();
      const placed = above ? html`<div class="column">${above}${panel}</div>` : panel;
      (size ? panels.plots : panels.asides).push(placed);
    });
    for (const cache of this.caches.values()) cache.dropUnwanted();
    return panels;
  }

  private attempt(panels: DrawnPanels, view: number, draw: () => Drawing): Drawing {
    try {
      return draw();
    } catch (error) {
      panels.error ??= { view, message: messageOf(error) };
      return { picture: html`` };
    }
  }

  private cacheOf(key: string): PanelCache {
    const cache = this.caches.get(key) ?? new PanelCache(this.redraw);
    this.caches.set(key, cache);
    return cache;
  }
}

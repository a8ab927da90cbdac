import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../base/errors';
import type { Handles } from '../base/plot/handle';
import { named } from '../base/schema';
import { rich } from '../base/text/rich';
import type { PanelOptions } from '../scene/panel';
import type { Scene } from '../scene/scene';
import { Memory } from './framework/cache';
import { legend } from './framework/legend';
import type { Drawing, Table } from './framework/view';
import { views } from './index';
import { layOut, squeezed, type Size } from './layout';

/** Every view of a figure, drawn once. */
export interface Staged {
  plots: TemplateResult[];
  /** Views that stand beside the narration rather than above the transport. */
  asides: TemplateResult[];
  remarks: string[];
  handles: Handles;
  tables(): Table[];
  /** The first view that could not be drawn, and why. */
  error?: { view: number; message: string };
}

/** Draws a figure's views, and keeps each one's memory. */
export class Stage {
  private readonly memories = new Map<string, Memory>();

  constructor(private readonly redraw: () => void) {}

  get busy(): boolean {
    return [...this.memories.values()].some((memory) => memory.busy);
  }

  stop(): void {
    for (const memory of this.memories.values()) memory.stop();
    this.memories.clear();
  }

  draw(scene: Scene, width: number, squeeze = 1): Staged {
    const all = scene.declaration.views;
    const viewOf = (options: PanelOptions) => named(views, options.view, 'view');
    const plots = all.filter((options) => !viewOf(options).aside);
    const sizes = layOut(plots, width).map((size) => squeezed(size, squeeze));
    const drawings: Drawing[] = [];
    const staged: Staged = {
      plots: [],
      asides: [],
      remarks: [],
      handles: Object.assign([], { access: scene.declaration.dragging }),
      tables: () => drawings.flatMap((drawing) => drawing.table?.() ?? []),
    };

    all.forEach((options, index) => {
      const size: Size | undefined = sizes[plots.indexOf(options)];
      const drawing = this.attempt(staged, index, () =>
        viewOf(options).draw({
          scene,
          options,
          ...(size ?? { width, height: 0 }),
          memory: this.memoryOf(`${index} ${options.view}`),
          handles: staged.handles,
          setOption: (name, value) => scene.set(`views.${index}.${name}`, value),
        }),
      );
      drawings.push(drawing);
      if (drawing.remark) staged.remarks.push(drawing.remark);
      const title = options.title ?? drawing.title;
      const panel = html`<div class="panel" data-view=${options.view} .style=${size ? `width: ${size.width}px` : ''}>
        ${title ? html`<div class="title">${rich(title)}</div>` : nothing}${drawing.picture}${legend(drawing.legend ?? [])}
      </div>`;
      const above = size && options.under && staged.plots.pop();
      const placed = above ? html`<div class="column">${above}${panel}</div>` : panel;
      (size ? staged.plots : staged.asides).push(placed);
    });
    for (const memory of this.memories.values()) memory.dropUnwanted();
    return staged;
  }

  private attempt(staged: Staged, view: number, draw: () => Drawing): Drawing {
    try {
      return draw();
    } catch (error) {
      staged.error ??= { view, message: messageOf(error) };
      return { picture: html`` };
    }
  }

  private memoryOf(key: string): Memory {
    const memory = this.memories.get(key) ?? new Memory(this.redraw);
    this.memories.set(key, memory);
    return memory;
  }
}

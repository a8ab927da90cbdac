// A small picture of a figure: the inside of one plot, drawn by the figure's own view.

import { setImmediate } from 'node:timers/promises';
import type { Client, JobOptions } from '../engine/client';
import type { JobName } from '../engine/jobs';
import { finish } from '../engine/server';
import type { PanelOptions } from '../scene/panel';
import type { Scene } from '../scene/scene';
import { views } from '../views';
import { PanelRenderer } from '../views/renderer';
import { markupOf } from './template-markup';

export const THUMBNAIL = { width: 320, height: 192 };

export interface Thumbnail {
  viewBox: string;
  marks: string;
  /** What the view adds to plot.css. */
  styles: string;
}

type Size = typeof THUMBNAIL;

/** The others take seconds, or need a canvas. */
const QUICK_JOBS: JobName[] = ['contours', 'record'];

/** A plot's contents, and the box of the frame within them. */
const PLOT = /<svg class="plot"[^>]*>(.*?<svg x=[^>]*viewBox="([^"]*)".*?<\/svg>.*?)<\/svg>/s;
const HANDLE = /<g\s+class="handle[^>]*translate\((\S+) ([^)]+)\).*?<\/g>/gs;
const KNOB_RADIUS = 7;

function drawPanel(renderer: PanelRenderer, scene: Scene, view: PanelOptions, size: Size): string {
  const declaration = { ...scene.declaration, views: [{ ...view, height: size.height }] };
  const { plots, error } = renderer.draw({ ...scene, declaration }, size.width);
  return error ? '' : markupOf(plots);
}

/** The size of a panel whose frame fills a thumbnail. A view that has no frame has none. */
function panelSize(scene: Scene, view: PanelOptions): Size | undefined {
  const trial = { width: THUMBNAIL.width + 60, height: THUMBNAIL.height + 46 };
  const renderer = new PanelRenderer(() => undefined);
  const [, , box] = PLOT.exec(drawPanel(renderer, scene, view, trial)) ?? [];
  renderer.stop();
  const [, , width, height] = box?.split(' ').map(Number) ?? [];
  if (!width || !height) return undefined;
  return {
    width: trial.width - width + THUMBNAIL.width,
    height: trial.height - height + THUMBNAIL.height,
  };
}

/** The panel once its jobs are done, or nothing if it would be empty without a slow one. */
async function finishedPanel(scene: Scene, view: PanelOptions, size: Size): Promise<string> {
  const asked: JobName[] = [];
  const run = async (job: JobName, request: unknown, { onPart }: JobOptions<unknown> = {}) => {
    asked.push(job);
    if (!QUICK_JOBS.includes(job)) return new Promise(() => undefined);
    return finish(scene.client.engine, job, request, (part) => onPart?.(part), Infinity);
  };
  const client = { ...scene.client, run } as unknown as Client;
  const renderer = new PanelRenderer(() => undefined);
  for (;;) {
    const before = asked.length;
    const markup = drawPanel(renderer, { ...scene, client }, view, size);
    if (asked.length === before) {
      renderer.stop();
      return before === 0 || asked.some((job) => QUICK_JOBS.includes(job)) ? markup : '';
    }
    await setImmediate(); // the panel's cache takes in the answers
  }
}

function isInside(viewBox: string, x: number, y: number): boolean {
  const [left = 0, top = 0, width = 0, height = 0] = viewBox.split(' ').map(Number);
  return Math.min(x - left, left + width - x, y - top, top + height - y) > KNOB_RADIUS;
}

/** Without axes, text that would be too small, handles that the edge would cut, and what needs a pointer. */
function trimmed(marks: string, viewBox: string): string {
  return marks
    .replace(/<text\b.*?<\/text>|<\w+\s+class="(tick|surface|reach)[ "][^>]*>/gs, '')
    .replace(HANDLE, (handle, x, y) => (isInside(viewBox, Number(x), Number(y)) ? handle : ''))
    .replace(/\s(aria-[a-z]+|role|tabindex)="[^"]*"/g, '')
    .replace(/(\d\.\d{3})\d+/g, '$1')
    .replace(/\s+/g, ' ')
    .replace(/> </g, '><');
}

/** A surface is painted on a canvas, so its contours stand in for it. */
function drawable(options: PanelOptions): PanelOptions {
  if (options.view !== 'surface') return options;
  const { x, y, axes } = options as PanelOptions & Record<string, unknown>;
  return views.contours?.read({ view: 'contours', x, y, axes }, '') ?? options;
}

/** From the first of a figure's views that is a plot. */
export async function thumbnailOf(scene: Scene): Promise<Thumbnail | undefined> {
  for (const view of scene.declaration.views.map(drawable)) {
    const size = panelSize(scene, view);
    const [, marks, viewBox] = (size && PLOT.exec(await finishedPanel(scene, view, size))) ?? [];
    if (marks && viewBox)
      return { viewBox, marks: trimmed(marks, viewBox), styles: views[view.view]?.styles ?? '' };
  }
  return undefined;
}

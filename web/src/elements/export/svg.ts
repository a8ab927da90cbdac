// Lays a figure's plots, titles and legends out as one SVG document.

import { render } from 'lit';
import { themeColour } from '../../base/plot/colours';
import { rich } from '../../base/text/rich';
import type { ShownRun } from '../../scene/scene';
import type { DescentFigure } from '../figure/element';
import { copyContent, copyText, hex, make } from './standalone';

const MARGIN = 16;
const LINE_HEIGHT = 21;
const BASELINE = 15;

export interface SvgDocument {
  source: string;
  width: number;
  height: number;
}

/** Some SVG with its top left corner at the origin. */
interface Block {
  content: (Element | string)[];
  width: number;
  height: number;
}

function moved({ content }: Pick<Block, 'content'>, x: number, y: number): Element {
  return make('g', { transform: `translate(${x} ${y})` }, ...content);
}

/** Blocks from left to right, in rows no wider than `room`. With no room, they stack. */
function flow(blocks: Block[], room: number, across = 0, down = 0): Block {
  const all: Block = { content: [], width: 0, height: 0 };
  let [x, y] = [0, 0];
  for (const block of blocks.filter(({ height }) => height > 0)) {
    if (x > 0 && x + block.width > room) [x, y] = [0, all.height + down];
    all.content.push(moved(block, x, y));
    all.width = Math.max(all.width, x + block.width);
    all.height = Math.max(all.height, y + block.height);
    x += block.width + across;
  }
  return all;
}

function textBlock(holder: Element): Block {
  const { text, width } = copyText(holder);
  return { content: [moved({ content: [text] }, 0, BASELINE)], width, height: LINE_HEIGHT };
}

function pictureBlock(picture: Element, prefix: string): Block {
  const { clientWidth: width, clientHeight: height } = picture;
  const content =
    picture instanceof HTMLCanvasElement
      ? [make('image', { width, height, href: picture.toDataURL() })]
      : copyContent(picture, prefix);
  return { content, width, height };
}

function panelBlock(panel: Element, index: number): Block {
  const all = (selector: string): Element[] => [...panel.querySelectorAll(selector)];
  // A canvas lies under the plot that annotates it.
  const canvases = all('canvas:not(svg *)').flatMap((canvas) => pictureBlock(canvas, '').content);
  const plots = all('svg.plot').map((plot, i) => pictureBlock(plot, `plot${index}-${i}-`));
  plots[0]?.content.unshift(...canvases);
  const keys = all('.legend li').map((item, i) => {
    const swatches = [...item.querySelectorAll('svg')];
    const blocks = swatches
      .map((swatch) => pictureBlock(swatch, `key${index}-${i}-`))
      .map((block) => ({ ...block, content: [moved(block, 0, 3)] }));
    return flow([...blocks, textBlock(item)], Infinity, 5);
  });
  return flow([...all('.title').map(textBlock), ...plots, flow(keys, panel.clientWidth, 14)], 0);
}

function runKey({ label, colour, dashes }: ShownRun, plots: Element): Block {
  const holder = plots.appendChild(document.createElement('div'));
  holder.style.cssText = `color: ${colour}; font-weight: 600`;
  render(rich(label), holder);
  const words = textBlock(holder);
  holder.remove();
  const stroke = hex(themeColour(plots, colour));
  const line = make('path', {
    d: 'M1 10.5h26',
    stroke,
    'stroke-width': 2,
    'stroke-linecap': 'round',
    'stroke-dasharray': dashes,
  });
  return flow([{ content: [line], width: 28, height: LINE_HEIGHT }, words], Infinity, 7);
}

export function svgOf(figure: DescentFigure): SvgDocument {
  const plots = figure.shadowRoot?.querySelector('.plots');
  const panels = [...(plots?.querySelectorAll('.panel:has(svg.plot)') ?? [])];
  if (!plots || panels.length === 0) throw new Error('The figure has no plot to save.');

  const runs = figure.model?.scene()?.runs.filter(({ label }) => label) ?? [];
  const keys = runs.map((run) => runKey(run, plots));
  const room = plots.clientWidth + 1;
  const pictures = flow(panels.map(panelBlock), room, 24, 14);
  const whole = flow([pictures, flow(keys, pictures.width, 22)], 0, 0, 8);

  const [width, height] = [Math.ceil(whole.width + 2 * MARGIN), whole.height + 2 * MARGIN];
  const svg = make(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}` },
    make('rect', { width, height, fill: hex(themeColour(plots, 'var(--paper)')) }),
    moved(whole, MARGIN, MARGIN),
  );
  svg.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  const source = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(svg)}\n`;
  return { source, width, height };
}

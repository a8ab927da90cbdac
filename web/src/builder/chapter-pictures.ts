// The pictures on the chapter cards, as files of the site.

import { createHash } from 'node:crypto';
import theme from '../base/dom/theme.css';
import { valueAt } from '../base/paths';
import plot from '../base/plot/plot.css';
import type { BuildContext, CheckedFigure } from './figures';
import type { SiteFiles } from './output';
import type { Page } from './page';
import { THUMBNAIL, thumbnailOf, type Thumbnail } from './thumbnail';

export const THEMES = ['light', 'dark'] as const;
type Theme = (typeof THEMES)[number];

/** A page with the addresses of its picture, if it has one. */
export type IllustratedPage = Page & { picture?: Record<Theme, string> };

type Thumbnails = Map<string, Thumbnail | undefined>;

/** `serve` builds again after each edit, and draws only the figures that have changed. */
let lastBuild: Thumbnails = new Map();

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

function keyOf({ declared }: CheckedFigure, { dataSets }: BuildContext): string {
  return digest(JSON.stringify([declared, dataSets.get(String(valueAt(declared, 'data.set')))]));
}

/** An image cannot see the page's theme in every browser, so each theme has a file. */
function svgFile({ viewBox, marks, styles }: Thumbnail, name: Theme): string {
  const colours = [
    ...theme.matchAll(/(--[\w-]+): ?(?:light-dark\((#\w+), ?(#\w+)\)|(var\([\w-]+\)))/g),
  ].map(([, property, light, dark, alias]) => `${property}:${alias ?? { light, dark }[name]};`);
  return `<svg xmlns="http://www.w3.org/2000/svg" class="plot" width="${THUMBNAIL.width}" height="${THUMBNAIL.height}" viewBox="${viewBox}" preserveAspectRatio="xMidYMid slice"><style><![CDATA[${plot}${styles}:root.plot{${colours.join('')}color:var(--ink);max-width:none;height:100%}]]></style>${marks}</svg>\n`;
}

/** Gives each chapter a picture of its first figure that has a plot. */
export async function addChapterPictures(
  files: SiteFiles,
  pages: IllustratedPage[],
  context: BuildContext,
): Promise<void> {
  const drawn: Thumbnails = new Map();
  const firstThumbnail = async (figures: CheckedFigure[]): Promise<Thumbnail | undefined> => {
    for (const figure of figures) {
      const key = keyOf(figure, context);
      drawn.set(key, lastBuild.has(key) ? lastBuild.get(key) : await thumbnailOf(figure.scene));
      if (drawn.get(key)) return drawn.get(key);
    }
    return undefined;
  };

  for (const page of pages.filter(({ chapter }) => chapter !== undefined)) {
    const thumbnail = await firstThumbnail(page.figures);
    if (!thumbnail) continue;
    const add = (name: Theme): string => {
      const svg = svgFile(thumbnail, name);
      const address = `assets/pictures/${digest(svg).slice(0, 12)}.svg`;
      files.set(address, svg);
      return address;
    };
    page.picture = { light: add('light'), dark: add('dark') };
  }
  lastBuild = drawn;
}

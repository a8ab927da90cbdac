import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Engine } from '../engine/engine';
import { readDataSets } from './data';
import './node-18';
import { readPage } from './page';
import { pageHtml } from './template';

export { ContentError } from './errors';

function markdownFiles(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names.filter((name) => name.endsWith('.md')).map((name) => join(folder, name));
}

/** Writes the pages and data sets of a content folder. Throws a `ContentError` before writing anything. */
export function buildSite(engine: Engine, content: string, site: string): void {
  const dataSets = readDataSets(join(content, 'data'));
  const workshop = { engine, catalogue: engine.ask<never>('catalogue'), dataSets };
  const files = [...markdownFiles(content), ...markdownFiles(join(content, 'chapters'))];
  const pages = files.map((file) => readPage(file, workshop));

  mkdirSync(join(site, 'assets/data'), { recursive: true });
  for (const page of pages) writeFileSync(join(site, page.address), pageHtml(page, pages));
  for (const [name, set] of dataSets) {
    const script = `(self.descentAssets ??= {})[${JSON.stringify(`data/${name}`)}] = ${JSON.stringify(set)};\n`;
    writeFileSync(join(site, 'assets/data', `${name}.js`), script);
  }
}

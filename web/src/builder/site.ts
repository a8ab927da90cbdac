import { readFileSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import type { Engine } from '../engine/wasm/engine';
import { addChapterPictures } from './chapter-pictures';
import { readDataSets } from './data';
import { addEmbedding, addLinkedExercises } from './embedding';
import { ContentError, Mistakes, type Remark } from './errors';
import { readExercises } from './exercises';
import type { BuildContext } from './figures';
import { filesIn, isCopied, isPage } from './folder';
import { resolveLinks } from './links';
import './node-18';
import { addAsset, type SiteFiles } from './output';
import { contentsPage, readPage, toolsIn, type Page } from './page';
import { addressOf } from './folder';
import { passagesOf } from './passages';
import { listExercises } from './place-exercises';
import { defaultSettings, readSettings } from './settings';
import { pageHtml } from './template';

export { ContentError } from './errors';

/** What every site is made with, besides its own folder. */
export interface SharedAssets {
  /** Scripts, styles and fonts. */
  files: SiteFiles;
  /** The folder of the project's own course, which lends its data sets and tools. */
  content: string;
}

export interface BuiltSite {
  files: SiteFiles;
  pages: Page[];
  warnings: Remark[];
}

/** Two files that differ only in case would be one on Windows and macOS. */
function checkAddresses(claims: { file: string; address: string }[], taken: string[]): void {
  const mistakes = new Mistakes();
  const owners = new Map(taken.map((address) => [address.toLowerCase(), 'the site itself']));
  for (const { file, address } of claims) {
    const owner = owners.get(address.toLowerCase());
    const message = `This would be ${address}, which ${owner} needs too. Rename it.`;
    if (owner) mistakes.add(new ContentError(file, 1, message));
    else owners.set(address.toLowerCase(), file);
  }
  mistakes.throwIfAny();
}

/** The site of a course's folder, in memory. Throws one `ContentError` for all its mistakes. */
export async function buildSite(
  engine: Engine,
  folder: string,
  sharedAssets: SharedAssets,
): Promise<BuiltSite> {
  const mistakes = new Mistakes();
  const warnings: Remark[] = [];
  const warn = (remark: Remark): void => void warnings.push(remark);
  const paths = filesIn(folder);
  const tools = toolsIn(sharedAssets.content);
  const settings =
    mistakes.attempt(() => readSettings(folder, tools), join(folder, 'site.yaml')) ??
    defaultSettings(folder, tools);

  const isOwn = resolve(folder) === resolve(sharedAssets.content);
  const dataSets = new Map([
    ...(isOwn ? [] : await readDataSets(sharedAssets.content, mistakes, () => undefined)),
    ...(await readDataSets(folder, mistakes, warn)),
  ]);
  const context: BuildContext = { engine, catalogue: engine.ask('catalogue'), dataSets };
  const exercises = readExercises(folder, context, mistakes);

  const addresses = new Map(paths.filter(isPage).map((path) => [path, addressOf(path)]));
  const written = [...addresses.values()];
  const lent = settings.tools.filter((tool) => !written.includes(`${tool}.html`));
  const copied = new Set(paths.filter(isCopied));
  const inSite = ['index.html', ...written, ...lent.map((tool) => `${tool}.html`)];
  const linkTo = (path: string): string | undefined => {
    if (addresses.has(path)) return addresses.get(path);
    if (paths.includes(path)) copied.add(path);
    return copied.has(path) || inSite.includes(path) || sharedAssets.files.has(path)
      ? path
      : undefined;
  };

  const read = (file: string, finish: (page: Page) => string): Page[] => {
    const page = mistakes.attempt(() => readPage(file, context, exercises, mistakes), file);
    return page ? [{ ...page, body: mistakes.attempt(() => finish(page)) ?? '' }] : [];
  };
  const pages = [
    ...[...addresses.keys()].flatMap((path) =>
      read(join(folder, path), (page) =>
        resolveLinks(page, posix.dirname(path), { addressOf: linkTo, warn }),
      ),
    ),
    // A tool's text may lead to lectures that this course does not have.
    ...lent.flatMap((tool) =>
      read(join(sharedAssets.content, `${tool}.md`), ({ body }) =>
        body.replace(/<a href="([\w-]+\.html)[^>]*>(.*?)<\/a>/gs, (link, to, text) =>
          lent.includes(basename(to, '.html')) ? link : text,
        ),
      ),
    ),
  ];
  if (!written.includes('index.html') && !copied.has('index.html'))
    pages.unshift(contentsPage(settings, pages));

  const files: SiteFiles = new Map(sharedAssets.files);
  for (const [name, set] of dataSets) addAsset(files, `data/${name}`, set);
  addAsset(files, 'passages', pages.flatMap(passagesOf));
  addEmbedding(
    files,
    pages.map(({ script }) => script),
  );
  const listed = listExercises(pages, exercises, mistakes);
  addAsset(files, 'exercise-list', listed);
  const copies = [...copied].map((address) => ({ file: join(folder, address), address }));
  mistakes.attempt(() => checkAddresses([...pages, ...copies], [...files.keys()]));
  for (const { file, address } of copies)
    mistakes.attempt(() => files.set(address, readFileSync(file)), file);
  mistakes.throwIfAny();

  addLinkedExercises(
    files,
    listed.map(({ declaration }) => declaration),
  );
  await addChapterPictures(files, pages, context);
  for (const page of pages) files.set(page.address, pageHtml(page, pages, settings));
  return { files, pages, warnings };
}

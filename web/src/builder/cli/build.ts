import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { counted } from '../../base/text/numbers';
import { createEngine } from '../../engine/wasm/engine';
import { remarkText } from '../errors';
import { filesIn, isPage } from '../folder';
import { RECORD, writeSite } from '../output';
import { buildSite, type BuiltSite } from '../site';
import type { Command } from './command';
import { readSharedAssets } from './package';

export function checkCourse(folder: string): void {
  if (!existsSync(folder))
    throw new Error(`There is no folder ${folder}. "descent-lab init ${folder}" starts a course.`);
  if (!statSync(folder).isDirectory())
    throw new Error(`${folder} is a file. Name the folder that holds the course.`);
  if (!filesIn(folder).some(isPage))
    throw new Error(
      `${folder} has no pages: no .md or .qmd file is in it or in its chapters folder.`,
    );
}

/** The site in memory. Its notes go to the terminal. */
export async function buildCourse(folder: string): Promise<BuiltSite> {
  checkCourse(folder);
  const site = await buildSite(await createEngine(), folder, readSharedAssets());
  for (const note of site.notes) console.error(remarkText(note));
  return site;
}

/** With links followed, as far as the path exists. */
const realPath = (path: string): string =>
  existsSync(path) ? realpathSync(path) : join(realPath(dirname(resolve(path))), basename(path));

function isWithin(inner: string, outer: string): boolean {
  const way = relative(realPath(outer), realPath(inner));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A built site is no source, so sources that shared its folder would drop out of the course. */
function checkApart(folder: string, out: string): void {
  const isSource = (path: string): boolean => isWithin(join(folder, path), out);
  const isFresh = !existsSync(join(out, RECORD));
  if (
    ['.', 'chapters', 'data', 'exercises'].some(isSource) ||
    (isFresh && filesIn(folder).some(isSource))
  )
    throw new Error(`${out} holds files of the course. Choose another folder with --out.`);
}

export const build: Command = {
  operand: 'FOLDER',
  summary: 'turn a course into a static site',
  details: `Turns the Markdown, exercises and data in FOLDER into a site that works from any host, or by double-click.
A mistake is reported with its file and line, and leaves the last site as it was.`,
  options: { out: { value: 'FOLDER', help: 'where the site goes; by default FOLDER/site' } },

  async run({ operand: folder = '', options: { out = join(folder, 'site') } }) {
    checkCourse(folder);
    checkApart(folder, out);
    const { files, pages } = await buildCourse(folder);
    writeSite(out, files);
    console.log(`Built ${counted(pages.length, 'page')}. Open ${join(out, 'index.html')}`);
  },
};

import { existsSync, lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesIn } from '../folder';
import { chaptersIn, chooseChapters } from './choose-chapters';
import { UsageError, type Command, type Given } from './command';
import { copyChapters, type CourseFiles } from './copy-chapters';
import { inPackage } from './package';
import { publishedAddress } from './relink';

const isFile = (path: string): boolean => existsSync(path) && !statSync(path).isDirectory();
/** A link that leads nowhere takes its name too. */
const isTaken = (path: string): boolean =>
  existsSync(dirname(path)) &&
  !isFile(dirname(path)) &&
  lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function courseFiles({ chapters: list, published }: Given['options']): CourseFiles {
  const starter = inPackage('web/starter');
  const fromStarter = (paths: string[]): CourseFiles =>
    new Map(paths.map((path) => [path, readFileSync(join(starter, path))]));
  if (list === undefined) {
    if (published !== undefined) throw new UsageError('--published goes with --chapters.');
    return fromStarter(filesIn(starter));
  }

  const content = inPackage('content');
  const all = chaptersIn(content);
  const chosen = chooseChapters(list, all);
  const omitted = {
    pages: all.filter((chapter) => !chosen.includes(chapter)).map(({ name }) => `${name}.html`),
    published: published === undefined ? undefined : publishedAddress(published),
  };
  return new Map([
    ...copyChapters(content, chosen, omitted),
    ['chapters/LICENSE.md', readFileSync(inPackage('LICENSE'))],
    ...fromStarter(['site.yaml']),
  ]);
}

function writeCourse(folder: string, files: CourseFiles): void {
  const targets = [...files.keys()].map((path) => join(folder, path));
  const obstacles = [
    ...new Set([folder, ...targets.map(dirname)].filter(isFile)),
    ...targets.filter(isTaken),
  ];
  if (obstacles.length > 0)
    throw new Error(`Nothing was written, because these exist: ${obstacles.join(', ')}.`);

  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: 'wx' });
  }
  // npm leaves any file of this name out of a package, so the starter cannot hold it.
  const ignored = join(folder, '.gitignore');
  if (!isTaken(ignored)) writeFileSync(ignored, '/site\n/node_modules\n', { flag: 'wx' });
}

export const init: Command = {
  operand: 'FOLDER',
  summary: 'start a course',
  details: `Writes a small course into FOLDER: its settings, a chapter with figures and exercises, and a data set.
With --chapters it writes those chapters of the Descent Lab lectures instead, with their exercises and data.
If any of the files is there already, it writes nothing.`,
  options: {
    chapters: {
      value: 'LIST',
      list: true,
      help: 'names, numbers or ranges in your order, such as newton,2-4,subgradients',
    },
    published: {
      value: 'URL',
      help: 'a site with all the lectures, for links to the chapters left out; without it they become text',
    },
  },

  run({ operand: folder = '', options }) {
    const files = courseFiles(options);
    writeCourse(folder, files);
    const argument = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
    console.log(`Wrote ${[...files.keys()].join(', ')} in ${folder}.
To see the course as you edit it: npx descent-lab serve ${argument}`);
  },
};

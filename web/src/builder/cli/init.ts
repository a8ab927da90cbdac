import { constants, copyFileSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesIn } from '../folder';
import type { Command } from './command';
import { inPackage } from './package';

const isFile = (path: string): boolean => existsSync(path) && !statSync(path).isDirectory();

export const init: Command = {
  operand: 'FOLDER',
  summary: 'start a course',
  details: `Writes a small course into FOLDER: its settings, a chapter with figures and exercises, and a data set.
If any of those files is there already, it writes nothing.`,
  options: {},

  run({ operand: folder = '' }) {
    const starter = inPackage('web/starter');
    const paths = filesIn(starter);
    const targets = paths.map((path) => join(folder, path));
    const obstacles = [
      ...new Set([folder, ...targets.map(dirname)].filter(isFile)),
      ...targets.filter(existsSync),
    ];
    if (obstacles.length > 0)
      throw new Error(`Nothing was written, because these exist: ${obstacles.join(', ')}.`);

    for (const path of paths) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      copyFileSync(join(starter, path), join(folder, path), constants.COPYFILE_EXCL);
    }
    // npm leaves any file of this name out of a package, so the starter cannot hold it.
    const ignored = join(folder, '.gitignore');
    if (!existsSync(ignored)) writeFileSync(ignored, '/site\n/node_modules\n', { flag: 'wx' });

    const argument = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
    console.log(`Wrote ${paths.join(', ')} in ${folder}.
To see the course as you edit it: npx descent-lab serve ${argument}`);
  },
};

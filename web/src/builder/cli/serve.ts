import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../base/errors';
import { counted } from '../../base/text/numbers';
import { filesIn } from '../folder';
import { buildCourse, checkCourse } from './build';
import type { Command } from './command';
import { listen, portOf } from './listen';
import { Preview } from './preview';

const LOOK_EVERY_MS = 250;

/** Changes with any source. Watching by events misses subfolders on Node 18, and network drives. */
function fingerprint(folder: string): string {
  try {
    return filesIn(folder, true)
      .map((path) => {
        const { ctimeMs, size } = statSync(join(folder, path));
        return [path, ctimeMs, size];
      })
      .join('\n');
  } catch (error) {
    return messageOf(error);
  }
}

async function rebuild(folder: string, preview: Preview): Promise<void> {
  try {
    const { files, pages } = await buildCourse(folder);
    preview.show(files);
    console.log(`Built ${counted(pages.length, 'page')}.`);
  } catch (error) {
    preview.report(messageOf(error));
    console.error(`${messageOf(error)}\nWaiting for a change.`);
  }
}

export const serve: Command = {
  operand: 'FOLDER',
  summary: 'show a course on this computer, and follow its changes',
  details: `Serves the course in FOLDER to this computer alone. When a file changes, open pages reload.
A mistake is shown over the last good site. No file is written; "descent-lab build" does that.`,
  options: {
    port: { value: 'NUMBER', help: 'by default 8000, or any free port if that is taken' },
  },

  async run({ operand: folder = '', options }) {
    const port = portOf(options.port);
    checkCourse(folder);
    const preview = new Preview();
    let seen = fingerprint(folder);
    await rebuild(folder, preview);
    const address = await listen((request, response) => preview.answer(request, response), port);
    console.log(`The course is at ${address} (Ctrl+C stops it)`);
    for (;;) {
      await sleep(LOOK_EVERY_MS);
      const now = fingerprint(folder);
      if (now !== seen) await rebuild(folder, preview);
      seen = now;
    }
  },
};

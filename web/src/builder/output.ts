// Writes a site without touching anything that an earlier build did not write.

import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import * as v from 'valibot';

/** A site's files by their paths, with / between names. */
export type SiteFiles = Map<string, string | Uint8Array>;

/** Without it, a script is read in the encoding of whatever page loads it, unless its server says otherwise. */
export const UTF_8_MARK = '\uFEFF';

/** A classic script that `loadAsset(name)` reads. */
export function addAsset(files: SiteFiles, name: string, value: unknown): void {
  const script = `${UTF_8_MARK}(self.descentAssets ??= {})[${JSON.stringify(name)}] = ${JSON.stringify(value)};\n`;
  files.set(`assets/${name}.js`, script);
}

/** Lists the files that the build wrote, which are the only ones that it may replace or remove. */
export const RECORD = '.descent-lab.json';

const recordSchema = v.object({
  version: v.literal(1),
  files: v.array(
    v.pipe(
      v.string(),
      v.check((path) => !path.split(/[\\/]/).includes('..')),
    ),
  ),
});

function recordedIn(site: string): string[] {
  const file = join(site, RECORD);
  if (!fs.existsSync(file)) return [];
  try {
    return v.parse(recordSchema, JSON.parse(fs.readFileSync(file, 'utf8'))).files;
  } catch {
    throw new Error(
      `${file} is damaged, or comes from a newer descent-lab. Remove ${site}, or choose another folder with --out.`,
    );
  }
}

const recordOf = (files: Iterable<string>): string =>
  `${JSON.stringify({ version: 1, files: [...new Set(files)] }, null, 1)}\n`;

const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

function holds(file: string, content: string | Uint8Array): boolean {
  return isFile(file) && fs.readFileSync(file).equals(Buffer.from(content));
}

/** Every file is written in full before the first is replaced, so a full disk harms nothing. */
function replaceAll(site: string, files: [string, string | Uint8Array][]): void {
  const staging = fs.mkdtempSync(join(site, '.staging-'));
  try {
    files.forEach(([, content], i) => fs.writeFileSync(join(staging, `${i}`), content));
    for (const [path] of files) fs.mkdirSync(dirname(join(site, path)), { recursive: true });
    files.forEach(([path], i) => fs.renameSync(join(staging, `${i}`), join(site, path)));
  } finally {
    fs.rmSync(staging, { recursive: true });
  }
}

function remove(site: string, path: string): void {
  if (!isFile(join(site, path))) return;
  fs.rmSync(join(site, path));
  for (let up = dirname(path); up !== dirname(up); up = dirname(up)) {
    if (fs.readdirSync(join(site, up)).length === 0) fs.rmdirSync(join(site, up));
  }
}

export function writeSite(site: string, files: SiteFiles): void {
  if (isFile(site)) throw new Error(`${site} is a file, so it cannot hold the site.`);
  const earlier = recordedIn(site);
  const changed = [...files].filter(([path, content]) => !holds(join(site, path), content));
  const [foreign] =
    changed.find(([path]) => fs.existsSync(join(site, path)) && !earlier.includes(path)) ?? [];
  if (foreign) {
    throw new Error(
      `${join(site, foreign)} is in the way, and no build wrote it. Move it, or choose another folder with --out.`,
    );
  }

  fs.mkdirSync(site, { recursive: true });
  // The record goes first and covers both builds, in case this one is interrupted.
  replaceAll(site, [[RECORD, recordOf([...earlier, ...files.keys()])], ...changed]);
  for (const path of earlier) if (!files.has(path)) remove(site, path);
  replaceAll(site, [[RECORD, recordOf(files.keys())]]);
}

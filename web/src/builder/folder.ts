// Which files of a course's folder are sources, and which go into the site as they are.

import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decode } from '../tables/decode';
import { Report } from '../tables/report';
import { RECORD } from './output';

const PRIVATE = /^[.#]|^~\$|~$|^(node_modules|package(-lock)?\.json|Thumbs\.db|desktop\.ini)$/;
const ABOUT_THE_FOLDER = /^(README|LICEN[CS]E|CHANGELOG|CONTRIBUTING)\.md$/;
const ONLY_WHEN_LINKED = /^(site\.yaml$|data\/|exercises\/.*\.ya?ml$)/;

/** The files below `folder`, with / between names. Hidden files and built sites are left out. */
export function filesIn(folder: string, withDrafts = false, above: string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real) || (above.length > 0 && existsSync(join(folder, RECORD)))) return [];
  const names = readdirSync(folder).filter(
    (name) => !PRIVATE.test(name) && (withDrafts || !name.startsWith('_')),
  );
  return names.sort().flatMap((name) => {
    const entry = statSync(join(folder, name), { throwIfNoEntry: false });
    if (!entry?.isDirectory()) return entry?.isFile() ? name : [];
    return filesIn(join(folder, name), withDrafts, [...above, real]).map(
      (path) => `${name}/${path}`,
    );
  });
}

export const isPage = (path: string): boolean =>
  /^(chapters\/)?[^/]+\.q?md$/.test(path) && !ABOUT_THE_FOLDER.test(path.replace('chapters/', ''));

export const isCopied = (path: string): boolean =>
  !/\.q?md$/.test(path) && !ONLY_WHEN_LINKED.test(path);

/** A source's text, however its editor saved it. */
export function textOf(bytes: Uint8Array): string {
  const text = bytes.length === 0 ? '' : decode(bytes, undefined, new Report());
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

export const readText = (file: string): string => textOf(readFileSync(file));

/** A file named 03-line-search.md is chapter 3, at line-search.html. */
export const addressOf = (file: string): string =>
  basename(file).replace(/^(?:\d+-(?!\.q?md$))?(.*)\.q?md$/, '$1.html');

const CHAPTER_NUMBER = /^(\d+(?=-)|\d{1,3}(?=[ _]|\. ))[-_ .]+/;

export function chapterOf(file: string): number | undefined {
  const [, digits] = CHAPTER_NUMBER.exec(basename(file)) ?? [];
  return digits === undefined ? undefined : Number(digits);
}

/** Without its number and its extension. */
export const nameOf = (file: string): string =>
  basename(file)
    .replace(/\.\w+$/, '')
    .replace(CHAPTER_NUMBER, '')
    .normalize();

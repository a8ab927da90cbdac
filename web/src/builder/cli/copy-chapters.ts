// Some chapters of a course, with all that they need, as the files of a new one.

import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { parse, parseDocument, type YAMLMap, type YAMLSeq } from 'yaml';
import { filesIn, readText } from '../folder';
import type { Chapter } from './choose-chapters';
import { relink, type Omitted } from './relink';

/** A course's sources by their paths, with / between names. */
export type CourseFiles = Map<string, string | Uint8Array>;

const RETIRED = 'exercises/retired.yaml';
const DATA_CREDITS = 'data/README.md';

/** The earlier versions of the exercises in some files, if there are any. */
function retiredVersions(course: string, exerciseFiles: string[]): string | undefined {
  const ids: unknown[] = exerciseFiles.flatMap((text) =>
    (parse(text) as { exercises: { id: string }[] }).exercises.map(({ id }) => id),
  );
  const file = parseDocument(readText(join(course, RETIRED)));
  const list = file.get('retired') as YAMLSeq<YAMLMap>;
  list.items = list.items.filter((item) => ids.includes(item.get('id')));
  return list.items.length > 0 ? file.toString({ lineWidth: 120 }) : undefined;
}

/** The tables that some texts name, as in `data: {set: boston}` or a control's `data.set: boston`. */
function tablesUsed(course: string, texts: string[]): string[] {
  const names = [...texts.join('\n').matchAll(/\bset: *([\w-]+)/g)].map(([, name]) => name);
  return filesIn(course).filter(
    (path) => path.startsWith('data/') && names.includes(basename(path, extname(path))),
  );
}

export function copyChapters(course: string, chapters: Chapter[], omitted: Omitted): CourseFiles {
  const read = (path: string): string => readText(join(course, path));
  const pages = new Map<string, string>();
  const exercises = new Map<string, string>();
  chapters.forEach(({ stem, name }, i) => {
    const renumbered = `${String(i + 1).padStart(2, '0')}-${name}`;
    pages.set(`chapters/${renumbered}.md`, relink(read(`chapters/${stem}.md`), omitted));
    // Saved work is matched to an exercise by its fingerprint, so these are not rewritten.
    exercises.set(`exercises/${renumbered}.yaml`, read(`exercises/${stem}.yaml`));
  });
  const retired = retiredVersions(course, [...exercises.values()]);
  if (retired) exercises.set(RETIRED, retired);

  const tables = tablesUsed(course, [...pages.values(), ...exercises.values()]);
  const files: CourseFiles = new Map([...pages, ...exercises]);
  for (const path of tables.length > 0 ? [...tables, DATA_CREDITS] : [])
    files.set(path, readFileSync(join(course, path)));
  return files;
}

// Which of a course's files are pages, and the address in the site of each file that a link may name.

import { join } from 'node:path';
import { addressOf, chapterOf, filesIn, isCopied, isPage } from './folder';
import type { Reporter } from './markdown/tokens';
import type { Settings } from './settings';

export class CourseFiles {
  /** Their paths in the folder, with the number of each that is a chapter. */
  readonly pages: Map<string, { chapter?: number; appendix?: string }>;
  /** The files that go into the site as they are. It grows as links are followed. */
  readonly copied: Set<string>;
  /** macOS may store an accent apart from its letter, so a path is looked up in one form. */
  private readonly paths: Map<string, string>;

  constructor(folder: string, book: Pick<Settings, 'chapters' | 'appendices'>, reporter: Reporter) {
    this.paths = new Map(filesIn(folder, true).map((path) => [path.normalize(), path]));
    const listed = [...book.chapters, ...book.appendices].flatMap((path) => {
      const found = this.paths.get(path.normalize());
      if (!found)
        reporter.note(
          { file: join(folder, '_quarto.yml'), line: 1 },
          `The course has no file "${path}".`,
        );
      return found ?? [];
    });
    const paths = filesIn(folder);
    this.copied = new Set(paths.filter(isCopied));
    const sources = [...new Set([...listed, ...paths.filter(isPage)])];
    const rendered = [
      ...this.copied,
      ...sources.filter((path) => path.endsWith('.md')).map(addressOf),
    ];
    const chapters = listed.filter((path) => !/^(index|references)\.html$/.test(addressOf(path)));
    const letterOf = (path: string): string | undefined =>
      'ABCDEFGHIJKLMNOPQRSTUVWXYZ'[
        book.appendices.findIndex((each) => each.normalize() === path.normalize())
      ];
    this.pages = new Map(
      sources.flatMap((path) => {
        if (!path.endsWith('.qmd') || !rendered.includes(addressOf(path)))
          return [
            [
              path,
              { chapter: chapters.indexOf(path) + 1 || chapterOf(path), appendix: letterOf(path) },
            ],
          ];
        const message = `Another file is ${addressOf(path)} already, so this one is only copied. Remove that one to build this.`;
        reporter.note({ file: join(folder, path), line: 1 }, message);
        this.copied.add(path);
        return [];
      }),
    );
  }

  /** A draft, whose name begins with _, is published only if a page shows it. */
  addressOf(written: string, isShown: boolean): string | undefined {
    const name = written.normalize();
    const page = [...this.pages.keys()].find((path) =>
      [path, path.replace(/\.q?md$/, '.html'), addressOf(path)].some(
        (each) => each.normalize() === name,
      ),
    );
    const path = this.paths.get(name);
    if (page && (!path || path === page)) return addressOf(page);
    if (!path || (/(^|\/)_/.test(path) && !isShown)) return undefined;
    this.copied.add(path);
    return path;
  }
}

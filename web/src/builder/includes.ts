// Quarto's {{< include FILE >}}, which notes use for their macros and for shared passages.

import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { readText } from './folder';
import { linesIn, type Origin, type Place, type Reporter } from './markdown/tokens';

const INCLUDE = /^\s*\{\{<\s*include\s+"?(.+?)"?\s*>\}\}\s*$/;

/** A built site is published, so nothing may come into it from outside the course, or from a hidden file. */
function isInCourse(file: string, folder: string): boolean {
  if (!existsSync(file) || !statSync(file).isFile()) return false;
  const way = relative(realpathSync(folder), realpathSync(file));
  return !isAbsolute(way) && !way.split(sep).some((name) => name.startsWith('.'));
}

/** `text` is that of `page`, whose folder the included files are named from. */
export function withIncludes(
  text: string,
  page: string,
  folder: string,
  reporter: Reporter,
): { text: string; origin: Origin } {
  const linesOf = (source: string, file: string, within: string[]): [string, Place][] => {
    let fence = '';
    return source.split('\n').flatMap((content, i): [string, Place][] => {
      const place = { file, line: i + 1 };
      const [marks] = /^(```+|~~~+)/.exec(content.trim()) ?? [];
      if (marks) fence = !fence ? marks : content.trim().startsWith(fence) ? '' : fence;
      const [, name] = (!fence && INCLUDE.exec(content)) || [];
      if (!name) return [[content, place]];
      const included = join(name.startsWith('/') ? folder : dirname(page), name);
      if (!isInCourse(included, folder)) reporter.fail(place, `The course has no file "${name}".`);
      else if (within.includes(included)) reporter.fail(place, `"${name}" includes itself.`);
      else return linesOf(`${readText(included).trimEnd()}\n`, included, [...within, included]);
      return [['', place]];
    });
  };
  const lines = linesOf(text, page, [page]);
  return {
    text: lines.map(([content]) => content).join('\n'),
    origin: (line, passed) => lines[line + linesIn(passed)]?.[1] ?? { file: page, line: 1 },
  };
}

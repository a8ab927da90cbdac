import { filesIn } from '../folder';
import { UsageError, columns } from './command';

export interface Chapter {
  number: number;
  name: string;
  /** Its file's name without the ending, which its exercises' file shares. */
  stem: string;
}

export function chaptersIn(course: string): Chapter[] {
  return filesIn(course).flatMap((path) => {
    const [, stem, digits, name] = /^chapters\/((\d+)-(.+))\.md$/.exec(path) ?? [];
    return stem && name ? { number: Number(digits), name, stem } : [];
  });
}

function chapterCalled(word: string, all: Chapter[]): Chapter {
  const bare = word
    .toLowerCase()
    .replace(/\.(md|html)$/, '')
    .replace(/\s+/g, '-');
  const found = all.find(({ number, name, stem }) =>
    /^\d+$/.test(bare) ? Number(bare) === number : bare === name || bare === stem,
  );
  if (found) return found;
  const choices = columns(all.map(({ number, name }) => [`${number}`, name]));
  throw new UsageError(`There is no chapter "${word}". The chapters are:\n${choices}`);
}

function chaptersCalled(word: string, all: Chapter[]): Chapter[] {
  const [, from, to] = /^(\d+)\s*-\s*(\d+)$/.exec(word) ?? [];
  if (!from || !to) return [chapterCalled(word, all)];
  const [first, last] = [chapterCalled(from, all), chapterCalled(to, all)];
  if (first.number > last.number)
    throw new UsageError(`The range ${word} runs backwards. List those chapters one by one.`);
  return all.filter(({ number }) => number >= first.number && number <= last.number);
}

/** The chapters of a list such as "newton,2-4", in its order. */
export function chooseChapters(list: string, all: Chapter[]): Chapter[] {
  const words = list.split(',').flatMap((word) => word.trim() || []);
  if (words.length === 0) throw new UsageError('--chapters names no chapter.');
  const chosen = words.flatMap((word) => chaptersCalled(word, all));
  const repeated = chosen.find((chapter, i) => chosen.indexOf(chapter) < i);
  if (repeated)
    throw new UsageError(`Chapter ${repeated.number}, ${repeated.name}, is in the list twice.`);
  return chosen;
}

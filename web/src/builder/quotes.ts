import { valueAt } from '../figure/paths';
import { num, point } from '../text/numbers';
import { ContentError } from './errors';

const QUOTE = /\{\{ ([a-z][\w-]*(?:\.[\w-]+)+)(?: \| (\d+))? \}\}/g;

/**
 * Replaces each `{{ figure.path }}` or `{{ figure.path | digits }}` with what the core computed,
 * so that the prose cannot drift from its figures. Lines keep their numbers.
 */
export function fillQuotes(
  source: string,
  figures: object,
  file: string,
  firstLine: number,
): string {
  return source.replace(
    QUOTE,
    (quote, path: string, digits: string | undefined, offset: number) => {
      const value = valueAt(figures, path);
      const precision = Number(digits ?? 3);
      if (typeof value === 'string') return value;
      if (typeof value === 'number') return num(value, precision);
      if (Array.isArray(value) && typeof value[0] === 'number') return point(value, precision);
      const line = firstLine + source.slice(0, offset).split('\n').length - 1;
      throw new ContentError(
        file,
        line,
        `${quote} is no number, point or text from a figure on this page.`,
      );
    },
  );
}
